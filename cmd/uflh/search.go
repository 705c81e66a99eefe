package main

import (
	"fmt"
	"slices"

	"uflh/cmd/uflh/internal/job"

	"github.com/urfave/cli/v2"

	"uflh"
)

func searchCommand() *cli.Command {
	return &cli.Command{
		Name:      "search",
		Usage:     "find a good plan by local search, without a proof",
		ArgsUsage: "FILE",
		Description: `With neither --time-limit nor --iterations, the search ends by itself.

Examples:
  uflh search instance.uflp
  uflh search big.uflp --time-limit 30s --output best.json
  uflh search big.uflp --method tabu --iterations 5000 --seed 7 --threads 1 --json
  uflh search big.uflp --target 125000 --time-limit 1m`,
		Flags: slices.Concat(runFlags(), []cli.Flag{
			&cli.Int64Flag{Name: "iterations", Usage: "stop after `N` iterations on each thread", DefaultText: "none"},
			&cli.Float64Flag{Name: "target", Usage: "stop at a plan of this `COST` or less", DefaultText: "none"},
		}, outputFlags(), inputFlags()),
		Action: runSearch,
	}
}

func runSearch(c *cli.Context) error {
	options, err := runOptions(c)
	if err != nil {
		return err
	}
	options.Iterations = c.Int64("iterations")
	if c.IsSet("iterations") && options.Iterations < 1 {
		return fmt.Errorf("--iterations %d: want 1 or more", options.Iterations)
	}
	if c.IsSet("target") {
		options.Target = job.Finite(c.Float64("target"))
		if options.Target == nil {
			return fmt.Errorf("--target %g: want a finite cost", c.Float64("target"))
		}
	}
	return runJob(c, &job.Job{Options: options, Load: loader(c), Work: uflh.Search})
}
