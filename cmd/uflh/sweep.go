package main

import (
	"errors"
	"slices"

	"github.com/urfave/cli/v2"

	"uflh/cmd/uflh/internal/job"
	"uflh/internal/planfile"
	"uflh/run"
	"uflh/sweep"
)

func sweepCommand() *cli.Command {
	return &cli.Command{
		Name:      "sweep",
		Usage:     "prove the best plan for each number of open sites",
		ArgsUsage: "FILE",
		Description: `It solves for each count from --min-open to --max-open, within one --time-limit for all,
and says which sites are in every plan. A count with no feasible plan is a row that says so.

Examples:
  uflh sweep links.csv --min-open 2 --max-open 10
  uflh sweep links.csv --max-open 8 --output counts.xlsx --report counts.html
  uflh sweep big.uflp --min-open 20 --max-open 30 --time-limit 10m --json`,
		Flags: slices.Concat(runFlags(), []cli.Flag{gapFlag()}, engineFlags(),
			outputFlagsFor("a row for each count", ".json, .csv or .xlsx"), inputFlags()),
		Action: runSweep,
	}
}

func runSweep(c *cli.Context) error {
	options, err := solveOptions(c)
	if err != nil {
		return err
	}
	outputs, err := checkOutputs(c)
	switch {
	case err != nil:
		return err
	case outputs.Format == planfile.GeoJSON:
		return errors.New("--output: a sweep is saved as .json, .csv or .xlsx; for one count's GeoJSON, " +
			"use solve with --min-open N --max-open N")
	case outputs.Resumed:
		return errors.New("--start and --output name one file, but a sweep starts from a result of solve, " +
			"and would replace it")
	}
	j := job.Job{Options: options, Load: loader(c), Outputs: outputs, Quiet: c.Bool("quiet")}
	rows, err := j.Sweep(c.Context, optional(c, "min-open", c.Int), optional(c, "max-open", c.Int))
	switch {
	case err != nil:
		return err
	case c.Err() != nil:
		return cli.Exit("", exitInterrupted)
	case sweep.Cheapest(rows) >= 0:
		return nil
	case len(rows) > 0 && !slices.ContainsFunc(rows, func(row sweep.Row) bool { return row.Status != run.Infeasible }):
		return cli.Exit("no count has a feasible plan", exitFailed)
	}
	return cli.Exit("the time limit came before a plan was found", exitFailed)
}
