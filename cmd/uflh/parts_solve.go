package main

import (
	"context"
	"errors"
	"slices"

	"github.com/urfave/cli/v2"

	"uflh"
	"uflh/cmd/uflh/internal/job"
	"uflh/exact"
	"uflh/formats/result"
	"uflh/instance"
)

func partsSolveCommand() *cli.Command {
	return &cli.Command{
		Name:      "solve",
		Usage:     "work on one part, going on from where it was left",
		UsageText: "uflh parts solve DIR --part K [flags]",
		Description: `A part may be killed, run again, or run twice at once. It is saved at intervals, at a
time limit and on a signal, and it trades plans with the other parts through DIR.

Examples:
  uflh parts solve big.parts --part 7
  uflh parts solve big.parts --part 7 --threads 1 --time-limit 55m`,
		Flags: slices.Concat([]cli.Flag{
			intFlag("part", 0, unlimited, "the part `K`, from 1 to the split's --count"),
			checkpointEveryFlag(), jsonFlag(),
		}, runFlagsNamed("time-limit", "method", "seed", "threads", "quiet")),
		Action: runPartsSolve,
	}
}

func runPartsSolve(c *cli.Context) error {
	if !c.IsSet("part") {
		return errors.New("--part K is needed; see 'uflh parts solve --help'")
	}
	folder, err := openParts(c)
	if err != nil {
		return err
	}
	if err := folder.CheckPart(c.Int("part")); err != nil {
		return err
	}
	options := runOptions(c)
	options.Engine = exact.Builtin
	return runJob(c, &job.Job{
		Options: options, Load: folder.Load, Patient: true,
		Work: func(ctx context.Context, in *instance.Instance, options uflh.Options) (uflh.Result, error) {
			return uflh.SolvePart(ctx, in, c.Args().First(), c.Int("part"), options)
		},
		Amend: func(doc *result.Document) { amendFromFolder(doc, folder) },
	})
}
