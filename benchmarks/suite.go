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
	rows, err := listRows(name)
	if err != nil {
		return Suite{}, err
	}
	reading = cmp.Or(reading, &Reading{})
	suite := Suite{Name: filepath.Base(name)}
	for _, r := range rows {
		entry := r.Entry
		entry.Load = func(ctx context.Context) (*instance.Instance, error) { return r.load(ctx, reading) }
		suite.Entries = append(suite.Entries, entry)
	}
	return suite, nil
}

func listRows(name string) (rows []row, err error) {
	builtIn := generatedSuites()
	info, err := os.Stat(name)
	switch extension := strings.ToLower(filepath.Ext(name)); {
	case errors.Is(err, fs.ErrNotExist) && builtIn[name] != nil:
		return builtIn[name], nil
	case errors.Is(err, fs.ErrNotExist):
		names := strings.Join(slices.Sorted(maps.Keys(builtIn)), ", ")
		return nil, fmt.Errorf("%s: no such file or folder, and no such built-in suite (%s)", name, names)
	case err != nil:
	case info.IsDir():
		rows, err = listFolder(name)
	case extension == ".csv" || extension == ".tsv":
		rows, err = readSuiteFile(name)
	default:
		rows = []row{{Entry: Entry{Name: filepath.Base(name), Path: name}}}
	}
	switch {
	case err != nil || len(rows) > 0:
		return rows, err
	case builtIn[name] != nil: // a folder of results, named after its suite
		return builtIn[name], nil
	}
	return nil, fmt.Errorf("%s holds no instances", name)
}

func (r row) load(ctx context.Context, reading *Reading) (in *instance.Instance, err error) {
	input, options := &formats.Input{}, reading.Options
	options.Rounding = cmp.Or(r.rounding, options.Rounding)
	if r.Load != nil {
		input.Instance, err = r.Load(ctx)
	} else {
		input, err = formats.ReadFile(ctx, r.Path, options)
	}
	if err != nil {
		return nil, err
	}
	if reading.Prepare != nil {
		if err := reading.Prepare(input); err != nil {
			return nil, fmt.Errorf("%s: %w", r.Name, err)
		}
	}
	return input.Instance.With(r.limits)
}

func listFolder(root string) (rows []row, err error) {
	err = fs.WalkDir(os.DirFS(root), ".", func(name string, file fs.DirEntry, err error) error {
		path := filepath.Join(root, filepath.FromSlash(name))
		hidden := name != "." && strings.HasPrefix(file.Name(), ".")
		switch {
		case err != nil:
			return fmt.Errorf("%s: %w", root, err)
		case file.IsDir() && (hidden || holdsCampaign(path)):
			return fs.SkipDir
		case !file.IsDir() && !hidden && !isProse(file.Name()):
			rows = append(rows, row{Entry: Entry{Name: name, Path: path}})
		}
		return nil
	})
	return rows, err
}

func isProse(file string) bool {
	file = strings.ToLower(file)
	stem, _, _ := strings.Cut(file, ".")
	return strings.HasSuffix(file, ".md") || slices.Contains([]string{"readme", "license", "licence"}, stem)
}
