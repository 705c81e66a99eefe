package heuristics

import (
	"context"
	"fmt"
	"math/rand/v2"

	"uflh/eval"
	"uflh/instance"
	"uflh/internal/gate"
	"uflh/internal/parallel"
	"uflh/run"
)

// Greedy opens the site that lowers the cost most, while there is one. It begins
// from the start, if one is given, and ends by itself on one thread. On a map of over 2²⁵ list
// entries, it chooses only among the sites on the heads of the lists, as do [Descent] and [Restart].
func Greedy(ctx context.Context, in *instance.Instance, settings Settings) (Result, error) {
	settings.Threads = 1
	return launch(ctx, in, settings, func(w *Walker, _ int) {
		w.construct(1)
		if w.tables.Violations() > 0 {
			w.Descend() // opening alone found no feasible plan
		}
		if w.Next() {
			w.stop.reason = run.Converged
		}
	})
}

// Descent makes open, close and swap moves until none pays, from the
// greedy plan and then from random ones. An iteration is one restart, so one
// iteration on one thread gives the greedy plan's local optimum.
func Descent(ctx context.Context, in *instance.Instance, settings Settings) (Result, error) {
	return launch(ctx, in, settings, func(w *Walker, thread int) {
		w.begin(thread)
		// Here Next counts the descent that has just been made, so the last one allowed starts no other.
		for w.Next() && w.stop.iterations != w.stop.maxIterations {
			w.restartAt(w.randomPlan())
		}
		w.Next() // only sets the reason for stopping
	})
}

// Restart runs episodes of the improvers on every thread. Each begins at a local optimum: first
// the greedy plan's, then that of a random plan, of one between two of the thread's best, or of
// a cheap cover where reaching every customer is the hard part.
func Restart(ctx context.Context, in *instance.Instance, settings Settings, first Improver, more ...Improver,
) (Result, error) {
	return launch(ctx, in, settings, endlessEpisodes(append([]Improver{first}, more...)))
}

// task is what one thread of a search does.
type task func(w *Walker, thread int)

// launch runs a task on every thread, on one grid for the whole run. That grid is never renewed, so it holds
// as much as it can. Only on a map of over 2²⁵ entries is it truncated, around a random plan.
func launch(ctx context.Context, in *instance.Instance, settings Settings, task task) (Result, error) {
	return supervise(ctx, in, settings, func(p *problem, stop stopRules) Result {
		l := usualLimits(in)
		l.locatedEntries, l.poolEntries = affordableEntries(in, 1<<25), affordableEntries(in, 1<<25)
		m, start := newMainPlan(in, p, settings.Seed, l), settings.Start
		if start == nil && m.truncated {
			start = m.randomPlan()
		}
		p, err := m.problemAround(stop.ctx, start, settings.threads())
		if err != nil {
			return Result{StopReason: run.ReasonOf(stop.ctx)}
		}
		return runWalkers(p, settings, stop, task)
	})
}

// supervise does what comes before and after any search. It checks the settings and the start,
// sets up the stop rules, and gives the result its status.
func supervise(ctx context.Context, in *instance.Instance, settings Settings, search func(*problem, stopRules) Result,
) (Result, error) {
	if err := settings.check(); err != nil {
		return Result{}, err
	}
	p := newProblem(in)
	if p == nil {
		return Result{Status: run.Infeasible, StopReason: run.Proved}, nil
	}
	stop := stopRules{maxIterations: settings.Iterations, target: settings.Target}
	stop.gate = gate.New(in, run.Searching, settings.Progress)
	if settings.Start != nil {
		if _, err := stop.gate.Offer(settings.Start); err != nil {
			return Result{}, fmt.Errorf("start: %w", err)
		}
	}
	start := stop.gate.Best()
	if settings.TimeLimit > 0 {
		stop.ctx, stop.cancel = context.WithTimeout(ctx, settings.TimeLimit)
	} else {
		stop.ctx, stop.cancel = context.WithCancel(ctx)
	}
	defer stop.cancel()

	result := search(p, stop)
	result.Plan, result.Status = cheaper(start, result.Plan), run.Feasible
	if result.Plan == nil {
		result.Plan, _ = stop.gate.Offer(p.largestPlan()) // a last resort, which may be infeasible
	}
	if result.Plan == nil {
		result.Status = run.Unknown
	}
	return result, nil
}

// runWalkers runs a task on every thread and gathers the result. Threads share
// nothing but the gate, so their timing cannot change what each one finds.
func runWalkers(p *problem, settings Settings, stop stopRules, task task) Result {
	stop.patience = settings.patience(p.grid.Entries())
	start := settings.Start
	if start == nil {
		start = p.forced
	}
	walkers := make([]*Walker, settings.threads())
	parallel.Do(len(walkers), func(thread int) {
		w := newWalker(p, stop, start, rand.New(rand.NewPCG(settings.Seed, uint64(thread))))
		task(w, thread)
		w.report()
		walkers[thread] = w
	})
	result := Result{StopReason: walkers[0].stop.reason}
	for _, w := range walkers {
		result.Plan = cheaper(result.Plan, w.stop.reported)
		result.Iterations += w.stop.iterations
		// A reason that stops all threads counts before one that stops a single thread.
		stopsAll := w.stop.reason != run.Converged && w.stop.reason != run.IterationLimit
		if stopsAll && result.StopReason != run.TargetReached {
			result.StopReason = w.stop.reason
		}
	}
	return result
}

// cheaper returns the cheaper of two plans, either of which may be nil.
func cheaper(a, b *eval.Plan) *eval.Plan {
	if a == nil || b != nil && b.Cost < a.Cost {
		return b
	}
	return a
}
