package uflh

import (
	"context"
	"fmt"
	"math"
	"time"

	"uflh/exact"
	"uflh/instance"
	"uflh/internal/conflict"
	"uflh/run"
)

// explain says why an instance is infeasible.
func (s *solver) explain(ctx context.Context, result *Result) (err error) {
	result.Obstacle = s.in.Obstacle()
	if rules := s.in.RuleSet(); result.Obstacle == "" && rules.CountsOnly() && rules.Stated().MaxDistance == nil {
		// Opening every usable site would serve everyone, so the maximum is to blame.
		_, most := rules.Size()
		result.Obstacle = fmt.Sprintf("the maximum of %d open sites is too few to serve every customer", most)
	} else if result.Obstacle == "" {
		result.Obstacle = "the rules cannot all hold"
	}
	if s.options.NoConflict {
		return nil
	}
	// Fewer rules can be far harder to prove infeasible, and the answer itself is known.
	ctx, cancel := context.WithTimeout(ctx, max(time.Minute, 10*time.Since(s.began)))
	defer cancel()
	result.Conflict, result.ConflictMinimal, err = conflict.Of(ctx, s.in, s.anyPlan)
	return err
}

// anyPlan is a [conflict.FindPlan].
func (s *solver) anyPlan(ctx context.Context, in *instance.Instance) (open []int, status run.Status, err error) {
	const mostRepriced = 1 << 22
	if in.Obstacle() != "" {
		return nil, run.Infeasible, nil
	}
	if in.Entries() <= mostRepriced { // without costs more customers are equal, and any bound above 0 is a proof
		free, err := in.Repriced(ctx, func(int) float64 { return 0 }, func(int, float64) float64 { return 0 })
		if err == nil {
			in = free
		}
	}
	helper := s.helper(in, nil)
	helper.options.Engine, helper.options.Model = exact.Builtin, "" // which is the quicker at many small solves
	result, err := helper.anyBelow(ctx, math.Inf(1))
	if result.Plan != nil {
		return result.Plan.Open, run.Feasible, err
	}
	return nil, result.Status, err
}

// anyBelow stops at the first plan that is cheaper than a cost, or at a bound that rules those out.
func (s *solver) anyBelow(ctx context.Context, cost float64) (Result, error) {
	ctx, found := context.WithCancel(ctx)
	defer found()
	s.below, s.options.Progress = &cost, func(p run.Progress) {
		if p.Cost < cost {
			found()
		}
	}
	return s.cheapest(ctx)
}
