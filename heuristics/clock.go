package heuristics

import (
	"context"

	"uflh/internal/gate"
	"uflh/run"
)

// clock holds a walker's stop rules. Time is counted in work, the list entries
// touched, so that a run which no real clock ends can be replayed.
type clock struct {
	ctx      context.Context
	cancel   context.CancelFunc // stops the other walkers
	gate     *gate.Gate         // nil in a region
	limit    int64              // iterations; 0 for none
	patience int64              // work; 0 for no end
	target   *float64

	iterations                   int64
	improvedAt, sentAt, polledAt int64
	reason                       run.StopReason
}

// pollWork is the work between looks at the context.
const pollWork = 1 << 14

func (w *Walker) work() int64 { return w.Tables.Work() + w.scan.work }

// Next counts an iteration, and reports whether the search may make it.
func (w *Walker) Next() bool {
	c := &w.clock
	w.scan.work += 64 // an iteration without a move takes time too
	if w.unsent && (w.work()-c.sentAt >= 4*int64(w.grid.Customers()) || w.atTarget()) {
		w.send()
	}
	switch {
	case w.halted():
	case c.limit > 0 && c.iterations >= c.limit:
		c.reason = run.IterationLimit
	case c.patience > 0 && w.work()-c.improvedAt > c.patience:
		c.reason = run.Converged
	default:
		c.iterations++
	}
	return c.reason == ""
}

// halted reports whether the walker must stop now, within an iteration.
func (w *Walker) halted() bool {
	c := &w.clock
	if work := w.work(); c.reason == "" && work-c.polledAt >= pollWork {
		if c.polledAt = work; c.ctx.Err() != nil {
			c.reason = run.ReasonOf(c.ctx)
		}
	}
	return c.reason != ""
}

func (w *Walker) atTarget() bool {
	return w.clock.target != nil && reaches(w.grid.Cost(w.best.value), *w.clock.target)
}

// send passes the best plan through the gate.
func (w *Walker) send() {
	c := &w.clock
	w.unsent, c.sentAt = false, w.work()
	plan, err := c.gate.Offer(w.best.open)
	if err != nil {
		return
	}
	w.sent = cheaper(w.sent, plan)
	if c.target != nil && reaches(plan.Cost, *c.target) {
		c.reason = run.TargetReached
		c.cancel()
	}
}

// reaches allows for the last digits by which a sum of decimals can miss a decimal.
func reaches(cost, target float64) bool {
	return cost <= target+1e-15*max(target, -target)
}
