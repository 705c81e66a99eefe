// Package portable keeps what was read in a folder of parts, so that the folder is all
// that another machine needs: the instance under its rules, and what a result says of
// the reading.
package portable

import (
	"cmp"
	"compress/gzip"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"

	"uflh/cmd/uflh/internal/job"
	"uflh/formats"
	"uflh/formats/result"
	"uflh/instance"
	"uflh/internal/checkpoint/parts"
	"uflh/internal/digest"
	"uflh/internal/safefile"
)

// About is what the instance's file in the folder does not say.
type About struct {
	Title         string         `json:"title"`
	Format        formats.Format `json:"format"`
	Rules         result.Rules   `json:"rules"`
	Notes         []string       `json:"notes"`
	Warnings      []string       `json:"warnings"`
	TiedCustomers int            `json:"tied_customers"`
	Profit        bool           `json:"profit,omitempty"`
	Capacities    []*float64     `json:"capacities,omitempty"` // nil for a site without one
}

// InstancePath returns the file that holds a folder's instance.
func InstancePath(dir string) string { return filepath.Join(dir, "instance.json.gz") }

// Save writes the instance, and returns the JSON that the split is to keep for [Open].
func Save(ctx context.Context, dir, title string, problem job.Problem) ([]byte, error) {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, err
	}
	in, path := problem.Instance, InstancePath(dir)
	if _, err := os.Lstat(path); errors.Is(err, fs.ErrNotExist) {
		if err := write(path, in); err != nil {
			return nil, err
		}
	}
	// Every part will read it, so a file that is beyond the reader's limits must show now.
	if back, err := formats.ReadFile(ctx, path, formats.Options{Format: formats.JSON}); err != nil {
		return nil, err
	} else if digest.Of(back.Instance) != digest.Of(in) {
		return nil, fmt.Errorf("%s holds another instance, and is left as it is; name another folder", path)
	}
	about := About{
		Title: title, Format: problem.Format, Rules: problem.Rules, Notes: problem.Notes, Warnings: problem.Warnings,
		TiedCustomers: in.TiedCustomers(), Profit: problem.Profit,
	}
	for _, capacity := range problem.Capacities {
		about.Capacities = append(about.Capacities, job.Finite(capacity))
	}
	return json.Marshal(about)
}

func write(path string, in *instance.Instance) error {
	return safefile.Write(path, func(w io.Writer) error {
		packer, _ := gzip.NewWriterLevel(w, gzip.BestSpeed) // only a bad level fails
		return cmp.Or(formats.Write(packer, in, formats.JSON), packer.Close())
	})
}

// Folder is a folder of parts.
type Folder struct {
	*parts.Folder
	About About
	dir   string
}

// Open reads a folder's split, but not yet its instance.
func Open(dir string) (*Folder, error) {
	split, err := parts.Open(dir)
	if err != nil {
		return nil, err
	}
	f := &Folder{Folder: split, dir: dir}
	if len(split.About) > 0 {
		if err := json.Unmarshal(split.About, &f.About); err != nil {
			return nil, fmt.Errorf("%s: its account of the input: %.200s", dir, err)
		}
	}
	return f, nil
}

// Load reads the instance.
func (f *Folder) Load(ctx context.Context) (job.Problem, error) {
	input, err := formats.ReadFile(ctx, InstancePath(f.dir), formats.Options{Format: formats.JSON})
	if err != nil {
		return job.Problem{}, err
	}
	input.Format, input.Notes, input.Warnings, input.Profit = f.About.Format, f.About.Notes, f.About.Warnings, f.About.Profit
	if len(f.About.Capacities) == input.Instance.Sites() {
		for _, capacity := range f.About.Capacities {
			input.Capacities = append(input.Capacities, *cmp.Or(capacity, new(math.Inf(1))))
		}
	}
	return job.Problem{Input: input, Rules: f.About.Rules}, nil
}

// Holds reports whether a path leads to one of the folder's own files.
func (f *Folder) Holds(path string) bool {
	return safefile.Same(path, InstancePath(f.dir)) || f.Folder.Holds(path)
}
