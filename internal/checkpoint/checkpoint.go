// Package checkpoint keeps a solve's open work in a file, so that a later run goes on from it.
// Package parts shares that work out over a folder.
//
// What a run prunes depends on its [Aim], and is of no use to a run with a stricter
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
	Proof bool    `json:"proof"` // every subtree that is pruned is recorded
}

// contents is the body of a checkpoint.
type contents struct {
	Efforts []effort `json:"efforts"` // the latest first
}

// effort is the work towards one aim.
type effort struct {
	Aim
	stored.State
}

// Open reads the checkpoint at path, where there is one, and writes nothing before the
// first call of Save. The records of a proof go to the folder path + ".records".
func Open(path string, in *instance.Instance, aim Aim) (r *Run, err error) {
	var saved contents
	sum, err := stored.Read(path, kind, &saved)
	if errors.Is(err, fs.ErrNotExist) {
		sum, err = digest.Of(in), nil
	} else if err == nil {
		err = saved.check(in, sum)
	}
	if err == nil {
		from, looser := saved.resume(in, aim)
		others := slices.DeleteFunc(saved.Efforts, func(e effort) bool { return e.Aim == aim })
		r, err = NewRun(frontier.Finish, from, aim, path+".records", func(at stored.State) error {
			return stored.Write(path, kind, sum, contents{append([]effort{{aim, at}}, others...)})
		})
		r.Looser = looser
	}
	if err != nil {
		return nil, fmt.Errorf("cannot go on from the checkpoint %s: %w; it is left as it is, "+
			"so name another file to begin anew", path, err)
	}
	return r, safefile.Check(path)
}

func (c contents) check(in *instance.Instance, sum digest.Sum) error {
	if err := digest.Check(in, sum); err != nil {
		return err
	}
	if len(c.Efforts) == 0 || slices.ContainsFunc(c.Efforts, func(e effort) bool { return e.Gap < 0 }) {
		return errors.New("it holds no work, or a negative gap")
	}
	for _, e := range c.Efforts {
		if err := e.Check(in); err != nil {
			return err
		}
	}
	if slices.ContainsFunc(c.Efforts, func(e effort) bool { return e.Fingerprint == "" }) {
		return stored.CheckMap(in)
	}
	return nil
}

// resume returns the state of the effort that serves an aim best, with the best plan of them all.
// Where no effort serves it, that is a new tree, and looser is the aim of the latest.
func (c contents) resume(in *instance.Instance, aim Aim) (from stored.State, looser *Aim) {
	from = stored.StateOf(frontier.Whole(), nil)
	tooLoose := func(e effort) bool { return e.Gap > aim.Gap || aim.Proof && !e.Proof }
	if serving := slices.DeleteFunc(slices.Clone(c.Efforts), tooLoose); len(serving) > 0 {
		// One that is finished, or else the one that has come farthest.
		from = slices.MaxFunc(serving, func(a, b effort) int {
			return cmp.Or(min(len(b.Open), 1)-min(len(a.Open), 1), cmp.Compare(a.Nodes, b.Nodes))
		}).State
	} else if len(c.Efforts) > 0 {
		looser = new(c.Efforts[0].Aim)
	}
	for _, e := range c.Efforts {
		from.Plan, _ = stored.Cheapest(in, from.Plan, e.Plan)
		if !aim.Proof { // a proof must have the records of its bound
			from.Bound = max(from.Bound, e.Bound)
		}
	}
	return from, looser
}
