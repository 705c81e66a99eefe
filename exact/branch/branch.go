// Package branch is the built-in exact engine: branch and bound on Model 2, with a
// Lagrangian bound and no LP solver from outside.
//
// Its internal packages have three jobs. Package problem holds what is left at a node
// and recounts its bound, and is what "optimal" rests on. Packages smooth and classical
// steer the multipliers, and are not trusted: any multipliers give a bound. Package tree
// branches, and shares out the work.
package branch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"

	"uflh/eval"
	"uflh/exact/branch/internal/smooth"
	"uflh/exact/branch/internal/tree"
	"uflh/exact/internal/restate"
	"uflh/instance"
	"uflh/internal/frontier"
	"uflh/internal/gate"
	"uflh/internal/trace"
	"uflh/run"
)

// Settings steer a solve. The zero value is a cold solve on all cores.
type Settings struct {
	Start    []int   // a feasible plan, or nil
	Gap      float64 // stop at this relative gap
	Threads  int     // 0 for all cores
	Progress run.Observer
	// Improve, if set, is called now and then during a long solve to look for a
	// better plan until its context ends. It returns a feasible plan or nil.
	Improve func(ctx context.Context) []int
	// Guided, if set, is called in place of Improve, with the best plan or nil. Openness
	// is by site: how far the relaxation opens it, from 0 to 1, or negative where no cheaper
	// plan opens it. It may use that many threads.
	Guided func(ctx context.Context, best []int, openness []float32, threads int) []int

	// Tracer and Keeper are how package uflh has the built-in engine write a proof and
	// keep its open work. Other modules leave them nil.
	Tracer trace.Tracer
	Keeper *frontier.Keeper

	tuning *tree.Tuning // nil for the usual
}

// Result is the outcome of a solve.
type Result struct {
	Plan       *eval.Plan // nil where no feasible plan was found
	Status     run.Status
	StopReason run.StopReason
	LowerBound float64 // no plan is cheaper; +Inf for an infeasible instance
	RootBound  float64 // Model 2's LP bound, as far as it was computed; else -Inf
	Nodes      int64
	Done       float64 // the estimated share of the proof, from 0 to 1
}

// Solve looks for an optimal plan and proves it. When the context ends it returns
// at once, with the best plan and bound so far.
func Solve(ctx context.Context, in *instance.Instance, settings Settings) (Result, error) {
	if !(settings.Gap >= 0) || settings.Threads < 0 {
		return Result{}, errors.New("the gap and the number of threads must be 0 or more")
	}
	g := gate.New(in, run.Proving, settings.Progress)
	defer g.Close()
	if settings.Start != nil {
		if _, err := g.Offer(settings.Start); err != nil {
			return Result{}, fmt.Errorf("start: %w", err)
		}
	}
	own := tree.Settings{
		Gap: settings.Gap, Threads: cmp.Or(settings.Threads, runtime.GOMAXPROCS(0)),
		Search: settings.Guided, Tracer: settings.Tracer, Keeper: settings.Keeper, Tuning: settings.tuning,
	}
	if own.Search == nil && settings.Improve != nil {
		own.Search = func(ctx context.Context, _ []int, _ []float32, _ int) []int { return settings.Improve(ctx) }
	}
	result, err := tree.Solve(ctx, in, g, own)
	return Result(result), err
}

// RootBound returns Model 2's LP bound, approached from below without an LP
// solver. It is +Inf where the instance is plainly infeasible. When the context
// ends, the bound so far comes with the context's error.
func RootBound(ctx context.Context, in *instance.Instance) (float64, error) {
	if in.Obstacle() != "" {
		return math.Inf(1), nil
	}
	bound := tree.RootBound(ctx, in, runtime.GOMAXPROCS(0))
	if math.IsInf(bound, -1) { // stopped before it had a root
		bound = restate.BaseOf(in).Bound(0, true)
	}
	return bound, ctx.Err()
}

// Kernel names the bound kernel that runs on this machine: "avx512", "avx2" or "portable".
func Kernel() string { return smooth.Kernel() }
