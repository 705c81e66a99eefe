package branch

import (
	"context"

	"uflh/exact/branch/internal/tree"
	"uflh/instance"
	"uflh/internal/engine"
	"uflh/internal/frontier"
	"uflh/internal/trace"
)

// trial is what the tests vary in a solve: settings, hooks and tuning.
type trial struct {
	Start   []int
	Gap     float64
	Threads int
	Tracer  trace.Tracer
	Keeper  *frontier.Keeper
	tuning  *tree.Tuning
}

func try(ctx context.Context, in *instance.Instance, t trial) (Result, error) {
	settings := Settings{Start: t.Start, Gap: t.Gap, Threads: t.Threads}
	*engine.HooksOf(&settings) = engine.Hooks{Tracer: t.Tracer, Keeper: t.Keeper}
	return tree.Solve(ctx, in, settings, t.tuning)
}
