package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/urfave/cli/v2"

	"uflh"
	"uflh/cmd/uflh/internal/job"
	"uflh/exact"
	"uflh/exact/highs"
	"uflh/exact/model"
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
			&cli.IntFlag{Name: "alternatives", Usage: "also find the `K` next-best plans", DefaultText: "none"},
			&cli.StringFlag{Name: "objective", Value: "cost",
				Usage: "`cost|worst-distance`: the cheapest plan, " +
					"or the cheapest of those whose longest trip is shortest"},
			proofFlag(),
			&cli.StringFlag{Name: "checkpoint",
				Usage: "save the open work in `FILE`, and go on from it where it exists"},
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
	if err := cmp.Or(chooseEngine(c, &options), chooseQuestion(c, &options)); err != nil {
		return err
	}
	work, err := withCheckpoint(c, &options)
	if err != nil {
		return err
	}
	return runWithProof(c, &job.Job{Options: options, Load: loader(c), Work: work, Patient: c.IsSet("checkpoint")})
}

// chooseQuestion reads --alternatives and --objective into the options.
func chooseQuestion(c *cli.Context, options *uflh.Options) error {
	const mostAlternatives = 1000
	options.Alternatives = c.Int("alternatives")
	if options.Alternatives < 0 || options.Alternatives > mostAlternatives {
		return fmt.Errorf("--alternatives %d: want 0 to %d", options.Alternatives, mostAlternatives)
	}
	for _, flag := range []string{"proof", "checkpoint"} {
		if options.Alternatives > 0 && c.IsSet(flag) {
			return fmt.Errorf("--%s is for one solve, and --alternatives makes many; run them apart", flag)
		}
	}
	objective, err := choiceOf(c, "objective", "cost", job.WorstDistance)
	options.WorstDistance = objective == job.WorstDistance
	for _, flag := range []string{"proof", "checkpoint", "alternatives", "start", "price-of-ignoring"} {
		if options.WorstDistance && c.IsSet(flag) {
			return fmt.Errorf("--%s is for a solve of the least cost, and --objective %s makes many solves; "+
				"give it with --max-distance once the shortest worst trip is known", flag, objective)
		}
	}
	return err
}

func gapFlag() cli.Flag {
	return &cli.Float64Flag{Name: "gap", Usage: "stop at this relative gap, a `FRACTION`: 0.01 is 1%"}
}

// solveOptions reads runFlags and gapFlag.
func solveOptions(c *cli.Context) (uflh.Options, error) {
	options, err := runOptions(c)
	if err != nil {
		return options, err
	}
	options.Gap, options.Cold = c.Float64("gap"), c.String("start") == noStart
	switch {
	case !(options.Gap >= 0 && options.Gap <= 1):
		return options, fmt.Errorf("--gap %g: want a fraction from 0 to 1, such as 0.01 for 1%%", options.Gap)
	case options.Cold && c.IsSet("method"):
		return options, errors.New("--method would do nothing: --start none skips the search")
	}
	return options, nil
}

func engineFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{Name: "engine", Value: string(exact.Builtin), Usage: "`builtin|highs`: the exact solver"},
		&cli.StringFlag{Name: "model", Value: "2",
			Usage: "`pairwise|aggregated|1|2|3|classical`: the formulation that HiGHS solves"},
	}
}

// chooseEngine reads engineFlags into the options.
func chooseEngine(c *cli.Context, options *uflh.Options) (err error) {
	if options.Engine, err = choiceOf(c, "engine", exact.Builtin, exact.HiGHS); err != nil {
		return err
	}
	switch {
	case options.Engine == exact.Builtin && c.IsSet("model"):
		return errors.New("--model needs --engine highs: the built-in engine always works on Model 2")
	case options.Engine == exact.HiGHS && c.IsSet("proof"):
		return errors.New("--proof needs the built-in engine: HiGHS writes no proofs")
	case options.Engine == exact.HiGHS && c.IsSet("checkpoint"):
		return errors.New("--checkpoint needs the built-in engine: HiGHS cannot save its open work")
	case options.Engine == exact.HiGHS:
		kind, err := choiceOf(c, "model", model.Kinds()...)
		if err != nil {
			return err
		}
		options.Model = string(kind)
		if _, err := highs.Load(); err != nil {
			return err
		}
	}
	return nil
}
