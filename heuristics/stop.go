package heuristics

import (
	"context"

	"uflh/eval"
	"uflh/internal/gate"
	"uflh/run"
)

// stopRules says when a walker stops, and where it reports its plans until then.
type stopRules struct {
	ctx           context.Context
	cancel        context.CancelFunc // stops the other walkers
	gate          *gate.Gate         // recounts the plans; nil in a region
	maxIterations int64              // 0 for no limit
	patience      int64              // work without a better plan; 0 for no limit
	target        *float64

	iterations                       int64
	improvedAt, reportedAt, polledAt int64 // readings of the work
	unreported                       bool  // the best plan has not been through the gate
	reported                         *eval.Plan
	reason                           run.StopReason // "" while the walker goes on
}

func (w *Walker) work() int64 { return w.tables.Work() + w.scan.work }

// Next counts an iteration, and reports whether the search may make it.
func (w *Walker) Next() bool {
	s := &w.stop
	w.scan.work += 64 // an iteration without a move takes time too
	// A recount reads every customer, so it waits until the search has done as much work.
	if s.unreported && (w.work()-s.reportedAt >= 4*int64(w.grid.Customers()) || s.reached(w.grid.Cost(w.best.value))) {
		w.report()
	}
	switch {
	case w.halted():
	case s.maxIterations > 0 && s.iterations >= s.maxIterations:
		s.reason = run.IterationLimit
	case s.patience > 0 && w.work()-s.improvedAt > s.patience:
		s.reason = run.Converged
	default:
		s.iterations++
	}
	return s.reason == ""
}

// halted reports whether the walker must stop now, within an iteration.
func (w *Walker) halted() bool {
	const pollWork = 1 << 14 // between looks at the context
	s := &w.stop
	if s.reason == "" && w.work()-s.polledAt >= pollWork {
		s.polledAt = w.work()
		if s.ctx.Err() != nil {
			s.reason = run.ReasonOf(s.ctx)
		}
	}
	return s.reason != ""
}

// report passes the best plan through the gate, unless it has been there.
func (w *Walker) report() {
	s := &w.stop
	if !s.unreported {
		return
	}
	s.unreported, s.reportedAt = false, w.work()
	plan, err := s.gate.Offer(w.best.open)
	if err != nil {
		return
	}
	s.reported = cheaper(s.reported, plan)
	if s.reached(plan.Cost) {
		s.reason = run.TargetReached
		s.cancel()
	}
}

// reached reports whether a cost meets the target, but for the last digits by which a sum of
// decimals can miss a decimal.
func (s *stopRules) reached(cost float64) bool {
	return s.target != nil && cost <= *s.target+1e-15*max(*s.target, -*s.target)
}
