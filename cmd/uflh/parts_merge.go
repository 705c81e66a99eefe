package main

import (
	"context"
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/urfave/cli/v2"

	"uflh"
	"uflh/cmd/uflh/internal/job"
	"uflh/exact"
	"uflh/formats/result"
	"uflh/instance"
)

func partsMergeCommand() *cli.Command {
	return &cli.Command{
		Name:      "merge",
		Usage:     "give the result of all that the parts have done so far",
		UsageText: "uflh parts merge DIR [flags]",
		Description: `The result is optimal only when every part is finished. Until then it has the best
plan, a valid bound, and the parts that are missing. DIR is only read.

Examples:
  uflh parts merge big.parts
  uflh parts merge big.parts --output best.json --proof big.proof`,
		Flags:  slices.Concat(outputFlags(), []cli.Flag{proofFlag()}, runFlagsNamed("quiet")),
		Action: runPartsMerge,
	}
}

func runPartsMerge(c *cli.Context) error {
	folder, err := openParts(c)
	if err != nil {
		return err
	}
	dir, options := c.Args().First(), uflh.Options{Engine: exact.Builtin, Threads: 1}
	if c.IsSet("proof") && !folder.Proof {
		return fmt.Errorf("--proof: %s was split without --proof, so its parts have recorded none", dir)
	}
	for _, flag := range []string{"output", "report", "proof"} {
		if folder.Holds(c.String(flag)) {
			return fmt.Errorf("--%s %s: that would overwrite a file of the split", flag, c.String(flag))
		}
	}
	var missing atomic.Pointer[[]int] // the output's autosave may ask while the merge runs
	merge := func(ctx context.Context, in *instance.Instance, options uflh.Options) (uflh.Result, error) {
		outcome, parts, err := uflh.Merge(ctx, in, dir, options)
		missing.Store(new(append([]int{}, parts...)))
		return outcome, err
	}
	return runWithProof(c, &job.Job{
		Options: options, Load: folder.Load, Work: merge, Patient: true,
		Outputs: job.Outputs{Title: folder.About.Title},
		Amend: func(doc *result.Document) {
			amendFromFolder(doc, folder)
			if parts := missing.Load(); parts != nil {
				doc.MissingParts = *parts
			}
		},
	})
}
