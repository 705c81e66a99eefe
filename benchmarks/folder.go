package benchmarks

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/gofrs/flock"

	"uflh/internal/safefile"
)

// The files of a campaign's folder.
const (
	designFile = "campaign.json"
	runsFile   = "runs.jsonl"
	lockFile   = ".lock"
)

func holdsCampaign(dir string) bool {
	_, err := os.Stat(filepath.Join(dir, designFile))
	return err == nil
}

// folder is a campaign's folder, held for writing by this process alone. The
// system frees the lock when the process dies, however it dies.
type folder struct {
	dir  string
	lock *flock.Flock
	journal
}

// claimFolder makes and locks a folder, and reads its runs. None of the inputs
// may be a file that a campaign writes.
func claimFolder(dir string, inputs ...string) (*folder, error) {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, fmt.Errorf("cannot make the folder %s: %w", dir, err)
	}
	for _, name := range []string{runsFile, designFile} {
		path := filepath.Join(dir, name)
		if safefile.IsStream(path) {
			return nil, fmt.Errorf("%s is not a regular file", path)
		}
		if err := safefile.Check(path, inputs...); err != nil {
			return nil, err
		}
	}
	if holdsCampaign(dir) { // another program's campaign.json is not ours to replace
		if _, err := readDesign(dir); err != nil {
			return nil, err
		}
	}
	// Over NFS, an exclusive lock needs its file open for writing.
	lock := flock.New(filepath.Join(dir, lockFile), flock.SetFlag(os.O_CREATE|os.O_RDWR), flock.SetPermissions(0o666))
	f := &folder{dir: dir, lock: lock}
	switch locked, err := f.lock.TryLock(); {
	case errors.Is(err, errors.ErrUnsupported): // some clusters' file systems have no locks
	case err != nil:
		return nil, fmt.Errorf("cannot lock %s: %w", dir, err)
	case !locked:
		return nil, fmt.Errorf("another campaign is at work in %s; shards that run at once need a folder each", dir)
	}
	stored, err := readJournal(f.path(runsFile))
	if err != nil {
		f.release()
		return nil, err
	}
	f.journal = stored
	return f, nil
}

func (f *folder) release() { _ = f.lock.Unlock() }

func (f *folder) path(name string) string { return filepath.Join(f.dir, name) }

// save stores the design, and makes runs.jsonl hold these runs and end in a whole
// line.
func (f *folder) save(design *Design, runs []*Run) error {
	err := safefile.Write(f.path(designFile), func(w io.Writer) error {
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", "  ")
		return encoder.Encode(design)
	})
	if err != nil || !f.ragged && len(runs) > 0 && slices.Equal(runs, f.runs) {
		return err
	}
	f.journal = journal{runs: runs}
	return safefile.Write(f.path(runsFile), func(w io.Writer) error { return writeRuns(w, runs...) })
}

// add appends a run, and returns once it is on the disk.
func (f *folder) add(record *Run) error {
	file, err := os.OpenFile(f.path(runsFile), os.O_WRONLY|os.O_APPEND, 0)
	if err == nil {
		err = errors.Join(writeRuns(file, record), file.Sync(), file.Close())
	}
	if err != nil {
		return fmt.Errorf("cannot store a run: %w", err)
	}
	f.runs = append(f.runs, record)
	return nil
}

func readDesign(dir string) (*Design, error) {
	path := filepath.Join(dir, designFile)
	data, err := readSmallFile(path, maxObject)
	if err != nil {
		return nil, fmt.Errorf("%s holds no campaign: %w", dir, err)
	}
	design, err := parseDesign(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return design, nil
}

func parseDesign(data []byte) (*Design, error) {
	var design Design
	err := decode(data, &design, &design.Schema)
	return &design, cmp.Or(err, design.check())
}
