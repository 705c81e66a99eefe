package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/urfave/cli/v2"

	"uflh/cmd/uflh/internal/screen"
	"uflh/formats"
	"uflh/instance"
)

// inputFlags returns the flags of every command that reads an instance. The commands share them.
var inputFlags = sync.OnceValue(func() []cli.Flag { return slices.Clip(append(readingFlags(), tableFlags()...)) })

// readingFlags are those that apply to any kind of file.
func readingFlags() []cli.Flag {
	const category = "Reading the instance"
	return []cli.Flag{
		&cli.StringFlag{Name: "format", Category: category, DefaultText: "told by the content",
			Usage: "read FILE as `native|json|orlib|ufllib|mosel|polynomial|matrices|tsplib|pmed|holmberg|sobolev|geojson|table`"},
		&cli.StringFlag{Name: "ties", Category: category, Value: "optimistic",
			Usage: "`optimistic|pessimistic`: of sites that it likes equally, a customer takes the cheaper, or the dearer"},
		&cli.StringFlag{Name: "rounding", Category: category, DefaultText: "a TSPLIB file's own rule; none for tables",
			Usage: "round distances between coordinates: `nearest|down|up|none`"},
		&cli.Float64Flag{Name: "max-distance", Category: category, DefaultText: "any",
			Usage: "no customer goes farther than `D`, by the coordinates or a distance among the links"},
		&cli.IntFlag{Name: "min-open", Category: category, DefaultText: "the file's, or 1", Usage: "open at least `N` sites"},
		&cli.IntFlag{Name: "max-open", Category: category, DefaultText: "the file's, or all", Usage: "open at most `N` sites"},
		&cli.GenericFlag{Name: "force-open", Category: category, Value: new(nameLists), Usage: "the sites `A,B` must be open"},
		&cli.GenericFlag{Name: "force-closed", Category: category, Value: new(nameLists), Usage: "the sites `A,B` must be closed"},
		&cli.Float64Flag{Name: "unserved-cost", Category: category, DefaultText: "forbidden",
			Usage: "a customer may go unserved at cost `X`, unless it has such a cost of its own"},
	}
}

// inputPaths returns the files that readInput reads, which no output may replace.
func inputPaths(c *cli.Context) []string { return append(c.Args().Slice(), tablePaths(c)...) }

// readInput reads FILE, applies the input flags, and prints the reader's notes and warnings.
func readInput(ctx context.Context, c *cli.Context) (*formats.Input, error) {
	options, err := inputOptions(c)
	if err != nil {
		return nil, err
	}
	switch {
	case c.NArg() > 1:
		return nil, fmt.Errorf("one FILE is read, but %d were given: %q", c.NArg(), c.Args().Slice())
	case len(slices.DeleteFunc(inputPaths(c), func(path string) bool { return path != "-" })) > 1:
		return nil, errors.New("only one file can be standard input")
	case c.Args().First() == "" && !options.Table.Given():
		return nil, fmt.Errorf("a FILE is needed (- for standard input); see '%s --help'", c.Command.HelpName)
	}
	input, err := formats.ReadFile(ctx, c.Args().First(), options)
	if err != nil {
		return nil, err
	}
	printNotes(c, input.Notes)
	screen.Warnings(c.App.ErrWriter, input.Warnings...)
	rules, err := inputRules(c, input.Instance)
	if err != nil {
		return nil, err
	}
	if input.Instance, err = input.Instance.With(rules); err != nil {
		return nil, err
	}
	return input, nil
}

func printNotes(c *cli.Context, notes []string) {
	screen.Notes(c.App.ErrWriter, notes...)
}

func inputOptions(c *cli.Context) (options formats.Options, err error) {
	if c.IsSet("format") {
		if options.Format, err = formats.ParseFormat(c.String("format")); err != nil {
			return options, fmt.Errorf("--format: %w", err)
		}
	}
	ties, err := choiceOf(c, "ties", "optimistic", "pessimistic")
	if err != nil {
		return options, err
	}
	if ties == "pessimistic" {
		options.Ties = instance.Pessimistic
	}
	if c.IsSet("rounding") {
		rounding, err := choiceOf(c, "rounding", "nearest", "down", "up", "none")
		if err != nil {
			return options, err
		}
		options.Rounding = instance.Rounding(rounding)
	}
	if c.IsSet("max-distance") {
		options.MaxDistance = new(c.Float64("max-distance"))
	}
	options.Table, err = tableOptions(c)
	return options, err
}

func inputRules(c *cli.Context, in *instance.Instance) (rules instance.Rules, err error) {
	if c.IsSet("min-open") {
		rules.MinOpen = new(c.Int("min-open"))
	}
	if c.IsSet("max-open") {
		rules.MaxOpen = new(c.Int("max-open"))
	}
	if c.IsSet("unserved-cost") {
		rules.UnservedCost = new(c.Float64("unserved-cost"))
	}
	var errOpen, errClosed error
	rules.ForceOpen, errOpen = sitesOf(c, in, "force-open")
	rules.ForceClosed, errClosed = sitesOf(c, in, "force-closed")
	return rules, errors.Join(errOpen, errClosed)
}
