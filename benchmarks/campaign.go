package benchmarks

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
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
	RetryFailed bool   // drop the stored runs that failed, and make them again
	Version     string // stored with each run; default: that of module uflh

	// Shard of Shards is the part to run, counted from 1; default: 1 of 1. The pairs of an instance and
	// a seed are dealt out in turn, so the runs that a paired test compares share a machine.
	Shard, Shards int

	// Progress is called once before the first run, and again as each is stored.
	// Calls never overlap.
	Progress func(Progress)
}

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
	if c.Shard == 0 && c.Shards == 0 {
		c.Shard, c.Shards = 1, 1
	}
	if c.Progress == nil {
		c.Progress = func(Progress) {}
	}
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
	if err := c.survey(ctx, design, f.runs); err != nil {
		return nil, err
	}
	if err := design.admit(f.runs); err != nil {
		return nil, fmt.Errorf("%s: %w; use another folder", dir, err)
	}
	pending, kept, total := c.trials(ctx, design, f.runs)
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
	d.Commands = map[string]string{}
	d.Settings.Threads = cmp.Or(d.Settings.Threads, 1)
	if len(d.Seeds) == 0 {
		d.Seeds = []uint64{1}
	}
	for _, method := range c.Methods {
		d.Methods = append(d.Methods, method.name)
		if method.command != "" {
			d.Commands[method.name] = method.command
		}
	}
	for _, entry := range c.Suite.Entries {
		d.Instances = append(d.Instances, Instance{Name: entry.Name, Reference: entry.Reference})
	}
	return d
}

func (c *Campaign) check(design *Design) error {
	for name, line := range design.Commands {
		if c.Settings.TimeLimit == 0 && strings.Contains(line, "{seconds}") {
			return fmt.Errorf("the command of %s has {seconds}, so the campaign needs a time limit", name)
		}
	}
	hasReference := func(e Entry) bool { return e.Reference != nil }
	switch {
	case c.Shard < 1 || c.Shard > c.Shards:
		return fmt.Errorf("there is no shard %d of %d: they are counted from 1", c.Shard, c.Shards)
	case c.Jobs < 0:
		return fmt.Errorf("the number of jobs, %d, is negative", c.Jobs)
	case c.Settings.StopAtReference && !slices.ContainsFunc(c.Suite.Entries, hasReference):
		return fmt.Errorf("cannot stop at the reference: the suite %s gives no costs", c.Suite.Name)
	}
	return design.check()
}

// survey reads each instance, and notes its size and checksum in the design.
func (c *Campaign) survey(ctx context.Context, design *Design, stored []*Run) error {
	sums := map[string]string{}
	for _, record := range stored {
		sums[record.Instance] = record.Checksum
	}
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
		noted.Sites, noted.Customers, noted.Checksum = in.Sites(), in.Customers(), checksum(in, sums[entry.Name])
	}
	return nil
}

// trials returns the shard's runs that are yet to be made, the stored runs but for those to be
// retried, and the number of all the shard's runs.
func (c *Campaign) trials(ctx context.Context, design *Design, stored []*Run,
) (pending []*trial, kept []*Run, total int) {
	held := byKey(stored)
	for k, in := range design.Instances {
		// The first of an instance's trials loads it, and it is freed with the last.
		load := sync.OnceValues(func() (*instance.Instance, error) {
			loaded, err := c.Suite.Entries[k].Load(ctx)
			if err == nil && checksum(loaded, in.Checksum) != in.Checksum {
				err = fmt.Errorf("%s changed while the campaign was running", in.Name)
			}
			return loaded, err
		})
		for s, seed := range design.Seeds {
			if (k*len(design.Seeds)+s)%c.Shards != c.Shard-1 {
				continue
			}
			for _, method := range c.Methods {
				total++
				record := &Run{
					Schema: schema, Instance: in.Name, Method: method.name, Command: method.command,
					Seed: seed, Settings: design.Settings, Target: design.target(in), Checksum: in.Checksum,
				}
				if old := held[record.key()]; old == nil || c.RetryFailed && old.Status == failed {
					delete(held, record.key())
					pending = append(pending, &trial{record: record, method: method, load: load})
				}
			}
		}
	}
	return pending, slices.DeleteFunc(slices.Clone(stored), func(r *Run) bool { return held[r.key()] == nil }), total
}
