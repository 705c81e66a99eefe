// Package gate is the one way in for better plans and better bounds. It recounts
// every plan, so no method or engine is believed about a cost.
package gate

import (
	"math"
	"sync"
	"time"

	"uflh/eval"
	"uflh/instance"
	"uflh/run"
)

// reportEvery spaces the reports that bring no better plan.
const reportEvery = 100 * time.Millisecond

// Gate holds a run's best plan and bound. It is safe for concurrent use.
type Gate struct {
	// ToBeat, if set before the first offer, takes every feasible plan. It returns the one that counts
	// as the best from then on, or nil.
	ToBeat func(offered *eval.Plan) *eval.Plan

	in      *instance.Instance
	observe run.Observer
	began   time.Time

	mu       sync.Mutex
	best     *eval.Plan
	state    run.Progress
	reported time.Time
}

// New starts a run's clock. The observer may be nil.
func New(in *instance.Instance, phase run.Phase, observe run.Observer) *Gate {
	state := run.Progress{Phase: phase, Cost: math.Inf(1), LowerBound: math.Inf(-1)}
	return &Gate{in: in, observe: observe, began: time.Now(), state: state}
}

// Offer recounts a plan and keeps it if it is the cheapest so far. It returns
// the recount, or the reason why the plan is not feasible.
func (g *Gate) Offer(open []int) (*eval.Plan, error) {
	plan, err := eval.Recount(g.in, open)
	if err != nil {
		return nil, err
	}
	best := plan
	if g.ToBeat != nil {
		best = g.ToBeat(plan)
	}
	g.mu.Lock()
	defer g.mu.Unlock()
	if best != nil && best.Cost < g.state.Cost {
		g.best, g.state.Cost, g.state.Open = best, best.Cost, best.Open
		g.report(true)
	}
	return plan, nil
}

// Raise records a bound that holds for every plan cheaper than the best, and the
// number of nodes so far. A bound below an earlier one is ignored.
func (g *Gate) Raise(bound float64, nodes int64) {
	g.mu.Lock()
	defer g.mu.Unlock()
	if bound > g.state.LowerBound {
		g.state.LowerBound = bound
	}
	g.state.Nodes = max(g.state.Nodes, nodes)
	if time.Since(g.reported) >= reportEvery {
		g.report(false)
	}
}

// Forecast records the estimated share of the proof that is done, and the time left.
func (g *Gate) Forecast(done float64, remaining time.Duration) {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.state.Done, g.state.Remaining = done, remaining
}

// Best returns the best plan, or nil.
func (g *Gate) Best() *eval.Plan {
	g.mu.Lock()
	defer g.mu.Unlock()
	return g.best
}

// State returns the best cost and bound. The bound is never above the cost.
func (g *Gate) State() run.Progress {
	g.mu.Lock()
	defer g.mu.Unlock()
	return g.snapshot()
}

// Close ends the reports: once it returns, the observer is not called again.
func (g *Gate) Close() {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.observe = nil
}

func (g *Gate) snapshot() run.Progress {
	state := g.state
	state.Elapsed, state.LowerBound = time.Since(g.began), min(state.LowerBound, state.Cost)
	return state
}

func (g *Gate) report(improved bool) {
	if g.observe == nil {
		return
	}
	state := g.snapshot()
	state.Improved, g.reported = improved, time.Now()
	g.observe(state)
}
