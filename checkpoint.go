package uflh

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"uflh/eval"
	"uflh/exact"
	"uflh/heuristics"
	"uflh/internal/frontier"
)

// start returns the plan that the engine begins from. The search for it is made once
// for all the runs of a solve: the engine's own turns of searching go on in each.
func (s *solver) start(ctx context.Context) (found heuristics.Result, err error) {
	if s.kept == nil {
		return s.warmStart(ctx)
	}
	s.kept.Every = cmp.Or(s.options.CheckpointEvery, time.Minute)
	from := *s.kept.From
	if from.Plan == nil && s.kept.Task != frontier.Part && s.kept.Task != frontier.Judge {
		found, err = s.warmStart(ctx)
		if err == nil && found.Plan != nil {
			from.Plan = append([]int{}, found.Plan.Open...)
			_ = s.kept.Save(&from) // in case the root is long; the engine's save reports a failure
		}
		return found, err
	}
	for _, open := range [][]int{from.Plan, s.options.Start} {
		if open == nil {
			continue
		}
		plan, err := eval.Recount(s.in, open)
		if err != nil {
			return found, fmt.Errorf("start: %w", err)
		}
		if found.Plan == nil || plan.Cost < found.Plan.Cost {
			found.Plan = plan
		}
	}
	return found, nil
}

// saveFinished tells the keeper that a solve has ended without a tree.
func (s *solver) saveFinished(proved exact.Result) error {
	if s.kept == nil {
		return nil
	}
	finished := *s.kept.From
	finished.Open, finished.Pruned, finished.Bound = nil, proved.LowerBound, proved.LowerBound
	if proved.Plan != nil {
		finished.Plan = proved.Plan.Open
	}
	return s.kept.Save(&finished)
}
