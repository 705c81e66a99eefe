package uflh

import (
	"context"
	"time"

	"uflh/eval"
	"uflh/exact"
	"uflh/internal/alternatives"
	"uflh/internal/engine"
	"uflh/internal/gate"
	"uflh/run"
)

const mostAlternatives = 1000

// cheapestFew finds the best plan, and then its alternatives.
func (s *solver) cheapestFew(ctx context.Context) (Result, error) {
	first := ctx
	if deadline, ok := ctx.Deadline(); ok { // a fifth of the time is kept for the alternatives
		var cancel context.CancelFunc
		first, cancel = context.WithTimeout(ctx, time.Until(deadline)/5*4)
		defer cancel()
	}
	var earlier [][]int // the best plans on the way, which may be the only others where few are feasible
	observe := s.options.Progress
	s.options.Progress = func(p run.Progress) {
		if p.Improved {
			earlier = append(earlier[max(len(earlier)-s.options.Alternatives, 0):], p.Open)
		}
		if observe != nil {
			observe(p)
		}
	}
	result, err := s.cheapest(first)
	if err != nil || result.Plan == nil {
		return result, err
	}
	pool := alternatives.NewPool(s.merged.Instance, 1+s.options.Alternatives)
	pool.Seed(ctx, append([][]int{result.Plan.Open}, earlier...))
	filled, err := s.fill(ctx, pool, result)
	if err != nil {
		return result, err
	}
	result.Nodes += filled.Nodes
	if filled.StopReason != run.Proved || result.Status != run.Optimal {
		result.StopReason, result.Done = filled.StopReason, filled.Done
	}
	bound := max(filled.LowerBound, result.LowerBound)
	for _, plan := range pool.Plans() {
		next := Alternative{Plan: s.unmerged(plan), Status: run.Feasible, LowerBound: bound}
		if bound >= min(plan.Cost, next.Plan.Cost) { // the two may differ in their last digit
			next.Status, next.LowerBound = run.Optimal, next.Plan.Cost
		}
		result.Alternatives = append(result.Alternatives, next)
	}
	best := result.Alternatives[0]
	result.Status, result.Alternatives = best.Status, result.Alternatives[1:]
	result.setPlan(best.Plan, best.LowerBound)
	return result, nil
}

// fill runs the engine against the dearest plan of the pool. Its bound holds for all plans outside it.
func (s *solver) fill(ctx context.Context, pool *alternatives.Pool, best Result) (exact.Result, error) {
	g := gate.New(s.merged.Instance, run.Proving, func(p run.Progress) {
		p.Cost, p.Open, p.LowerBound, p.Improved = best.Plan.Cost, best.Plan.Open, best.LowerBound, false
		p.Elapsed, p.Nodes = time.Since(s.began), p.Nodes+best.Nodes
		s.options.Progress(p)
	})
	defer g.Close()
	g.ToBeat = pool.Add
	tellGate := func(plan *eval.Plan) {
		if plan != nil {
			_, _ = g.Offer(plan.Open) // it is feasible
		}
	}
	tellGate(pool.ToBeat())
	settings := exact.Settings{Gap: s.options.Gap, Threads: s.options.Threads, Seed: s.options.Seed}
	hooks := engine.HooksOf(&settings)
	hooks.Gate, hooks.Completions = g, func(opened, idle []int, cost float64) {
		pool.Complete(opened, idle, cost)
		tellGate(pool.ToBeat())
	}
	return s.runEngine(ctx, settings, nil)
}
