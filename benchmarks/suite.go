package benchmarks

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"uflh/formats"
	"uflh/instance"
)

// Suite is a set of instances.
type Suite struct {
	Name    string
	Entries []Entry
}

// Entry is one instance of a suite.
type Entry struct {
	Name      string     // unique in the suite; stored runs are filed under it
	Path      string     // of its file; "" where it has none
	Reference *Reference // nil to measure against the best cost that any run finds
	// Load is called once to check the instance and again when its turn comes, so
	// that a suite need not fit in memory. It must return the same data each time.
	Load func(context.Context) (*instance.Instance, error)

	// What its row of a CSV sets for it alone.
	limits   instance.Rules
	rounding instance.Rounding
}

// Reading says how a suite's instances are read. The zero value reads as [formats.ReadFile] does by default.
type Reading struct {
	Options formats.Options
	// Prepare, if set, is given each input, read or generated. It may replace the instance, as by one
	// under more rules. Several calls may run at once.
	Prepare func(*formats.Input) error
}

// OpenSuite returns the suite that name stands for:
//
//   - a .csv or .tsv file with the column "file", relative to that file's folder, and optionally
//     "name", "cost", "kind" ("optimal", or by default "best-known"), "open", "min_open", "max_open"
//     and "rounding". What a row sets overrides the Reading;
//   - a folder: all files in and below it, apart from hidden ones, README, LICENSE
//     and Markdown files, and the folders of campaigns;
//   - any other file: that one instance;
//   - where no instances are there, a built-in suite: "paper", "regions", "small", "medium" or
//     "large". These are generated, the same on every machine, and have no references.
//
// No instance is read yet. The Reading may be nil.
func OpenSuite(name string, reading *Reading) (Suite, error) {
	entries, err := listEntries(name)
	isAbsent, builtIn := errors.Is(err, fs.ErrNotExist), generatedSuites()
	switch {
	case len(entries) > 0 && err == nil:
	case err != nil && !isAbsent:
		return Suite{}, err
	case builtIn[name] != nil: // a folder of results may be named after its suite
		entries = builtIn[name]
	case isAbsent:
		names := strings.Join(slices.Sorted(maps.Keys(builtIn)), ", ")
		return Suite{}, fmt.Errorf("%s: no such file or folder, and no such built-in suite (%s)", name, names)
	default:
		return Suite{}, fmt.Errorf("%s holds no instances", name)
	}
	reading = cmp.Or(reading, &Reading{})
	for k, entry := range entries {
		entries[k].Load = func(ctx context.Context) (*instance.Instance, error) { return reading.load(ctx, entry) }
	}
	return Suite{Name: filepath.Base(name), Entries: entries}, nil
}

// listEntries returns those of a file or a folder, without their Load.
func listEntries(name string) ([]Entry, error) {
	info, err := os.Stat(name)
	switch extension := strings.ToLower(filepath.Ext(name)); {
	case err != nil:
		return nil, err
	case info.IsDir():
		return listFolder(name)
	case extension == ".csv" || extension == ".tsv":
		return readSuiteFile(name)
	}
	return []Entry{{Name: filepath.Base(name), Path: name}}, nil
}

func (reading *Reading) load(ctx context.Context, entry Entry) (in *instance.Instance, err error) {
	input, options := &formats.Input{}, reading.Options
	options.Rounding = cmp.Or(entry.rounding, options.Rounding)
	if entry.Load != nil {
		input.Instance, err = entry.Load(ctx)
	} else {
		input, err = formats.ReadFile(ctx, entry.Path, options)
	}
	if err != nil {
		return nil, err
	}
	if reading.Prepare != nil {
		if err := reading.Prepare(input); err != nil {
			return nil, fmt.Errorf("%s: %w", entry.Name, err)
		}
	}
	return input.Instance.With(entry.limits)
}

func listFolder(root string) (entries []Entry, err error) {
	err = fs.WalkDir(os.DirFS(root), ".", func(name string, file fs.DirEntry, err error) error {
		path := filepath.Join(root, filepath.FromSlash(name))
		hidden := name != "." && strings.HasPrefix(file.Name(), ".")
		switch {
		case err != nil:
			return fmt.Errorf("%s: %w", root, err)
		case file.IsDir() && (hidden || holdsCampaign(path)):
			return fs.SkipDir
		case !file.IsDir() && !hidden && !isProse(file.Name()):
			entries = append(entries, Entry{Name: name, Path: path})
		}
		return nil
	})
	return entries, err
}

func isProse(file string) bool {
	file = strings.ToLower(file)
	stem, _, _ := strings.Cut(file, ".")
	return strings.HasSuffix(file, ".md") || slices.Contains([]string{"readme", "license", "licence"}, stem)
}
