package main

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/urfave/cli/v2"

	"uflh/cmd/uflh/internal/job"
	"uflh/cmd/uflh/internal/screen"
	"uflh/formats"
	"uflh/formats/result"
	"uflh/internal/safefile"
)

func outputFlags() []cli.Flag { return outputFlagsFor("the plan", ".json, .csv, .xlsx or .geojson") }

func outputFlagsFor(saved, extensions string) []cli.Flag {
	return []cli.Flag{
		jsonFlag(),
		&cli.StringFlag{Name: "output", Aliases: []string{"o"}, Usage: "save " + saved + " to a `FILE` ending in " + extensions},
		&cli.StringFlag{Name: "report", Usage: "explain the plan in a web page, a `FILE` such as plan.html"},
		&cli.BoolFlag{Name: "price-of-ignoring", Usage: "also say what the plan that ignores preferences would really cost", DisableDefaultText: true},
	}
}

// checkOutputs refuses files that cannot be written or that are inputs, among them
// the saved result that resultFlag names. Only --output may be the file of --start:
// that is how a run goes on, and its plan can only get better.
func checkOutputs(c *cli.Context, resultFlag string) (o job.Outputs, err error) {
	o = job.Outputs{
		Stdout: c.App.Writer, Stderr: c.App.ErrWriter, JSON: c.Bool("json"),
		Path: c.String("output"), Report: c.String("report"), Title: filepath.Base(cmp.Or(inputPaths(c)...)),
		PriceOfIgnoring: c.Bool("price-of-ignoring"), Threads: c.Int("threads"),
	}
	inputs, saved := inputPaths(c), c.String(resultFlag)
	if resultFlag == "start" && saved == noStart {
		saved = ""
	}
	all := append(slices.Clone(inputs), saved)
	if c.IsSet("output") {
		if o.Resumed = resultFlag == "start" && safefile.Same(saved, o.Path); !o.Resumed {
			inputs = all
		}
		if err := safefile.Check(o.Path, inputs...); err != nil {
			return o, err
		}
		if o.Format, err = result.FormatOf(o.Path); err != nil {
			return o, fmt.Errorf("--output %w", err)
		}
	}
	if !c.IsSet("report") {
		return o, nil
	}
	if safefile.Same(o.Path, o.Report) {
		return o, fmt.Errorf("--output and --report both name %s", o.Report)
	}
	return o, safefile.Check(o.Report, all...)
}

// checkHolds refuses an input whose plans the output's format cannot hold, and adds a
// warning to one whose plans other programs would misread.
func checkHolds(o job.Outputs, input *formats.Input) error {
	if err := o.Format.Holds(input.Instance); err != nil {
		return fmt.Errorf("--output %s: %w", o.Path, err)
	}
	if warning := o.Format.Warning(input.Instance); warning != "" {
		input.Warnings = append(input.Warnings, warning)
		screen.Warnings(o.Stderr, warning)
	}
	return nil
}
