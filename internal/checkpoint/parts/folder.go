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
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"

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

// Folder is a split.
type Folder struct {
	manifest
	dir    string
	digest digest.Sum
	in     *instance.Instance // nil before Bind
}

// Open reads a folder. [Folder.Bind] must come before any work.
func Open(dir string) (f *Folder, err error) {
	f = &Folder{dir: dir}
	f.digest, err = stored.Read(f.path(splitFile), splitFile, &f.manifest)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, fmt.Errorf("%s is not a folder of parts: it lacks %q, which a split writes last", dir, splitFile)
	case err == nil && (f.Count() < 1 || f.Count() > MaxCount || f.Gap < 0):
		err = errors.New("its gap or its number of parts is out of range")
	}
	return f, f.inSplit(err)
}

// Bind gives a folder its instance, and refuses any other. It also checks that the parts cover
// the whole tree: together they must hold just the subtrees that the split left open.
func (f *Folder) Bind(in *instance.Instance) error {
	whole := f.Base
	whole.Open, f.in = append([]stored.Subtree{}, slices.Concat(f.Parts...)...), in
	err := cmp.Or(digest.Check(in, f.digest), whole.Check(in))
	if err == nil && whole.Fingerprint == "" {
		err = stored.CheckMap(in)
	}
	return f.inSplit(err)
}

// Count returns the number of parts.
func (f *Folder) Count() int { return len(f.Parts) }

// Holds reports whether a path leads to the split, or into one of the folders beside it.
func (f *Folder) Holds(path string) bool {
	name := filepath.Base(path)
	within := func(folder string) bool { return safefile.Same(path, f.path(folder, name)) }
	return safefile.Same(path, f.path(splitFile)) || within(partsFolder) || within(plansFolder) || within(recordsFolder)
}

func (f *Folder) path(names ...string) string {
	return filepath.Join(append([]string{f.dir}, names...)...)
}

// inSplit names the split's file in an error, if there is one.
func (f *Folder) inSplit(err error) error {
	if err != nil {
		return fmt.Errorf("%s: %w", f.path(splitFile), err)
	}
	return nil
}
