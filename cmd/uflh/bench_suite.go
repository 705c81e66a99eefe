package main

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"sync"

	"github.com/urfave/cli/v2"

	"uflh/benchmarks"
	"uflh/formats"
	"uflh/instance"
	"uflh/report/campaign"
)

// openSuite opens SUITE, and makes sure that a report in dir can be written without harming it.
func openSuite(c *cli.Context, dir string) (benchmarks.Suite, error) {
	read, err := suiteReader(c)
	if err != nil {
		return benchmarks.Suite{}, err
	}
	name := c.Args().First()
	suite, err := benchmarks.OpenSuite(name, read)
	if err != nil {
		return suite, err
	}
	inputs := inputPaths(c)
	for k, entry := range suite.Entries {
		inputs = append(inputs, entry.Path)
		if entry.Path == "" && (c.IsSet("format") || c.IsSet("ties")) {
			return suite, fmt.Errorf("--format and --ties are for files, and the suite %s is generated", name)
		}
		if inside(name, entry.Path) && inside(dir, entry.Path) {
			return suite, fmt.Errorf("--output %s holds the suite's instances; the results need a folder of their own", dir)
		}
		suite.Entries[k].Load = func(ctx context.Context) (*instance.Instance, error) {
			return loadUnderRules(ctx, c, entry)
		}
	}
	return suite, campaign.Check(dir, inputs...)
}

// inside reports whether path lies below the folder dir.
func inside(dir, path string) bool {
	absoluteDir, errDir := filepath.Abs(dir)
	absolutePath, errPath := filepath.Abs(path)
	relative, err := filepath.Rel(absoluteDir, absolutePath)
	return path != "" && cmp.Or(errDir, errPath, err) == nil && relative != "." && filepath.IsLocal(relative)
}

// suiteReader reads files by the input flags. It prints each distinct note once.
func suiteReader(c *cli.Context) (benchmarks.Reader, error) {
	options, err := inputOptions(c)
	var printed sync.Map
	return func(ctx context.Context, path string) (*instance.Instance, error) {
		input, err := formats.ReadFile(ctx, path, options)
		if err != nil {
			return nil, err
		}
		for _, note := range input.Notes {
			if _, seen := printed.LoadOrStore(note, true); !seen {
				printNotes(c, []string{note})
			}
		}
		return input.Instance, nil
	}, err
}

func loadUnderRules(ctx context.Context, c *cli.Context, entry benchmarks.Entry) (*instance.Instance, error) {
	in, err := entry.Load(ctx)
	if err != nil {
		return nil, err
	}
	rules, err := inputRules(c, in)
	if err == nil {
		in, err = in.With(rules)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", entry.Name, err)
	}
	return in, nil
}
