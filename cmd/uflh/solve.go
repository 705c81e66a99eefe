package main

import (
	"slices"

	"github.com/urfave/cli/v2"

	"uflh/cmd/uflh/internal/job"
)

func solveCommand() *cli.Command {
	return &cli.Command{
		Name:      "solve",
		Usage:     "search for a plan, then prove the best one optimal",
		ArgsUsage: "FILE",
		Description: `Stopped early, by a limit or by Ctrl-C, it prints the best plan and bound so far.

Examples:
  uflh solve instance.uflp
  uflh solve links.csv --max-open 4 --output plan.xlsx --report plan.html
  uflh solve links.csv --sites sites.csv --max-total fixed_cost=50000 --min-per region=1
  uflh solve links.csv --baseline North,Harbour --max-changes 2 --alternatives 3
  uflh solve big.uflp --time-limit 10m --gap 0.01 --output best.json
  uflh solve instance.uflp --proof instance.proof
  uflh solve big.uflp --checkpoint big.checkpoint --time-limit 8h
  uflh solve big.uflp --start best.json --output best.json
  uflh solve instance.uflp --engine highs --model 3 --start none --json`,
		Flags: slices.Concat(runFlags(), []cli.Flag{
			gapFlag(),
			intFlag("alternatives", 0, 1000, "also find the `K` next-best plans"),
			choiceFlag("objective", "`cost|worst-distance`: the cheapest plan, "+
				"or the cheapest of those whose longest trip is shortest").or("cost"),
			proofFlag(),
			textFlag("checkpoint", "save the open work in `FILE`, and go on from it where it exists"),
			checkpointEveryFlag(),
		}, engineFlags(), outputFlags(), inputFlags()),
		Action: runSolve,
	}
}

func runSolve(c *cli.Context) error {
	options, err := solveOptions(c)
	if err != nil {
		return err
	}
	work, err := withCheckpoint(c)
	if err != nil {
		return err
	}
	return runWithProof(c, &job.Job{Options: options, Load: loader(c), Work: work, Patient: c.IsSet("checkpoint")})
}
