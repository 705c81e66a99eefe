// Package tree is a Lagrangian branch and bound; package problem has the bound's formula. [Solve] runs
// the main loop (direct.go), which solves the root (root.go). It then shares time among the full
// tree, the passes that raise the bound, estimates and the search for plans.
//
// It decides nothing about a bound. Its one duty to "optimal" is to lose no subtree:
// each is open, or has been pruned with a bound from package problem. An open one has
// one owner at each moment:
//
//	a tree's queue, under the tree's lock, until a worker takes it
//	a worker's stack in that tree, which only that worker touches while a slice runs
//	the worker's hands, from the pop until its children are pushed
//
// Between slices no worker runs and nothing is in anyone's hands. Only then are a
// tree's bound and frontier read.
package tree

import (
	"cmp"
	"context"
	"errors"
	"math"
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	"uflh/exact/branch/internal/problem"
	"uflh/instance"
	"uflh/internal/engine"
	"uflh/internal/frontier"
	"uflh/internal/gate"
	"uflh/internal/trace"
	"uflh/run"
)

// solve is one call of [Solve].
type solve struct {
	engine.Settings
	engine.Hooks
	Tuning *Tuning

	ctx   context.Context
	in    *instance.Instance
	gate  *gate.Gate
	began time.Time
	from  *frontier.Frontier

	// Set before any worker has a subtree.
	cutoffs    problem.Cutoffs
	workers    []*worker
	root       *snapshot      // nil until the root is done
	rootForced []trace.Branch // by the rules, on the way to the root
	full       *tree
	thorough   bool // only the LP bound is wanted

	// For the goroutine that directs the solve.
	rootPruned float64 // a bound on what the root has left out of every tree
	running    *tree   // had the last slice
	passes     passes
	forecast   forecast
	searching  searching
	savedAt    time.Duration
	nextTree   int

	nodes     atomic.Int64
	incumbent atomic.Pointer[incumbent]
	mu        sync.Mutex // for changes to the incumbent, and for what follows
	bound     float64    // on every plan cheaper than the best; with a tracer, only what has been recorded
	rootBound float64    // the root's best before any cut or reduction, which is only reported
}

// incumbent is the best plan's cost, and the bound that is enough beside it.
type incumbent struct{ cost, cutoff float64 }

func newSolve(ctx context.Context, in *instance.Instance, g *gate.Gate, settings engine.Settings, t *Tuning) *solve {
	s := &solve{Settings: settings, Hooks: *engine.HooksOf(&settings), ctx: ctx, in: in, gate: g, began: time.Now()}
	s.Threads = cmp.Or(s.Threads, runtime.GOMAXPROCS(0))
	s.Tuning, s.Keeper = cmp.Or(t, new(Usual())), cmp.Or(s.Keeper, new(frontier.Keeper))
	s.rootBound, s.rootPruned = math.Inf(-1), math.Inf(1)
	s.from = cmp.Or(s.Keeper.From, frontier.Whole())
	s.bound, s.nextTree, s.passes.finished = s.from.Bound, s.from.NextTree, s.from.Passes
	s.full = newTree(0, math.Inf(1), s.from.Open, s.Threads)
	s.full.pruned, s.full.work = s.from.Pruned, s.from.Work
	s.running, s.searching.share = s.full, mostSearchShare
	s.forecast.resume(s.from)
	s.nodes.Store(s.from.Nodes)
	for index := range s.Threads {
		s.workers = append(s.workers, newWorker(s, index))
	}
	return s
}

// grace is how long a stopped solve waits for its workers. On a very large instance
// they may need longer to notice, and are then left to end by themselves, unless a
// proof or a frontier is being kept.
const grace = 20 * time.Millisecond

