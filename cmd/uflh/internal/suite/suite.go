// Package suite opens a suite of benchmarks whose instances are all read alike.
package suite

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"sync"

	"uflh/benchmarks"
	"uflh/cmd/uflh/internal/screen"
	"uflh/formats"
	"uflh/instance"
)

// Reading says how a suite's instances are read.
type Reading struct {
	Options formats.Options
	Rules   func(*instance.Instance) (instance.Rules, error) // to put each instance under
	Log     io.Writer                                        // gets each distinct note and warning once

	mu       sync.Mutex
	printed  map[string]bool
	warnings []string
}

// Open is [benchmarks.OpenSuite] for a way of reading.
func Open(name string, reading *Reading) (benchmarks.Suite, error) {
	reading.printed = map[string]bool{}
	suite, err := benchmarks.OpenSuite(name, reading.read)
	for k, entry := range suite.Entries {
		suite.Entries[k].Load = func(ctx context.Context) (*instance.Instance, error) { return reading.load(ctx, entry) }
	}
	return suite, err
}

// Warnings returns those of the files that have been read.
func (r *Reading) Warnings() []string {
	r.mu.Lock()
	defer r.mu.Unlock()
	return slices.Sorted(slices.Values(r.warnings))
}

func (r *Reading) read(ctx context.Context, path string) (*instance.Instance, error) {
	input, err := formats.ReadFile(ctx, path, r.Options)
	if err != nil {
		return nil, err
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	seen := func(text string) bool {
		before := r.printed[text]
		r.printed[text] = true
		return before
	}
	warnings := slices.DeleteFunc(input.Warnings, seen)
	screen.Notes(r.Log, slices.DeleteFunc(input.Notes, seen)...)
	screen.Warnings(r.Log, warnings...)
	r.warnings = append(r.warnings, warnings...)
	return input.Instance, nil
}

func (r *Reading) load(ctx context.Context, entry benchmarks.Entry) (*instance.Instance, error) {
	in, err := entry.Load(ctx)
	if err != nil {
		return nil, err
	}
	rules, err := r.Rules(in)
	if err == nil {
		in, err = in.With(rules)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", entry.Name, err)
	}
	return in, nil
}

// Files returns the paths of the instances that are not generated.
func Files(suite benchmarks.Suite) (paths []string) {
	for _, entry := range suite.Entries {
		if entry.Path != "" {
			paths = append(paths, entry.Path)
		}
	}
	return paths
}

// Inside reports whether path lies below the folder dir.
func Inside(dir, path string) bool {
	absoluteDir, errDir := filepath.Abs(dir)
	absolutePath, errPath := filepath.Abs(path)
	relative, err := filepath.Rel(absoluteDir, absolutePath)
	return cmp.Or(errDir, errPath, err) == nil && relative != "." && filepath.IsLocal(relative)
}
