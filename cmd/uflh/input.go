package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/urfave/cli/v2"

	"uflh/cmd/uflh/internal/job"
	"uflh/cmd/uflh/internal/screen"
	"uflh/formats"
	"uflh/formats/table"
	"uflh/instance"
)

// inputFlags returns the flags of every command that reads an instance. The commands share them.
var inputFlags = sync.OnceValue(func() []cli.Flag {
	return slices.Clip(slices.Concat(readingFlags(), ruleFlags(), baselineFlags(), tableFlags()))
})

// readingFlags are those that apply to any kind of file.
func readingFlags() []cli.Flag {
	return group("Reading the instance",
		formatFlag("format", "`native|json|orlib|ufllib|mosel|polynomial|matrices|tsplib|pmed|holmberg|sobolev|"+
			"geojson|table`: the format of FILE (default: told by the content)"),
		choiceFlag("ties", "`optimistic|pessimistic`: of sites that it likes equally, a customer takes the cheaper, "+
			"or the dearer").or("optimistic"),
		choiceFlag("rounding", "`nearest|down|up|none`: how distances between coordinates are rounded "+
			"(default: a TSPLIB file's own rule; none for tables)"),
		amountFlag("consider-within", "customers consider only the sites within the distance `D`"))
}

// formatFlag takes a format's name or extension, and holds its name.
func formatFlag(name, usage string) *option {
	return newFlag(name, usage, func(text string) (string, error) {
		format, err := formats.ParseFormat(text)
		return string(format), err
	})
}

// inputPaths returns the files that readInput reads, which no output may replace.
func inputPaths(c *cli.Context) []string {
	paths := append(c.Args().Slice(), tablePaths(c)...)
	if path := baselinePath(c); path != "" && path != "-" {
		paths = append(paths, path)
	}
	return paths
}

// readInput reads FILE, applies the input flags, and prints the reader's notes.
func readInput(ctx context.Context, c *cli.Context) (none job.Problem, _ error) {
	options, err := inputOptions(c)
	if err != nil {
		return none, err
	}
	switch {
	case c.NArg() > 1:
		return none, fmt.Errorf("one FILE is read, but %d were given: %q", c.NArg(), c.Args().Slice())
	case len(slices.DeleteFunc(inputPaths(c), func(path string) bool { return path != "-" })) > 1:
		return none, errors.New("only one file can be standard input")
	case c.Args().First() == "" && !options.Table.Given():
		return none, fmt.Errorf("a FILE is needed (- for standard input); see '%s --help'", c.Command.HelpName)
	}
	input, err := formats.ReadFile(ctx, c.Args().First(), options)
	if err != nil {
		return none, err
	}
	if python, ok := c.App.Writer.(*pythonWriter); ok { // which gives sites by their rows
		if err := python.inputRead(c, input); err != nil {
			return none, err
		}
	}
	problem, err := applyRules(c, input)
	printNotes(c, input.Notes)
	return problem, err
}

func printNotes(c *cli.Context, notes []string) { screen.Notes(c.App.ErrWriter, notes...) }

func notef(c *cli.Context, format string, args ...any) {
	screen.Notes(c.App.ErrWriter, fmt.Sprintf(format, args...))
}

func inputOptions(c *cli.Context) (options formats.Options, err error) {
	options = formats.Options{
		Format:            formats.Format(c.String("format")),
		Rounding:          instance.Rounding(c.String("rounding")),
		MaxDistance:       optional(c, "consider-within", c.Float64),
		UnservedCost:      optional(c, "unserved-cost", c.Float64),
		EnforceCapacities: c.String("capacities") == "enforce",
	}
	if c.String("ties") == "pessimistic" {
		options.Ties = instance.Pessimistic
	}
	options.Table, err = tableOptions(c)
	options.Table.Later = rulesToCome(c)
	return options, cmp.Or(checkRuleFlags(c), err)
}

// rulesToCome tells the reader of tables what the rules need of it, and which questions they answer.
func rulesToCome(c *cli.Context) table.Later {
	later := table.Later{
		Distances:  distanceFlag(c) != "",
		Unserved:   c.IsSet("unserved-cost") || c.IsSet("min-served") || c.IsSet("cover"),
		Capacities: c.String("capacities") == "ignore" || c.IsSet("capacity"),
		Cover:      c.IsSet("cover"),
	}
	for _, l := range columnLimits(c) {
		if l.perGroup() {
			later.Groups = append(later.Groups, l.column)
		} else if l.column != fixedCostColumn {
			later.Totals = append(later.Totals, l.column)
		}
	}
	return later
}
