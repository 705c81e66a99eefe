// Package uflh solves the uncapacitated facility location problem with user
// preferences: a company opens sites, each customer goes to the open site that it
// likes best, and the company pays the fixed and service costs.
//
// Build an instance with package instance or read one with package formats. Then
// [Search] finds a good plan at once, and [Solve] also proves the best one optimal.
// Neither prints anything, and both may be called from several goroutines.
package uflh

import (
	"context"
	"fmt"
	"math"
	"time"

	"uflh/heuristics"
	"uflh/instance"
	"uflh/internal/checkpoint"
	"uflh/run"
	"uflh/tabu"
	"uflh/vns"
)

// Search looks for a good plan with heuristics alone. A time limit or the end of
// the context is no error: the result holds the best plan so far and the reason.
func Search(ctx context.Context, in *instance.Instance, options Options) (Result, error) {
	if err := options.check(searchCall); err != nil {
		return Result{}, err
	}
	began := time.Now()
	explorer, err := options.Method.explorer(in)
	if err != nil {
		return Result{}, err
	}
	found, err := explorer.Search(ctx, heuristics.Settings{
		Seed: options.Seed, Threads: options.Threads, Start: options.Start, Progress: options.Progress,
		TimeLimit: options.TimeLimit, Iterations: options.Iterations, Target: options.Target,
	})
	if err != nil {
		return Result{}, err
	}
	result := searched(found)
	return result.complete(in, began), nil
}

// Solve searches briefly, then hands the best plan to an exact engine, which
// improves it if it can and proves it optimal. A time limit or the end of the
// context is no error: the result holds the best plan and bound so far.
func Solve(ctx context.Context, in *instance.Instance, options Options) (Result, error) {
	s, err := newSolver(in, options, solveCall)
	if err != nil {
		return Result{}, err
	}
	if options.Checkpoint != "" {
		s.kept, err = checkpoint.Open(options.Checkpoint, in, checkpoint.Aim{Gap: options.Gap, Proof: options.Proof != nil})
		if err != nil {
			return Result{}, err
		}
	}
	return s.solve(ctx)
}

func (s *solver) solve(ctx context.Context) (Result, error) {
	in, options := s.in, s.options
	if options.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, options.TimeLimit)
		defer cancel()
	}
	found, err := s.start(ctx)
	if err != nil {
		return Result{}, err
	}
	proved, err := s.prove(ctx, s.exactSettings(found.Plan))
	if err != nil && (options.Proof == nil && s.kept == nil || proved.Status == "") {
		return Result{}, err
	}
	result := searched(found)
	result.Plan, result.Status, result.StopReason = proved.Plan, proved.Status, proved.StopReason
	result.LowerBound, result.RootBound, result.Nodes = proved.LowerBound, proved.RootBound, proved.Nodes
	result.SimplexIterations, result.StartAccepted = proved.SimplexIterations, proved.StartAccepted
	result.ConfirmedByBuiltin, result.Done = proved.ConfirmedByBuiltin, proved.Done
	if result.StopReason == run.Proved || result.StopReason == run.GapReached {
		result.Done = 1 // HiGHS makes no estimate
	}
	return result.complete(in, s.began), err
}

func (m Method) explorer(in *instance.Instance) (*heuristics.Explorer, error) {
	switch m {
	case "", Both:
		return heuristics.NewExplorer(in, tabu.Improve, vns.Improve, tabu.Improve, tabu.Improve), nil
	case VNS:
		return heuristics.NewExplorer(in, vns.Improve), nil
	case Tabu:
		return heuristics.NewExplorer(in, tabu.Improve), nil
	}
	return nil, fmt.Errorf("unknown method %q: use %q, %q or %q", m, VNS, Tabu, Both)
}

func searched(found heuristics.Result) Result {
	result := Result{
		Plan: found.Plan, Status: found.Status, StopReason: found.StopReason, Iterations: found.Iterations,
		HeuristicCost: math.Inf(1), LowerBound: math.Inf(-1), RootBound: math.Inf(-1),
	}
	if found.Plan != nil {
		result.HeuristicCost = found.Plan.Cost
	}
	return result
}

func (r Result) complete(in *instance.Instance, began time.Time) Result {
	r.Gap, r.Elapsed = math.Inf(1), time.Since(began)
	if r.Plan != nil {
		r.Gap = run.Gap(r.Plan.Cost, r.LowerBound)
	}
	if r.Status == run.Infeasible {
		if r.Obstacle = in.Obstacle(); r.Obstacle == "" {
			// Opening every usable site would serve everyone, so the maximum is to blame.
			r.Obstacle = fmt.Sprintf("the maximum of %d open sites is too few to serve every customer", in.MaxOpen())
		}
	}
	return r
}
