package main

import (
	"slices"

	"github.com/urfave/cli/v2"

	"uflh"
	"uflh/cmd/uflh/internal/job"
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
			intFlag("iterations", 1, unlimited, "stop after `N` iterations on each thread"),
			numberFlag("target", "stop at a plan of this `COST` or less"),
		}, outputFlags(), inputFlags()),
		Action: func(c *cli.Context) error {
			return runJob(c, &job.Job{Options: runOptions(c), Load: loader(c), Work: uflh.Search})
		},
	}
}
