package benchmarks

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"slices"
	"sync"

	"uflh/instance"
)

// Campaign is a benchmark to run. Suite and Methods must be set.
type Campaign struct {
	Suite    Suite
	Methods  []Method
	Seeds    []uint64 // default: the one seed 1
	Settings Settings

	Jobs        int    // runs at once; default: as many as give each thread a core
	Shard       Shard  // default: the whole campaign
	RetryFailed bool   // drop the stored runs that failed, and make them again
	Version     string // stored with each run; default: that of module uflh

	// Progress is called once before the first run, and again as each is stored.
	// Calls never overlap.
	Progress func(Progress)
}

// Shard is part K of N of a campaign, counted from 1. The pairs of an instance and
// a seed are dealt out in turn, so the runs that a paired test compares share a machine.
type Shard struct{ K, N int }

// Progress is the state of a running campaign, or of its shard.
type Progress struct {
	Done, Total int  // Done includes the runs that the folder already held
	Run         *Run // the run just stored; nil in the first call
}

// Run makes those of the campaign's runs that the folder dir does not hold yet,
// and returns all that it then holds. It first reads every instance, and refuses
// to go on where the folder's runs were made with other settings or on other data,
// or where another campaign is at work in it. More instances, methods or seeds than
// last time are no such change.
//
// Cancelling the context is no error once the instances are read: the runs in
// progress are dropped, and the results lack them.
func (c Campaign) Run(ctx context.Context, dir string) (*Results, error) {
	c.Shard = cmp.Or(c.Shard, Shard{1, 1})
	design := c.design()
	if err := c.check(design); err != nil {
		return nil, err
	}
	var inputs []string
	for _, entry := range c.Suite.Entries {
		inputs = append(inputs, entry.Path)
	}
	f, err := claimFolder(dir, inputs...)
	if err != nil {
		return nil, err
	}
	defer f.release()
	if err := c.survey(ctx, design); err != nil {
		return nil, err
	}
	if err := design.admit(f.runs); err != nil {
		return nil, fmt.Errorf("%s: %w; use another folder", dir, err)
	}
	held := keysOf(f.runs)
	pending, total := c.trials(design, held)
	kept := slices.DeleteFunc(slices.Clone(f.runs), func(r *Run) bool { return held[r.key()] == nil })
	if err := f.save(design, kept); err != nil {
		return nil, err
	}
	if err := c.work(ctx, f, pending, total); err != nil {
		return nil, err
	}
	return design.results(f.runs), nil
}

func (c *Campaign) design() *Design {
	d := &Design{Schema: schema, Suite: c.Suite.Name, Settings: c.Settings, Seeds: c.Seeds}
	d.Settings.Threads = cmp.Or(d.Settings.Threads, 1)
	if len(d.Seeds) == 0 {
		d.Seeds = []uint64{1}
	}
	for _, method := range c.Methods {
		d.Methods = append(d.Methods, method.name)
	}
	for _, entry := range c.Suite.Entries {
		d.Instances = append(d.Instances, Instance{Name: entry.Name, Reference: entry.Reference})
	}
	return d
}

func (c *Campaign) check(design *Design) error {
	switch {
	case c.Shard.K < 1 || c.Shard.K > c.Shard.N:
		return fmt.Errorf("there is no shard %d of %d: they are counted from 1", c.Shard.K, c.Shard.N)
	case c.Jobs < 0:
		return fmt.Errorf("the number of jobs, %d, is negative", c.Jobs)
	case c.Settings.StopAtReference && !slices.ContainsFunc(c.Suite.Entries, func(e Entry) bool { return e.Reference != nil }):
		return fmt.Errorf("cannot stop at the reference: the suite %s gives no costs", c.Suite.Name)
	}
	return design.check()
}

// survey reads each instance, and notes its size and checksum in the design.
func (c *Campaign) survey(ctx context.Context, design *Design) error {
	for k, entry := range c.Suite.Entries {
		if err := ctx.Err(); err != nil {
			return err
		}
		if entry.Load == nil {
			return fmt.Errorf("the entry %s has no Load", entry.Name)
		}
		in, err := entry.Load(ctx)
		if err != nil {
			return err
		}
		noted := &design.Instances[k]
		noted.Sites, noted.Customers, noted.Checksum = in.Sites(), in.Customers(), checksum(in)
	}
	return nil
}

// trials returns the shard's runs that are not held, and the number of all its
// runs. It takes the failed runs that are to be retried out of held.
func (c *Campaign) trials(design *Design, held map[runKey]*Run) (pending []*trial, total int) {
	for k, in := range design.Instances {
		load := reloader(c.Suite.Entries[k], in.Checksum)
		for s, seed := range design.Seeds {
			if (k*len(design.Seeds)+s)%c.Shard.N != c.Shard.K-1 {
				continue
			}
			for _, method := range c.Methods {
				total++
				record := &Run{
					Schema: schema, Instance: in.Name, Method: method.name, Seed: seed,
					Settings: design.Settings, Target: design.target(in), Checksum: in.Checksum,
				}
				if old := held[record.key()]; old == nil || c.RetryFailed && old.Status == Failed {
					delete(held, record.key())
					pending = append(pending, &trial{record: record, method: method, load: load})
				}
			}
		}
	}
	return pending, total
}

// reloader returns a function that loads an entry on its first call, and keeps the
// instance for as long as a trial holds the function.
func reloader(entry Entry, sum string) func(context.Context) (*instance.Instance, error) {
	var (
		once sync.Once
		in   *instance.Instance
		err  error
	)
	return func(ctx context.Context) (*instance.Instance, error) {
		once.Do(func() {
			if in, err = entry.Load(ctx); err == nil && checksum(in) != sum {
				err = fmt.Errorf("%s changed while the campaign was running", entry.Name)
			}
		})
		return in, err
	}
}

func (c *Campaign) jobs() int {
	return cmp.Or(c.Jobs, max(1, runtime.GOMAXPROCS(0)/max(1, c.Settings.Threads)))
}
