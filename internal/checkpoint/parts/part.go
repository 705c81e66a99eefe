package parts

import (
	"fmt"
	"os"

	"uflh/internal/checkpoint"
	"uflh/internal/checkpoint/internal/stored"
	"uflh/internal/frontier"
)

// CheckPart returns an error unless the folder has a part with this number.
func (f *Folder) CheckPart(part int) error {
	if part < 1 || part > f.Count() {
		return fmt.Errorf("%s has the parts 1 to %d, and no part %d", f.dir, f.Count(), part)
	}
	return nil
}

// Finished reports whether some run has finished a part.
func (f *Folder) Finished(part int) bool {
	_, err := os.Stat(f.partPath(part, true))
	return err == nil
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
	r := &checkpoint.Run{Keeper: frontier.Keeper{Task: frontier.Part, From: from.Frontier()}}
	if f.Proof {
		if r.Log, err = stored.OpenLog(f.path(recordsFolder), from.Records); err != nil {
			return nil, err
		}
	}
	r.Save = func(at *frontier.Frontier) error {
		records, err := r.Log.Sync()
		if err != nil || f.Finished(part) {
			return err
		}
		done := len(at.Open) == 0
		err = stored.Write(f.partPath(part, done), "part", f.digest, partFile{f.ID, part, stored.StateOf(at, records)})
		if err == nil && done {
			_ = os.Remove(f.partPath(part, false)) // it would not be read
		}
		return err
	}
	board := f.board()
	r.Exchange = func(best []int) []int {
		if board.post(best); !board.due() {
			return nil
		}
		if f.Finished(part) {
			overtaken()
		}
		return board.better()
	}
	return r, os.MkdirAll(f.path(partsFolder), 0o777)
}
