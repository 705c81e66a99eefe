package exact

import (
	"context"
	"errors"
	"fmt"
	"math"

	"uflh/exact/branch"
	"uflh/exact/highs"
	"uflh/exact/internal/restate"
	"uflh/exact/model"
	"uflh/instance"
	"uflh/internal/gate"
	"uflh/run"
)

// Solve looks for an optimal plan and proves it. The end of the context is no
// error: the result holds the best plan and bound so far, and the reason.
func Solve(ctx context.Context, in *instance.Instance, settings Settings) (Result, error) {
	if err := settings.Check(in); err != nil {
		return Result{}, err
	}
	if in.Obstacle() != "" {
		return Result{Status: run.Infeasible, StopReason: run.Proved, LowerBound: math.Inf(1), RootBound: math.Inf(-1), Done: 1}, nil
	}
	g := gate.New(in, run.Proving, settings.Progress)
	defer g.Close()
	if settings.Start != nil {
		if _, err := g.Offer(settings.Start); err != nil {
			return Result{}, fmt.Errorf("start: %w", err)
		}
	}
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
func (s Settings) Check(in *instance.Instance) error {
	if !(s.Gap >= 0) || s.Threads < 0 {
		return errors.New("the gap and the number of threads must be 0 or more")
	}
	switch s.Engine {
	case "", Builtin:
		if s.Model != "" && s.Model != "2" {
			return fmt.Errorf("the built-in engine solves Model 2 only: model %q needs the engine %q", s.Model, HiGHS)
		}
		return nil
	case HiGHS:
		kind, err := model.ParseKind(s.Model)
		if err != nil {
			return err
		}
		if _, err := highs.Load(); err != nil {
			return err
		}
		return model.Check(in, kind)
	}
	return fmt.Errorf("unknown engine %q: use %q or %q", s.Engine, Builtin, HiGHS)
}

// solveBuiltin runs the built-in engine from the gate's plan.
func solveBuiltin(ctx context.Context, in *instance.Instance, settings Settings, g *gate.Gate) (Result, error) {
	own := branch.Settings{
		Gap: settings.Gap, Threads: settings.Threads,
		Improve: settings.Improve, Guided: settings.Guided, Tracer: settings.Tracer, Keeper: settings.Keeper,
	}
	if start := g.Best(); start != nil {
		own.Start = start.Open
	}
	own.Progress = func(p run.Progress) {
		if p.Cost < g.State().Cost {
			_, _ = g.Offer(p.Open) // the engine's own gate has found it feasible
		}
		g.Forecast(p.Done, p.Remaining)
		g.Raise(p.LowerBound, p.Nodes)
	}
	r, err := branch.Solve(ctx, in, own)
	return Result{
		Plan: r.Plan, Status: r.Status, StopReason: r.StopReason,
		LowerBound: r.LowerBound, RootBound: r.RootBound, Nodes: r.Nodes, Done: r.Done,
	}, err
}
