package benchmarks

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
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

// Reader reads an instance file.
type Reader func(ctx context.Context, path string) (*instance.Instance, error)

// OpenSuite returns the suite that name stands for:
//
//   - a .csv or .tsv file with the column "file", relative to that file's folder, and
//     optionally "cost" and "kind" ("optimal", or by default "best-known");
//   - a folder: all files in and below it, apart from hidden ones, README, LICENSE
//     and Markdown files, and the folders of campaigns;
//   - any other file: that one instance;
//   - where no instances are there, a built-in suite: "paper", "regions", "small", "medium" or
//     "large". These are generated, the same on every machine, and have no references.
//
// No instance is read yet. A nil Reader stands for [formats.ReadFile] with its defaults.
func OpenSuite(name string, read Reader) (Suite, error) {
	if read == nil {
		read = readWithDefaults
	}
	info, err := os.Stat(name)
	if errors.Is(err, fs.ErrNotExist) {
		return generatedSuite(name)
	}
	if err != nil {
		return Suite{}, err
	}
	var entries []Entry
	switch extension := strings.ToLower(filepath.Ext(name)); {
	case info.IsDir():
		entries, err = listFolder(name)
	case extension == ".csv" || extension == ".tsv":
		entries, err = readSuiteFile(name)
	default:
		entries = []Entry{{Name: filepath.Base(name), Path: name}}
	}
	if err != nil {
		return Suite{}, err
	}
	if len(entries) == 0 && slices.Contains(suiteNames(), name) { // a folder of results, named after its suite
		return generatedSuite(name)
	}
	if len(entries) == 0 {
		return Suite{}, fmt.Errorf("%s holds no instances", name)
	}
	for k, entry := range entries {
		entries[k].Load = func(ctx context.Context) (*instance.Instance, error) { return read(ctx, entry.Path) }
	}
	return Suite{Name: filepath.Base(name), Entries: entries}, nil
}

func readWithDefaults(ctx context.Context, path string) (*instance.Instance, error) {
	input, err := formats.ReadFile(ctx, path, formats.Options{})
	if err != nil {
		return nil, err
	}
	return input.Instance, nil
}

func listFolder(root string) ([]Entry, error) {
	var entries []Entry
	err := fs.WalkDir(os.DirFS(root), ".", func(name string, file fs.DirEntry, err error) error {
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
