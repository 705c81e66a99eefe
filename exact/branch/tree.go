package branch

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"uflh/instance"
	"uflh/internal/gate"
	"uflh/run"
)

// tree is what the workers of one solve share.
type tree struct {
	in       *instance.Instance
	gate     *gate.Gate
	settings Settings
	ctx      context.Context
	budget   *budget
	queue    queue

	// Set by the first worker before any other has a task.
	rules     costRules
	root      *node
	classical bool
	cutting   bool // cuts are looked for

	mu        sync.Mutex // for changes to goal and rootBound
	goal      atomic.Pointer[goal]
	rootBound float64
	improveAt time.Duration
}

// goal is the best plan's cost, and the bounds that follow from it.
type goal struct {
	cost   float64
	proof  float64 // a bound from here up leaves no better plan
	cutoff float64 // a bound from here up is enough for the gap asked for
}

func newTree(in *instance.Instance, g *gate.Gate, settings Settings) *tree {
	t := &tree{in: in, gate: g, settings: settings, rootBound: math.Inf(-1), improveAt: firstImprovement}
	t.budget = cmp.Or(settings.budget, &usualBudget)
	t.queue.init(t, settings.Threads)
	return t
}

func (t *tree) stopped() bool       { return t.ctx.Err() != nil }
func (t *tree) incumbent() float64  { return t.goal.Load().cost }
func (t *tree) proofBound() float64 { return t.goal.Load().proof }
func (t *tree) cutoff() float64     { return t.goal.Load().cutoff }
func (t *tree) hasPlan() bool       { return !math.IsInf(t.incumbent(), 1) }

// aim takes the goal from the gate's best plan.
func (t *tree) aim() {
	t.mu.Lock()
	defer t.mu.Unlock()
	cost := t.gate.State().Cost
	g := goal{cost: cost, proof: t.rules.proof(cost)}
	if g.cutoff = g.proof; !math.IsInf(cost, 1) {
		g.cutoff = min(g.proof, withinGap(cost, t.settings.Gap))
	}
	t.goal.Store(&g)
}

// offer passes a node's plan through the gate.
func (t *tree) offer(open []int) {
	if _, err := t.gate.Offer(open); err != nil {
		panic("branch: a node broke a rule: " + err.Error())
	}
	t.aim()
}

// fromRoot returns a task as decisions on the root, so that it holds no other node.
func (t *tree) fromRoot(from task) task {
	decisions := slices.Repeat([]decision{closed}, len(t.root.ids))
	set := func(id int32, d decision) {
		if i, found := slices.BinarySearch(t.root.ids, id); found {
			decisions[i] = d
		}
	}
	for _, id := range from.parent.opened {
		set(id, opened)
	}
	for i, id := range from.parent.ids {
		set(id, from.decisions[i])
	}
	return task{t.root, decisions, from.bound}
}

// grace is how long a stopped solve waits for its workers. On a very large
// instance they may need longer to notice, and are then left to end by themselves.
const grace = 20 * time.Millisecond

func (t *tree) solve(ctx context.Context) Result {
	if t.in.Obstacle() != "" {
		return t.result(math.Inf(1), math.Inf(1), 0)
	}
	t.ctx = ctx
	var workers sync.WaitGroup
	for index := range t.settings.Threads {
		w := &worker{tree: t, index: index, leastDropped: math.Inf(1)}
		workers.Go(func() {
			if index == 0 {
				w.begin()
			}
			w.run()
		})
	}
	done := make(chan struct{})
	go func() { workers.Wait(); close(done) }()
	select {
	case <-done:
	case <-ctx.Done():
		select {
		case <-done:
		case <-time.After(grace):
		}
	}
	return t.result(t.queue.state())
}

// result must be given the tree's bounds before it reads the best plan: a subtree
// that is missing from them has then had its plans offered.
func (t *tree) result(pending, dropped float64, nodes int64) Result {
	t.gate.Raise(min(pending, dropped), nodes)
	bound := t.gate.State().LowerBound
	t.mu.Lock()
	defer t.mu.Unlock()
	r := Result{Plan: t.gate.Best(), LowerBound: bound, RootBound: t.rootBound, Nodes: nodes}
	finished := math.IsInf(pending, 1)
	switch {
	case r.Plan == nil && finished:
		r.Status, r.StopReason = run.Infeasible, run.Proved
	case r.Plan == nil:
		r.Status, r.StopReason = run.Unknown, run.ReasonOf(t.ctx)
	case finished && dropped >= t.rules.proof(r.Plan.Cost):
		r.Status, r.StopReason, r.LowerBound = run.Optimal, run.Proved, r.Plan.Cost
	case finished:
		r.Status, r.StopReason = run.Feasible, run.GapReached
	default:
		r.Status, r.StopReason = run.Feasible, run.ReasonOf(t.ctx)
	}
	if r.Plan != nil {
		r.LowerBound, r.RootBound = min(r.LowerBound, r.Plan.Cost), min(r.RootBound, r.Plan.Cost)
	}
	return r
}

const firstImprovement = 500 * time.Millisecond

// improve gives the caller's search a sixteenth of the time so far, each time that
// has doubled.
func (t *tree) improve(w *worker) {
	if w.index != 0 || t.settings.Improve == nil {
		return
	}
	elapsed := t.gate.State().Elapsed
	if elapsed < t.improveAt {
		return
	}
	t.improveAt = 2 * elapsed
	ctx, cancel := context.WithTimeout(t.ctx, elapsed/16)
	defer cancel()
	if open := t.settings.Improve(ctx); open != nil {
		if _, err := t.gate.Offer(open); err == nil {
			t.aim()
		}
	}
}

func (t *tree) setRootBound(bound float64) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.rootBound = bound
}
