package main

import (
	"context"
	"fmt"

	"github.com/urfave/cli/v2"

	"uflh"
	"uflh/cmd/uflh/internal/job"
	"uflh/instance"
	"uflh/internal/checkpoint"
)

func checkpointEveryFlag() cli.Flag {
	return timeFlag("checkpoint-every", "save the open work after each `TIME`: 30 (seconds), 10m (default: 60s)")
}

// withCheckpoint checks --checkpoint, and returns the work of solve.
func withCheckpoint(c *cli.Context) (job.Work, error) {
	if !c.IsSet("checkpoint") {
		return uflh.Solve, nil
	}
	return func(ctx context.Context, in *instance.Instance, options uflh.Options) (uflh.Result, error) {
		if err := announceCheckpoint(c, in, options); err != nil {
			return uflh.Result{}, err
		}
		return uflh.Solve(ctx, in, options)
	}, checkWritable(c, "checkpoint")
}

// announceCheckpoint says what the checkpoint is good for, before hours are spent.
func announceCheckpoint(c *cli.Context, in *instance.Instance, options uflh.Options) error {
	path := options.Checkpoint
	kept, err := checkpoint.Open(path, in, checkpoint.Aim{Gap: options.Gap, Proof: options.Proof != nil})
	switch {
	case err != nil:
		return err
	case kept.Looser != nil:
		how := "without --proof"
		if kept.Looser.Gap > options.Gap {
			how = fmt.Sprintf("with --gap %g", kept.Looser.Gap)
		}
		notef(c, "the work in %s was done %s, so this run keeps the plan and begins its own tree; "+
			"a run %[2]s still goes on from that work", path, how)
	case kept.From.Nodes > 0 && !c.Bool("quiet"):
		notef(c, "going on from %s: nodes %d, open subtrees %d",
			path, kept.From.Nodes, len(kept.From.Open))
	}
	return nil
}
