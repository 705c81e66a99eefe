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
	Log     io.Writer                                        // gets each distinct note once
}

// Open is [benchmarks.OpenSuite] for a way of reading.
func Open(name string, reading Reading) (benchmarks.Suite, error) {
	suite, err := benchmarks.OpenSuite(name, reading.reader())
	for k, entry := range suite.Entries {
		suite.Entries[k].Load = func(ctx context.Context) (*instance.Instance, error) { return reading.load(ctx, entry) }
	}
	return suite, err
}

func (r Reading) reader() benchmarks.Reader {
	var printed sync.Map
	unseen := func(texts []string) []string {
		return slices.DeleteFunc(texts, func(text string) bool {
			_, seen := printed.LoadOrStore(text, true)
			return seen
		})
	}
	return func(ctx context.Context, path string) (*instance.Instance, error) {
		input, err := formats.ReadFile(ctx, path, r.Options)
		if err != nil {
			return nil, err
		}
		screen.Notes(r.Log, unseen(input.Notes)...)
		return input.Instance, nil
	}
}

func (r Reading) load(ctx context.Context, entry benchmarks.Entry) (*instance.Instance, error) {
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
