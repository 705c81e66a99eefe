package heuristics

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"sync"

	"uflh/eval"
	"uflh/instance"
	"uflh/internal/gate"
	"uflh/run"
)

// walk is what one thread of a search does.
type walk func(w *Walker, thread int)

// mostWhole is the most entries from coordinates that a walk works out and keeps.
const mostWhole = 1 << 25

// launch runs a walk on every thread, on one grid for the whole run.
func launch(ctx context.Context, in *instance.Instance, settings Settings, walk walk) (Result, error) {
	return conduct(ctx, in, settings, func(c clock) Result {
		l := usualLimits(in)
		l.mostWhole = mostWhole
		ch := newChart(in, settings.Seed, l)
		start := settings.Start
		if start == nil && ch.short {
			start = ch.guess()
		}
		p, err := ch.draw(c.ctx, start, nil, settings.threads())
		if err != nil {
			return Result{StopReason: run.ReasonOf(c.ctx)}
		}
		return walkAll(p, settings, c, walk)
	})
}

// conduct checks the settings, starts the clock, and completes a search's result.
func conduct(ctx context.Context, in *instance.Instance, settings Settings, search func(clock) Result) (Result, error) {
	if err := settings.check(); err != nil {
		return Result{}, err
	}
	if in.Obstacle() != "" {
		return Result{Status: run.Infeasible, StopReason: run.Proved}, nil
	}
	g := gate.New(in, run.Searching, settings.Progress)
	var start *eval.Plan
	if settings.Start != nil {
		var err error
		if start, err = g.Offer(settings.Start); err != nil {
			return Result{}, fmt.Errorf("start: %w", err)
		}
	}
	ctx, cancel := settings.deadline(ctx)
	defer cancel()

	result := search(clock{ctx: ctx, cancel: cancel, gate: g, limit: settings.Iterations, target: settings.Target})
	if result.Plan = cheaper(start, result.Plan); result.Plan == nil {
		// Stopped before any plan: opening all that is allowed is the likeliest to be one.
		p := newProblem(in, nil)
		result.Plan, _ = g.Offer(slices.Concat(p.forced, p.free)[:p.maxOpen])
	}
	if result.Status = run.Feasible; result.Plan == nil {
		result.Status = run.Unknown
	}
	return result, nil
}

// walkAll runs a walk on every thread and gathers the result. Threads share
// nothing but the gate, so their timing cannot change what each one finds.
func walkAll(p *problem, settings Settings, c clock, walk walk) Result {
	c.patience = settings.patience(p.grid.Entries())
	start := settings.Start
	if start == nil {
		start = p.forced
	}
	walkers := make([]*Walker, settings.threads())
	var group sync.WaitGroup
	for thread := range walkers {
		group.Go(func() {
			w := newWalker(p, c, start, rand.New(rand.NewPCG(settings.Seed, uint64(thread))))
			if walk(w, thread); w.unsent {
				w.send()
			}
			walkers[thread] = w
		})
	}
	group.Wait()
	var result Result
	for thread, w := range walkers {
		result.Plan = cheaper(result.Plan, w.sent)
		result.Iterations += w.clock.iterations
		if thread == 0 || result.StopReason != run.TargetReached && w.clock.reason != run.Converged && w.clock.reason != run.IterationLimit {
			result.StopReason = w.clock.reason
		}
	}
	return result
}

func newWalker(p *problem, c clock, start []int, random *rand.Rand) *Walker {
	m := p.grid.Sites()
	w := &Walker{Tables: p.grid.NewTables(start), Rand: random, problem: p, clock: c, marks: make([]bool, m)}
	w.scan.opening = slices.Repeat([]eval.Ticks{blocked}, m)
	w.scan.barred = slices.Clone(w.scan.opening)
	for _, i := range p.free {
		w.scan.barred[i] = 0
	}
	w.scan.barren = slices.Repeat([]eval.Ticks{blocked}, m)
	w.best.value, w.episode.value = unseen, unseen
	w.note()
	return w
}
