package heuristics

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"sync"

	"uflh/eval"
	"uflh/instance"
	"uflh/internal/await"
	"uflh/internal/gate"
	"uflh/run"
)

// launch runs a walk on every thread and gathers the result. Threads share
// nothing but the gate, so their timing cannot change what each one finds.
func launch(ctx context.Context, in *instance.Instance, settings Settings, walk func(w *Walker, thread int)) (Result, error) {
	if err := settings.check(); err != nil {
		return Result{}, err
	}
	if in.Obstacle() != "" {
		return Result{Status: run.Infeasible, StopReason: run.Proved}, nil
	}
	g := gate.New(in, run.Searching, settings.Progress)
	var result Result
	if settings.Start != nil {
		var err error
		if result.Plan, err = g.Offer(settings.Start); err != nil {
			return Result{}, fmt.Errorf("start: %w", err)
		}
	}
	ctx, cancel := settings.deadline(ctx)
	defer cancel()

	walkers := walkAll(in, settings, clock{ctx: ctx, cancel: cancel, gate: g}, walk)
	result.StopReason = run.ReasonOf(ctx)
	for thread, w := range walkers {
		result.Plan = cheaper(result.Plan, w.sent)
		result.Iterations += w.clock.iterations
		if thread == 0 || result.StopReason != run.TargetReached && w.clock.reason != run.Converged && w.clock.reason != run.IterationLimit {
			result.StopReason = w.clock.reason
		}
	}
	if result.Plan == nil {
		// Stopped before any plan: opening all that is allowed is the likeliest to be one.
		p := newProblem(in, nil)
		result.Plan, _ = g.Offer(slices.Concat(p.forced, p.free)[:p.maxOpen])
	}
	if result.Status = run.Feasible; result.Plan == nil {
		result.Status = run.Unknown
	}
	return result, nil
}

// walkAll returns the walkers once all have stopped; none if time ran out in set-up.
func walkAll(in *instance.Instance, settings Settings, c clock, walk func(w *Walker, thread int)) []*Walker {
	grid, err := await.Until(c.ctx, func() (*eval.Grid, error) { return eval.NewSearchGrid(c.ctx, in) })
	if err != nil {
		return nil
	}
	p := newProblem(in, grid)
	c.limit, c.target, c.patience = settings.Iterations, settings.Target, settings.patience(grid.Entries())
	start := settings.Start
	if start == nil {
		start = p.forced
	}
	walkers := make([]*Walker, cmp.Or(settings.Threads, runtime.GOMAXPROCS(0)))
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
	return walkers
}

func newWalker(p *problem, c clock, start []int, random *rand.Rand) *Walker {
	m := p.in.Sites()
	w := &Walker{Tables: p.grid.NewTables(start), Rand: random, problem: p, clock: c, marks: make([]bool, m)}
	w.scan.opening = slices.Repeat([]eval.Ticks{blocked}, m)
	w.scan.barren = slices.Repeat([]eval.Ticks{blocked}, m)
	w.best.value, w.episode.value = unseen, unseen
	w.note()
	return w
}

func (s Settings) check() error {
	switch {
	case s.Threads < 0 || s.TimeLimit < 0 || s.Iterations < 0 || s.Patience < 0:
		return errors.New("threads, time limit, iterations and patience must not be negative")
	case s.Target != nil && math.IsNaN(*s.Target):
		return errors.New("the target is NaN, not a number")
	}
	return nil
}

func (s Settings) deadline(ctx context.Context) (context.Context, context.CancelFunc) {
	if s.TimeLimit > 0 {
		return context.WithTimeout(ctx, s.TimeLimit)
	}
	return context.WithCancel(ctx)
}

// patience returns the work without a better plan after which a search ends, or 0.
func (s Settings) patience(entries int) int64 {
	const perEntry, most, forTarget = 100_000, 1_000_000_000, 20
	switch usual := min(perEntry*int64(entries+1), most); {
	case s.Patience > 0:
		return s.Patience
	case s.TimeLimit > 0 || s.Iterations > 0:
		return 0
	case s.Target != nil:
		return forTarget * usual
	default:
		return usual
	}
}
