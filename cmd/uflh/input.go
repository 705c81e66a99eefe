package main

import (
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"

	"uflh/formats"
	"uflh/instance"
)

// inputFlags returns the flags of every command that reads an instance.
func inputFlags() []cli.Flag {
	const category = "Reading the instance"
	return append([]cli.Flag{
		&cli.StringFlag{Name: "format", Category: category, DefaultText: "told by the content",
			Usage: "read FILE as `native|json|orlib|ufllib|mosel|polynomial|matrices|table`"},
		&cli.StringFlag{Name: "ties", Category: category, Value: "optimistic",
			Usage: "`optimistic|pessimistic`: of sites that it likes equally, a customer takes the cheaper, or the dearer"},
		&cli.IntFlag{Name: "min-open", Category: category, DefaultText: "the file's, or 1", Usage: "open at least `N` sites"},
		&cli.IntFlag{Name: "max-open", Category: category, DefaultText: "the file's, or all", Usage: "open at most `N` sites"},
		&cli.GenericFlag{Name: "force-open", Category: category, Value: new(nameLists), Usage: "the sites `A,B` must be open"},
		&cli.GenericFlag{Name: "force-closed", Category: category, Value: new(nameLists), Usage: "the sites `A,B` must be closed"},
		&cli.Float64Flag{Name: "unserved-cost", Category: category, DefaultText: "forbidden",
			Usage: "a customer may go unserved at cost `X`, unless it has such a cost of its own"},
	}, tableFlags()...)
}

// nameLists gathers a flag's values, so that giving the flag twice loses neither.
type nameLists []string

func (n *nameLists) Set(list string) error { *n = append(*n, list); return nil }
func (n *nameLists) String() string        { return strings.Join(*n, ",") }

// inputPaths returns the files that readInput reads, which no output may replace.
func inputPaths(c *cli.Context) []string { return append(c.Args().Slice(), tablePaths(c)...) }

// readInput reads FILE, applies the input flags, and prints the reader's notes.
func readInput(ctx context.Context, c *cli.Context) (*formats.Input, error) {
	options, err := inputOptions(c)
	if err != nil {
		return nil, err
	}
	switch {
	case c.NArg() > 1:
		return nil, fmt.Errorf("one FILE is read, but %d were given: %q", c.NArg(), c.Args().Slice())
	case c.Args().First() == "" && !options.Table.Given():
		return nil, fmt.Errorf("a FILE is needed (- for standard input); see '%s --help'", c.Command.HelpName)
	}
	input, err := formats.ReadFile(ctx, c.Args().First(), options)
	if err != nil {
		return nil, err
	}
	printNotes(c, input.Notes)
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
	for _, note := range notes {
		fmt.Fprintln(c.App.ErrWriter, "note:", printable(note))
	}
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
	rules.ForceOpen, errOpen = forcedSites(c, in, "force-open")
	rules.ForceClosed, errClosed = forcedSites(c, in, "force-closed")
	return rules, errors.Join(errOpen, errClosed)
}

func forcedSites(c *cli.Context, in *instance.Instance, flagName string) (sites []int, err error) {
	if lists, ok := c.Generic(flagName).(*nameLists); ok {
		for _, list := range *lists {
			more, err := siteList(in, flagName, list)
			if err != nil {
				return nil, err
			}
			sites = append(sites, more...)
		}
	}
	return sites, nil
}

// siteList turns a flag's "A,B,C" into site numbers. A name that holds a comma
// stands alone or in double quotes, as in CSV.
func siteList(in *instance.Instance, flagName, text string) ([]int, error) {
	if site, ok := in.SiteNamed(text); ok {
		return []int{site}, nil
	}
	sites := []int{}
	if strings.TrimSpace(text) == "" {
		return sites, nil
	}
	reader := csv.NewReader(strings.NewReader(text))
	reader.LazyQuotes, reader.TrimLeadingSpace, reader.FieldsPerRecord = true, true, -1
	lines, err := reader.ReadAll()
	if err != nil {
		return nil, fmt.Errorf("--%s: %w", flagName, err)
	}
	for _, names := range lines {
		for _, name := range names {
			site, ok := in.SiteNamed(name)
			if !ok {
				site, ok = in.SiteNamed(strings.TrimSpace(name))
			}
			if !ok {
				return nil, fmt.Errorf("--%s: no site is called %q%s", flagName, name, siteHint(in, name))
			}
			sites = append(sites, site)
		}
	}
	return sites, nil
}

func siteHint(in *instance.Instance, name string) string {
	names, numbered := make([]string, in.Sites()), true
	for i := range names {
		names[i] = in.Site(i).Name
		numbered = numbered && names[i] == instance.DefaultName(i)
	}
	if numbered {
		return fmt.Sprintf(" (the sites are called 1 to %d)", len(names))
	}
	return hint(name, names, "")
}
