package uflh

import (
	"context"
	"math"
	"time"

	"uflh/eval"
	"uflh/exact"
	"uflh/instance"
	"uflh/internal/trips"
	"uflh/run"
)

// shortestTrips finds the shortest longest trip, and then the cheapest plan that has it.
func (s *solver) shortestTrips(ctx context.Context) (Result, error) {
	open, status, err := s.anyPlan(ctx, s.in)
	result := Result{Status: status, HeuristicCost: math.Inf(1), RootBound: math.Inf(-1)}
	search := trips.Search{In: s.in, Distance: s.distance}
	search.Solve = func(ctx context.Context, in *instance.Instance, start []int, below float64) (exact.Result, error) {
		found, err := s.helper(in, start).anyBelow(ctx, below)
		result.Nodes, result.Iterations = result.Nodes+found.Nodes, result.Iterations+found.Iterations
		return exact.Result{Plan: found.Plan, LowerBound: found.LowerBound}, err
	}
	if err == nil && status == run.Feasible {
		err = search.Narrow(ctx, open, s.reportTrip)
	}
	result.setPlan(search.Plan, math.Inf(-1))
	result.StopReason, result.WorstDistance, result.WorstBound = run.ReasonOf(ctx), search.Longest, search.Bound
	switch {
	case err != nil:
		return Result{}, err
	case status == run.Infeasible:
		result.StopReason, result.LowerBound, result.Done = run.Proved, math.Inf(1), 1
	case search.Bound < search.Longest:
		result.Gap = run.Gap(search.Longest, search.Bound)
	case search.Plan != nil:
		return s.cheapestWithin(ctx, &search, result)
	}
	return result, nil
}

func (s *solver) distance(customer, site int) float64 {
	known := s.in.Distance(customer, site)
	if math.IsNaN(known) && s.options.Distance != nil {
		return s.options.Distance(customer, site)
	}
	return known
}

// reportTrip reports a plan that has a shorter longest trip, whatever it costs.
func (s *solver) reportTrip(plan *eval.Plan) {
	if s.options.Progress != nil {
		s.options.Progress(run.Progress{
			Phase: run.Searching, Elapsed: time.Since(s.began), Improved: true,
			Cost: plan.Cost, Open: plan.Open, LowerBound: math.Inf(-1),
		})
	}
}

// cheapestWithin solves among the plans whose longest trip is the shortest, and adds the work so far.
func (s *solver) cheapestWithin(ctx context.Context, search *trips.Search, before Result) (Result, error) {
	limited, err := search.Limited(ctx)
	if ctx.Err() != nil {
		before.StopReason = run.ReasonOf(ctx)
		return before, nil
	} else if err != nil {
		return Result{}, err
	}
	helper := s.helper(limited, search.Plan.Open)
	helper.options.Gap, helper.options.Progress = s.options.Gap, s.options.Progress
	result, err := helper.cheapest(ctx)
	if err != nil {
		return Result{}, err
	}
	result.Nodes, result.Iterations = result.Nodes+before.Nodes, result.Iterations+before.Iterations
	result.WorstDistance, result.WorstBound = search.Longest, search.Bound
	result.Plan, err = eval.Recount(s.in, result.Plan.Open)
	return result, err
}
