package main

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"sync"

	"github.com/urfave/cli/v2"

	"uflh/benchmarks"
	"uflh/cmd/uflh/internal/screen"
	"uflh/cmd/uflh/internal/suite"
	"uflh/formats"
	"uflh/internal/await"
)

// suiteFlags apply to every instance of a suite. The table flags describe one planner's files, not a suite's.
func suiteFlags() []cli.Flag { return slices.Concat(readingFlags(), ruleFlags()) }

// givenSuite is SUITE, to be read as the flags say.
type givenSuite struct {
	benchmarks.Suite
	inputs []string // SUITE and its instances' files

	mu              sync.Mutex
	notes, warnings map[string]bool // that have been printed
}

// openSuite opens SUITE, and makes sure that --output names a folder apart from it.
func openSuite(c *cli.Context) (*givenSuite, error) {
	name, dir := c.Args().First(), c.String("output")
	if c.NArg() != 1 {
		return nil, fmt.Errorf("one SUITE is needed, but %d were given; see '%s --help'", c.NArg(), c.Command.HelpName)
	}
	if dir == "" {
		return nil, errors.New("--output DIR is needed: the folder to write into")
	}
	options, err := inputOptions(c)
	if err != nil {
		return nil, err
	}
	s := &givenSuite{inputs: []string{name}, notes: map[string]bool{}, warnings: map[string]bool{}}
	prepare := func(input *formats.Input) error { return s.prepare(c, input) }
	s.Suite, err = benchmarks.OpenSuite(name, &benchmarks.Reading{Options: options, Prepare: prepare})
	forFiles := slices.DeleteFunc(readingFlags(), func(flag cli.Flag) bool { return !c.IsSet(flag.Names()[0]) })
	for _, entry := range s.Entries {
		switch {
		case entry.Path == "" && len(forFiles) > 0:
			return nil, fmt.Errorf("--%s is for files, and the suite %s is generated", forFiles[0].Names()[0], name)
		case entry.Path == "":
		case inside(name, entry.Path) && inside(dir, entry.Path):
			return nil, fmt.Errorf("--output %s holds the suite's instances; results need a folder of their own", dir)
		default:
			s.inputs = append(s.inputs, entry.Path)
		}
	}
	return s, err
}

// prepare puts an instance under the flags' rules, and prints the notes and warnings that are new.
func (s *givenSuite) prepare(c *cli.Context, input *formats.Input) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	unseen := func(texts []string, seen map[string]bool) []string {
		return slices.DeleteFunc(texts, func(text string) bool {
			before := seen[text]
			seen[text] = true
			return before
		})
	}
	_, err := applyRules(c, input)
	printNotes(c, unseen(input.Notes, s.notes))
	screen.Warnings(c.App.ErrWriter, unseen(input.Warnings, s.warnings)...)
	return err
}

// allWarnings may be called once all reading has ended.
func (s *givenSuite) allWarnings() []string { return slices.Sorted(maps.Keys(s.warnings)) }

// inside reports whether path lies below the folder dir.
func inside(dir, path string) bool {
	absoluteDir, errDir := filepath.Abs(dir)
	absolutePath, errPath := filepath.Abs(path)
	relative, err := filepath.Rel(absoluteDir, absolutePath)
	return cmp.Or(errDir, errPath, err) == nil && relative != "." && filepath.IsLocal(relative)
}

func benchWriteCommand() *cli.Command {
	return &cli.Command{
		Name:      "write",
		Usage:     "write a suite's instances as JSON files, with a CSV that lists them",
		UsageText: "uflh bench write SUITE --output DIR [flags]",
		Description: `Each file holds its row's limits and the flags' rules. DIR/suite.csv is a suite again.

Examples:
  uflh bench write small --output instances`,
		Flags:  append([]cli.Flag{outputFlag("write the files into the folder `DIR`")}, suiteFlags()...),
		Action: runBenchWrite,
	}
}

func runBenchWrite(c *cli.Context) error {
	s, err := openSuite(c)
	if err != nil {
		return err
	}
	list, err := await.Until(c.Context, func() (string, error) {
		return suite.Write(c.Context, s.Suite, c.String("output"), s.inputs)
	})
	if err == nil {
		fmt.Fprintf(c.App.ErrWriter, "wrote %d instances, listed in %s\n", len(s.Entries), screen.Printable(list))
	}
	return err
}
