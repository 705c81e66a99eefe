// Package exact proves plans optimal. It takes a start, and returns a plan, a
// lower bound and a status.
package exact

import (
	"context"
	"math"

	"uflh/exact/branch"
	"uflh/exact/highs"
	"uflh/exact/internal/restate"
	"uflh/exact/model"
	"uflh/instance"
	"uflh/internal/engine"
	"uflh/internal/gate"
	"uflh/run"
)

// Engine is an exact solver.
type Engine = engine.Name

// The engines.
const (
	Builtin Engine = engine.Builtin // branch and bound on Model 2, in Go
	HiGHS   Engine = engine.HiGHS   // the HiGHS library, loaded at run time
)

// Settings control an exact solve. Its fields are Engine, Model, Start, Gap, Threads, Seed and
// Progress, which mean what they do in uflh.Options. The zero value is a cold solve by the
// built-in engine on all cores. The context carries the time limit.
type Settings = engine.Settings

// Result is the outcome of an exact solve. Its fields are Plan, Status, StopReason,
// LowerBound, RootBound, Nodes and Done, and HiGHS's SimplexIterations, StartAccepted and
// ConfirmedByBuiltin, which mean what they do in uflh.Result.
type Result = engine.Result

// Solve looks for an optimal plan and proves it. The end of the context is no
// error: the result holds the best plan and bound so far, and the reason.
func Solve(ctx context.Context, in *instance.Instance, settings Settings) (Result, error) {
	if err := Check(in, settings); err != nil {
		return Result{}, err
	}
	if in.Obstacle() != "" {
		inf := math.Inf(1)
		return Result{Status: run.Infeasible, StopReason: run.Proved, LowerBound: inf, RootBound: -inf, Done: 1}, nil
	}
	g, err := engine.OpenGate(in, settings)
	if err != nil {
		return Result{}, err
	}
	defer g.Close()
	if settings.Engine == HiGHS {
		return solveWithHiGHS(ctx, in, settings, g)
	}
	floor := restate.BaseOf(in).Bound(0, true) // for a solve that is stopped before it has a better bound
	g.Raise(floor, 0)
	result, err := solveBuiltin(ctx, in, settings, g)
	result.LowerBound = max(result.LowerBound, floor)
	return result, err
}

// Check reports why [Solve] would refuse the settings, such as a missing HiGHS library
// or too large a model, so that a caller can find out before it looks for a start.
func Check(in *instance.Instance, settings Settings) error {
	if err := engine.Check(settings); err != nil || settings.Engine != HiGHS {
		return err
	}
	if _, err := highs.Load(); err != nil {
		return err
	}
	_, err := model.Measure(in, kindOf(settings))
	return err
}

// solveBuiltin runs the built-in engine from the gate's plan.
func solveBuiltin(ctx context.Context, in *instance.Instance, settings Settings, g *gate.Gate) (Result, error) {
	settings.Engine, settings.Model = Builtin, ""
	engine.HooksOf(&settings).Gate = g
	return branch.Solve(ctx, in, settings)
}