// Solve looks for an optimal plan and proves it. The tuning is nil outside tests. The only
// errors are a start that is not feasible, and those of the tracer and the keeper.
func Solve(ctx context.Context, in *instance.Instance, settings engine.Settings, t *Tuning) (engine.Result, error) {
	g, err := engine.OpenGate(in, settings)
	if err != nil {
		return engine.Result{}, err
	}
	defer g.Close()
	s := newSolve(ctx, in, g, settings, t)
	if s.from.Plan != nil {
		if _, err := g.Offer(s.from.Plan); err != nil {
			return engine.Result{}, errors.Join(errors.New("the saved plan does not fit the instance"), err)
		}
	}
	done := make(chan error, 1)
	go func() { done <- errors.Join(s.direct(), s.save()) }()
	var impatient <-chan struct{}
	if s.Tracer == nil && engine.HooksOf(&settings).Keeper == nil {
		impatient = ctx.Done()
	}
	select {
	case err = <-done:
	case <-impatient:
		select {
		case err = <-done:
		case <-time.After(grace):
		}
	}
	return s.result(), err
}

func (s *solve) Stopped() bool          { return s.ctx.Err() != nil }
func (s *solve) elapsed() time.Duration { return time.Since(s.began) }
func (s *solve) bestCutoff() float64    { return s.incumbent.Load().cutoff }
func (s *solve) bestCost() float64      { return s.incumbent.Load().cost }

// updateCutoff takes the incumbent from the gate's best plan.
func (s *solve) updateCutoff() {
	s.mu.Lock()
	defer s.mu.Unlock()
	cost := s.gate.State().Cost
	next := incumbent{cost, s.cutoffs.Within(cost, s.Gap)}
	if s.thorough && !math.IsInf(cost, 1) {
		next.cutoff = cost
	}
	if s.Below != nil {
		next.cutoff = min(next.cutoff, s.cutoffs.Optimal(*s.Below))
	}
	s.incumbent.Store(&next)
}

// offer passes a plan through the gate, and returns why it is not feasible.
func (s *solve) offer(open []int) error {
	if s.Tuning.Divert != nil {
		s.Tuning.Divert(open)
		return nil
	}
	_, err := s.gate.Offer(open)
	s.updateCutoff()
	return err
}

// establish reports a bound on all plans that the root has kept. In a proof it becomes
// the result's bound only if it is recorded: the tracer has a finished tree for it.
func (s *solve) establish(bound float64, recorded bool) {
	bound = min(bound, s.rootPruned)
	if s.Tuning.Watch != nil {
		s.Tuning.Watch(min(bound, s.bestCost()))
	}
	s.gate.Raise(bound, s.nodes.Load())
	if recorded || s.Tracer == nil {
		s.mu.Lock()
		defer s.mu.Unlock()
		s.bound = max(s.bound, bound)
	}
}

// result must read the bound before the best plan: the plans that the bound does not
// cover have then been offered.
func (s *solve) result() engine.Result {
	s.mu.Lock()
	defer s.mu.Unlock()
	r := engine.Result{Plan: s.gate.Best(), LowerBound: s.bound, RootBound: s.rootBound, Nodes: s.nodes.Load()}
	r.Done = s.gate.State().Done
	cost := math.Inf(1)
	if r.Plan != nil {
		cost = r.Plan.Cost
	}
	switch finished := s.incumbent.Load() != nil && s.bound >= s.cutoffs.Within(cost, s.Gap); {
	case finished && r.Plan == nil:
		r.Status, r.StopReason, r.LowerBound, r.Done = run.Infeasible, run.Proved, cost, 1
	case finished && s.bound >= s.cutoffs.Optimal(cost):
		r.Status, r.StopReason, r.LowerBound, r.Done = run.Optimal, run.Proved, cost, 1
	case finished:
		r.Status, r.StopReason, r.Done = run.Feasible, run.GapReached, 1
	case r.Plan == nil:
		r.Status, r.StopReason = run.Unknown, run.ReasonOf(s.ctx)
	default:
		r.Status, r.StopReason = run.Feasible, run.ReasonOf(s.ctx)
	}
	r.LowerBound, r.RootBound = min(r.LowerBound, cost), min(r.RootBound, cost)
	return r
}
