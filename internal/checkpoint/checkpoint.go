// Package checkpoint keeps a solve's open work in a file, so that a later run goes on from it.
// Package parts shares that work out over a folder.
//
// What a run gives up depends on its [Aim], and is of no use to a run with a stricter
// one. So a checkpoint holds a frontier for each aim, and a run changes only its own.
package checkpoint

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"slices"

	"uflh/instance"
	"uflh/internal/checkpoint/internal/stored"
	"uflh/internal/digest"
	"uflh/internal/frontier"
	"uflh/internal/safefile"
)

const kind = "checkpoint"

// Aim is what a solve is to show.
type Aim struct {
	Gap   float64 `json:"gap"`
	Proof bool    `json:"proof"` // every subtree that is given up is recorded
}

// serves reports whether work towards a counts towards b.
func (a Aim) serves(b Aim) bool { return a.Gap <= b.Gap && (a.Proof || !b.Proof) }

// Run is what one run of the engine begins from and saves to.
type Run struct {
	frontier.Keeper
	Log *stored.Log // takes the blocks of a proof; nil where none is kept

	// Looser is set where a checkpoint holds work, but none that serves this run's
	// aim. It is the aim of that work.
	Looser *Aim
}

// contents is the body of a checkpoint.
type contents struct {
	Efforts []effort `json:"efforts"` // the latest first
}

type effort struct {
	Aim
	stored.State
}

// Open reads the checkpoint at path, where there is one, and writes nothing before the
// first call of Save. The records of a proof go to the folder path + ".records".
func Open(path string, in *instance.Instance, aim Aim) (*Run, error) {
	sum := digest.Of(in)
	var saved contents
	err := stored.Read(path, kind, sum, &saved)
	if errors.Is(err, fs.ErrNotExist) {
		err = nil
	} else if err == nil {
		err = saved.check(in)
	}
	var r *Run
	if err == nil {
		r, err = saved.resume(path+".records", in, aim)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot go on from the checkpoint %s: %w; it is left as it is, so name another file to begin anew", path, err)
	}
	others := slices.DeleteFunc(saved.Efforts, func(e effort) bool { return e.Aim == aim })
	r.Save = func(f *frontier.Frontier) error {
		records, err := r.Log.Sync()
		if err != nil {
			return err
		}
		return stored.Write(path, kind, sum, contents{append([]effort{{aim, stored.StateOf(f, records)}}, others...)})
	}
	return r, safefile.Check(path)
}

func (c contents) check(in *instance.Instance) error {
	if len(c.Efforts) == 0 {
		return errors.New("it holds no work")
	}
	for _, e := range c.Efforts {
		if !(e.Gap >= 0) {
			return errors.New("its gap is negative")
		}
		if err := e.Check(in); err != nil {
			return err
		}
	}
	return nil
}

// resume begins a run from the effort that serves its aim best, and the best plan of all.
func (c contents) resume(records string, in *instance.Instance, aim Aim) (r *Run, err error) {
	r = new(Run)
	from := stored.StateOf(frontier.Whole(), nil)
	if serving := slices.DeleteFunc(slices.Clone(c.Efforts), func(e effort) bool { return !e.serves(aim) }); len(serving) > 0 {
		// One that is finished, or else the one that has come farthest.
		from = slices.MaxFunc(serving, func(a, b effort) int {
			return cmp.Or(min(len(b.Open), 1)-min(len(a.Open), 1), cmp.Compare(a.Nodes, b.Nodes))
		}).State
	} else if len(c.Efforts) > 0 {
		r.Looser = new(c.Efforts[0].Aim)
	}
	r.From = from.Frontier()
	for _, e := range c.Efforts {
		r.From.Plan = stored.Cheapest(in, r.From.Plan, e.Plan)
		if !aim.Proof { // a proof must have the records of its bound
			r.From.Bound = max(r.From.Bound, float64(e.Bound))
		}
	}
	if aim.Proof {
		r.Log, err = stored.OpenLog(records, from.Records)
	}
	return r, err
}
