package main

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"uflh/cmd/uflh/internal/job"
	"uflh/internal/planfile"
	"uflh/internal/safefile"
)

func jsonFlag() cli.Flag { return boolFlag("json", "print the result as one JSON object") }

func outputFlag(usage string) cli.Flag { return textFlag("output,o", usage) }

func outputFlags() []cli.Flag { return outputFlagsFor("the plan", ".json, .csv, .xlsx or .geojson") }

func outputFlagsFor(saved, extensions string) []cli.Flag {
	return []cli.Flag{
		jsonFlag(),
		outputFlag("save " + saved + " to a `FILE` ending in " + extensions),
		textFlag("report", "explain the plan in a web page, a `FILE` such as plan.html"),
		boolFlag("price-of-ignoring", "also say what the plan that ignores preferences would really cost"),
	}
}

// checkOutputs reads outputFlags, and refuses files that cannot be written.
func checkOutputs(c *cli.Context) (o job.Outputs, err error) {
	o = job.Outputs{
		Stdout: c.App.Writer, Stderr: c.App.ErrWriter, JSON: c.Bool("json"),
		Path: c.String("output"), Report: c.String("report"), Title: titleOf(c),
		PriceOfIgnoring: c.Bool("price-of-ignoring"), Threads: c.Int("threads"),
	}
	o.Resumed = c.IsSet("output") && safefile.Same(c.String("start"), o.Path)
	if err := cmp.Or(checkWritable(c, "output"), checkWritable(c, "report")); err != nil || !c.IsSet("output") {
		return o, err
	}
	if o.Format, err = planfile.FormatOf(o.Path); err != nil {
		return o, fmt.Errorf("--output %w", err)
	}
	return o, nil
}

// checkWritable refuses a flag's file if it cannot be written, is an input, or is another flag's. Only
// --output may be the file of --start: that is how a run goes on, and its plan can only get better.
func checkWritable(c *cli.Context, flag string) error {
	if !c.IsSet(flag) {
		return nil
	}
	path, inputs := c.String(flag), append(inputPaths(c), c.String("solution"))
	if flag != "output" && c.String("start") != noStart {
		inputs = append(inputs, c.String("start"))
	}
	for _, other := range []string{"output", "report", "checkpoint", "proof"} {
		if other != flag && safefile.Same(path, c.String(other)) {
			return fmt.Errorf("--%s and --%s both name %s", flag, other, path)
		}
	}
	return safefile.Check(path, inputs...)
}

// titleOf names the files of the instance, for a page.
func titleOf(c *cli.Context) string {
	var names []string
	for _, path := range append(c.Args().Slice(), tablePaths(c)...) {
		names = append(names, filepath.Base(path))
	}
	return strings.Join(slices.Compact(names), ", ")
}
