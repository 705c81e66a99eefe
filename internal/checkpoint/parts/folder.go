// Package parts shares the open subtrees of a solve out over a folder, for any number of
// processes to explore, and joins what they have found.
//
// No file is locked, and each is saved whole. A part's state describes all of that part,
// so it does not matter which of two runs saved it last. The folder holds
//
//	split          the subtrees of every part; never changed
//	parts/K        the state of part K
//	parts/K.done   its last state, which no slower run of the part replaces by an open one
//	plans/COST     the better plans that the parts have found
//	records/RUN    the blocks of a proof
package parts

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strconv"

	"uflh/instance"
	"uflh/internal/checkpoint"
	"uflh/internal/checkpoint/internal/stored"
	"uflh/internal/digest"
	"uflh/internal/safefile"
)

// MaxCount limits the number of parts.
const MaxCount = 10_000

// The names in a folder.
const (
	splitFile     = "split"
	partsFolder   = "parts"
	plansFolder   = "plans"
	recordsFolder = "records"
)

// manifest is the body of the file "split".
type manifest struct {
	ID string `json:"id"` // tells this split's parts from another's of the same instance
	checkpoint.Aim
	About json.RawMessage    `json:"about,omitempty"`
	Base  stored.State       `json:"base"` // without its open subtrees
	Parts [][]stored.Subtree `json:"parts"`
}

// partFile is the body of a part's file.
type partFile struct {
	Split string `json:"split"`
	Part  int    `json:"part"`
	stored.State
}

// Folder is a split.
type Folder struct {
	manifest
	dir    string
	digest stored.Digest
	in     *instance.Instance // nil before Bind
}

// Open reads a folder. [Folder.Bind] must come before any work.
func Open(dir string) (*Folder, error) {
	f := &Folder{dir: dir}
	var err error
	switch f.digest, err = stored.Peek(f.path(splitFile), splitFile, &f.manifest); {
	case errors.Is(err, fs.ErrNotExist):
		return nil, fmt.Errorf("%s is not a folder of parts: it has no file %q, which a split writes last", dir, splitFile)
	case err == nil && (f.Count() < 1 || f.Count() > MaxCount || !(f.Gap >= 0)):
		err = errors.New("its gap or its number of parts is out of range")
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", f.path(splitFile), err)
	}
	return f, nil
}

// Bind gives a folder its instance, and refuses any other.
func (f *Folder) Bind(in *instance.Instance) error {
	err := stored.ErrForeign
	if digest.Of(in) == f.digest {
		err = f.Base.Check(in)
	}
	for k := 0; k < f.Count() && err == nil; k++ {
		err = stored.CheckPaths(in, f.Parts[k])
	}
	if err != nil {
		return fmt.Errorf("%s: %w", f.path(splitFile), err)
	}
	f.in = in
	return nil
}

// Count returns the number of parts.
func (f *Folder) Count() int { return len(f.Parts) }

// Holds reports whether a path leads to the split, or into one of the folders beside it.
func (f *Folder) Holds(path string) bool {
	name := filepath.Base(path)
	own := []string{f.path(splitFile), f.path(partsFolder, name), f.path(plansFolder, name), f.path(recordsFolder, name)}
	return slices.ContainsFunc(own, func(file string) bool { return safefile.Same(path, file) })
}

func (f *Folder) path(names ...string) string {
	return filepath.Join(append([]string{f.dir}, names...)...)
}

func (f *Folder) partPath(part int, done bool) string {
	if done {
		return f.path(partsFolder, strconv.Itoa(part)+".done")
	}
	return f.path(partsFolder, strconv.Itoa(part))
}

// treesPerPart is how many numbers a part has for the trees of its proof. Each run takes one.
const treesPerPart = 100_000

// state returns the latest state of a part, and whether it is finished.
func (f *Folder) state(part int) (state stored.State, finished bool, err error) {
	for _, done := range []bool{true, false} {
		var saved partFile
		path := f.partPath(part, done)
		switch err = stored.Read(path, "part", f.digest, &saved); {
		case errors.Is(err, fs.ErrNotExist):
			continue
		case err != nil:
		case saved.Split != f.ID:
			err = errors.New("it belongs to another split")
		case saved.Part != part || done != (len(saved.Open) == 0):
			err = fmt.Errorf("it was saved as %s", f.partPath(saved.Part, len(saved.Open) == 0))
		default:
			if err = saved.Check(f.in); err == nil && f.Proof {
				_, err = stored.OpenLog(f.path(recordsFolder), saved.Records)
			}
		}
		if err != nil {
			return state, false, fmt.Errorf("%s: %w; it is left as it is, so remove it and solve part %d again", path, err, part)
		}
		return saved.State, done, nil
	}
	base := f.Base
	return stored.State{Open: f.Parts[part-1], Pruned: base.Pruned, Bound: base.Bound, Plan: base.Plan, NextTree: base.NextTree + part*treesPerPart}, false, nil
}
