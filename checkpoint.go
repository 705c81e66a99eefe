package uflh

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"uflh/eval"
	"uflh/exact"
	"uflh/heuristics"
	"uflh/internal/engine"
	"uflh/internal/frontier"
	"uflh/internal/proof/write"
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
		if found, err = s.warmStart(ctx); err == nil && found.Plan != nil {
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

// proveKept is [solver.prove] where the open work is kept. A proof's blocks then go to the
// log, and the proof is put together from that after the last save.
func (s *solver) proveKept(ctx context.Context, settings exact.Settings) (exact.Result, error) {
	log, to := s.kept.Log, s.options.Proof
	defer log.Close()
	hooks := engine.HooksOf(&settings)
	hooks.Keeper = &s.kept.Keeper
	if log != nil {
		hooks.Tracer = write.NewBlocks(log, s.in)
	}
	proved, err := exact.Solve(ctx, s.in, settings)
	if err != nil || to == nil {
		return proved, err
	}
	if err := write.Begin(to, s.in, s.options.ProofRules); err != nil {
		return proved, err
	}
	if err := log.Replay(to); err != nil {
		return proved, fmt.Errorf("cannot write the proof: %w", err)
	}
	return proved, write.End(to, proved.LowerBound, proved.Plan)
}
