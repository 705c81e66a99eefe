package parts

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strconv"
	"time"

	"uflh/internal/checkpoint"
	"uflh/internal/checkpoint/internal/stored"
	"uflh/internal/frontier"
)

// treesPerPart is how many numbers a part has for the trees of its proof. Each run takes one.
const treesPerPart = 100_000

// partFile is the body of a part's file.
type partFile struct {
	Split string `json:"split"`
	Part  int    `json:"part"`
	stored.State
}

func (f *Folder) partPath(part int, done bool) string {
	if done {
		return f.path(partsFolder, strconv.Itoa(part)+".done")
	}
	return f.path(partsFolder, strconv.Itoa(part))
}

// Finished reports whether some run has finished a part.
func (f *Folder) Finished(part int) bool {
	_, err := os.Stat(f.partPath(part, true))
	return err == nil
}

// CheckPart returns an error unless the folder has a part with this number.
func (f *Folder) CheckPart(part int) error {
	if part < 1 || part > f.Count() {
		return fmt.Errorf("%s has the parts 1 to %d, and no part %d", f.dir, f.Count(), part)
	}
	return nil
}

// Part returns a run that goes on with a part. Should another run of the same part finish
// first, this one calls overtaken.
func (f *Folder) Part(part int, overtaken func()) (*checkpoint.Run, error) {
	if err := f.CheckPart(part); err != nil {
		return nil, err
	}
	from, _, err := f.state(part)
	if err != nil {
		return nil, err
	}
	r, err := checkpoint.NewRun(frontier.Part, from, f.Aim, f.path(recordsFolder), func(at stored.State) error {
		if f.Finished(part) {
			return nil
		}
		done := len(at.Open) == 0
		err := stored.Write(f.partPath(part, done), "part", f.digest, partFile{f.ID, part, at})
		if err == nil && done {
			_ = os.Remove(f.partPath(part, false)) // it would not be read
		}
		return err
	})
	board, looked := f.board(), time.Time{}
	r.Exchange = func(best []int) []int {
		board.post(best)
		if time.Since(looked) < time.Second { // hundreds of runs may share the folder
			return nil
		}
		looked = time.Now()
		if f.Finished(part) {
			overtaken()
		}
		return board.better()
	}
	return r, cmp.Or(err, os.MkdirAll(f.path(partsFolder), 0o777))
}

// state returns the latest state of a part, and whether it is finished.
func (f *Folder) state(part int) (state stored.State, finished bool, err error) {
	for _, done := range []bool{true, false} {
		var saved partFile
		path := f.partPath(part, done)
		sum, err := stored.Read(path, "part", &saved)
		switch {
		case errors.Is(err, fs.ErrNotExist):
			continue
		case err != nil:
		case sum != f.digest || saved.Split != f.ID:
			err = errors.New("it belongs to another split")
		case saved.Part != part || done != (len(saved.Open) == 0):
			err = fmt.Errorf("it was saved as %s", f.partPath(saved.Part, len(saved.Open) == 0))
		default:
			_, errLog := stored.OpenLog(f.path(recordsFolder), saved.Records)
			err = cmp.Or(saved.Check(f.in), errLog)
		}
		if err != nil {
			err = fmt.Errorf("%s: %w; it is left as it is, so remove it and solve part %d again", path, err, part)
		}
		return saved.State, done, err
	}
	base := f.Base
	state = stored.State{Open: f.Parts[part-1], Pruned: base.Pruned, Bound: base.Bound, Plan: base.Plan}
	state.NextTree = base.NextTree + part*treesPerPart
	return state, false, nil
}
