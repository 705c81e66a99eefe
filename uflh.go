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

	"uflh/instance"
	"uflh/internal/checkpoint"
)

// Search looks for a good plan with heuristics alone. A time limit or the end of
// the context is no error: the result holds the best plan so far and the reason.
func Search(ctx context.Context, in *instance.Instance, options Options) (Result, error) {
	s, err := newSolver(in, options, searchCall)
	if err != nil {
		return Result{}, err
	}
	return s.within(ctx, s.search)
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
		aim := checkpoint.Aim{Gap: options.Gap, Proof: options.Proof != nil}
		if s.kept, err = checkpoint.Open(options.Checkpoint, in, aim); err != nil {
			return Result{}, err
		}
	}
	if options.WorstDistance {
		return s.within(ctx, s.shortestTrips)
	}
	if options.Alternatives > 0 {
		return s.within(ctx, s.cheapestFew)
	}
	return s.within(ctx, s.cheapest)
}
