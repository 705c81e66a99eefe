// Package branch is the built-in exact engine: branch and bound on Model 2.
//
// A node's bound is Lagrangian. Each site's fixed cost is split among the lists
// that hold it, Σ_j λ_ij = f_i, and each customer then chooses alone, with l
// running down its list:
//
//	L(λ) = Σ_j min_l [ c_lj + λ_lj + Σ_{k after l} min(0, λ_kj) ]
//
// The best λ gives Model 2's LP bound. Cuts that couple two customers raise it
// further. The multipliers are steered in float32 by a vector kernel, or in
// classical instances by the volume algorithm. Any multipliers give a bound, so
// the steering is never trusted: nodes are dropped and sites fixed only on a
// float64 recount, less a proven margin for its rounding.
package branch

import (
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"

	"uflh/eval"
	"uflh/instance"
	"uflh/internal/gate"
	"uflh/internal/trim"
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

	budget *budget // nil for the usual
}

// Result is the outcome of a solve.
type Result struct {
	Plan       *eval.Plan // nil where no feasible plan was found
	Status     run.Status
	StopReason run.StopReason
	LowerBound float64 // no plan is cheaper; +Inf for an infeasible instance
	RootBound  float64 // Model 2's LP bound, as far as it was computed; else -Inf
	Nodes      int64
}

// Solve looks for an optimal plan and proves it. When the context ends it returns
// at once, with the best plan and bound so far.
func Solve(ctx context.Context, in *instance.Instance, settings Settings) (Result, error) {
	if !(settings.Gap >= 0) || settings.Threads < 0 {
		return Result{}, errors.New("the gap and the number of threads must be 0 or more")
	}
	if settings.Threads == 0 {
		settings.Threads = runtime.GOMAXPROCS(0)
	}
	g := gate.New(in, run.Proving, settings.Progress)
	defer g.Close()
	if settings.Start != nil {
		if _, err := g.Offer(settings.Start); err != nil {
			return Result{}, fmt.Errorf("start: %w", err)
		}
	}
	return newTree(in, g, settings).solve(ctx), nil
}

// RootBound returns Model 2's LP bound, approached from below without an LP
// solver. It is +Inf where the instance is plainly infeasible. When the context
// ends, the bound so far comes with the context's error.
func RootBound(ctx context.Context, in *instance.Instance) (float64, error) {
	if in.Obstacle() != "" {
		return math.Inf(1), nil
	}
	root := newRoot(in, trim.None(in))
	if root == nil {
		return math.Inf(1), nil
	}
	const steps, mostPasses, finer = 150, 8, 100
	var r relaxation
	var proof certificate
	r.attach(root)
	bound := proof.certify(root)
	spread := root.costSpread()
	for range mostPasses {
		for range r.cool(spread, steps, func() bool { return ctx.Err() != nil }) {
			bound = max(bound, proof.certify(root))
			r.attach(root) // undoes the drift of Σλ
		}
		if spread <= math.Abs(bound) || ctx.Err() != nil {
			break
		}
		// A few huge costs, such as those of forbidden links, may have drowned the rest.
		spread /= finer
		r.restart()
	}
	return bound, ctx.Err()
}

// Kernel names the bound kernel that runs on this machine: "avx512", "avx2" or "portable".
func Kernel() string { return kernel.name }
