// Package branch is the built-in exact engine: branch and bound on Model 2, with a
// Lagrangian bound and no LP solver from outside.
//
// Its internal packages have three jobs. Package problem holds what is left at a node
// and recounts its bound, and is what "optimal" rests on. Packages smooth and classical
// look for multipliers, and are not trusted: any multipliers give a bound. Package tree
// branches, and shares out the work.
package branch

import (
	"context"
	"errors"
	"math"
	"runtime"

	"uflh/exact/branch/internal/smooth"
	"uflh/exact/branch/internal/tree"
	"uflh/exact/internal/restate"
	"uflh/instance"
	"uflh/internal/engine"
)

// Settings control a solve. They are those of package exact, whose Engine must be the built-in one.
type Settings = engine.Settings

// Result is the outcome of a solve, as in package exact.
type Result = engine.Result

// Solve looks for an optimal plan and proves it. When the context ends it returns
// at once, with the best plan and bound so far.
func Solve(ctx context.Context, in *instance.Instance, settings Settings) (Result, error) {
	if settings.Engine == engine.HiGHS {
		return Result{}, errors.New("package branch is the built-in engine: call HiGHS through package exact")
	}
	if err := engine.Check(settings); err != nil {
		return Result{}, err
	}
	return tree.Solve(ctx, in, settings, nil)
}

// RootBound returns Model 2's LP bound, approached from below without an LP
// solver. Rules beyond the number open may raise it past that, by the sites that they force.
// It is +Inf where the instance is plainly infeasible. When the context ends,
// the bound so far comes with the context's error.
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
