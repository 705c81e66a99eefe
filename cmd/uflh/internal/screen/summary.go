package screen

import (
	"fmt"
	"maps"
	"slices"

	"uflh/formats/result"
	"uflh/internal/spell"
	"uflh/run"
)

// Summary words a result for people, in a few lines whatever its size.
func Summary(doc *result.Document) string {
	s := &sheet{Document: doc}
	s.line("status", statusText(doc))
	s.line("obstacle", Printable(s.Obstacle))
	s.conflict()
	s.worstTrip()
	s.costAndBound()
	if s.Variables != nil {
		isZero := func(name string) bool { return s.Variables[name] == 0 }
		s.someOf("at 1", slices.DeleteFunc(slices.Sorted(maps.Keys(s.Variables)), isZero), s.Sites, "variable")
		s.someOf("at 0", s.Open, s.Sites, "variable")
	} else if s.Cost != nil {
		s.sites("open", s.Open)
		s.customers()
		s.line("travel", travelText(s.Travel))
		s.capacity()
		s.rules()
	}
	s.baseline()
	s.alternatives()
	if s.Proof != nil && (s.Cost != nil || s.Nodes > 0) {
		s.proof()
	}
	s.classical()
	if len(s.Mismatches) > 0 {
		s.line("check", "FAILED")
	} else if s.Mismatches != nil {
		s.line("check", "the result matches the recount")
	}
	if s.Threads > 0 {
		s.line("time", fmt.Sprintf("%.3f s on %s", s.Seconds, spell.Count(s.Threads, "thread")))
	}
	return s.String()
}

func statusText(doc *result.Document) string {
	switch reason := doc.StopReason; {
	case reason == nil || *reason == run.Proved || doc.Cost == nil && *reason == run.Converged:
		return string(doc.Status)
	case doc.Status == run.Feasible:
		return fmt.Sprintf("feasible, not proved optimal (%s)", stopReason(doc))
	}
	return fmt.Sprintf("%s (%s)", doc.Status, stopReason(doc))
}

func stopReason(doc *result.Document) string {
	return map[run.StopReason]string{
		run.Converged: "the search found nothing better", run.GapReached: "within the gap asked for",
		run.TargetReached: "target reached", run.IterationLimit: "iteration limit", run.TimeLimit: "time limit",
		run.Interrupted: "interrupted", run.PartFinished: "this part is finished",
		run.PartsMissing: "parts are missing",
	}[*doc.StopReason]
}

// figure turns a cost into what a result speaks of, which may be a profit.
func figure(doc *result.Document, cost float64) float64 {
	if doc.Profit != nil {
		return -cost
	}
	return cost
}

// measure names that figure.
func measure(doc *result.Document) string {
	switch {
	case doc.Rules.Cover != nil:
		return "covered"
	case doc.Profit != nil:
		return "profit"
	}
	return "cost"
}

// money spells a cost as that figure.
func (s *sheet) money(cost float64) string { return Cost(figure(s.Document, cost)) }

func (s *sheet) sites(label string, names []string) {
	s.someOf(label, names, s.Sites-s.Competitors, "site")
}

func (s *sheet) costAndBound() {
	spelt, bound := s.money, "lower bound"
	if s.Profit != nil {
		bound = "upper bound"
	} else if s.Variables != nil { // a polynomial's value is no money
		spelt = func(value float64) string { return spell.Digits(value, 15) }
	}
	if s.Cost != nil {
		s.line(measure(s.Document), spelt(*s.Cost)+s.partsOfCost())
	}
	if s.Proof != nil && s.LowerBound != nil {
		s.line(bound, spelt(*s.LowerBound)+gapText(s.Gap))
	}
}

func (s *sheet) partsOfCost() string {
	parts := fmt.Sprintf("fixed %s, service %s", Cost(*s.FixedCost), Cost(*s.ServiceCost))
	switch {
	case s.Rules.Cover != nil:
		return " of demand, within " + spell.Digits(*s.Rules.Cover, 9)
	case s.Variables != nil:
		return ""
	case s.Profit != nil:
		parts = fmt.Sprintf("earned %s, less fixed %s", Cost(-*s.ServiceCost), Cost(*s.FixedCost))
	}
	if *s.UnservedCost != 0 {
		parts += ", unserved " + Cost(*s.UnservedCost)
	}
	return " (" + parts + ")"
}

func gapText(gap *float64) string {
	if gap == nil {
		return ""
	}
	return " (gap " + formatGap(*gap) + ")"
}

func (s *sheet) proof() {
	text := fmt.Sprintf("built-in engine (%s)", s.Kernel)
	if s.Model != "" {
		text = "HiGHS on model " + s.Model
	}
	if s.RootBound != nil {
		text += ", root bound " + s.money(*s.RootBound)
	}
	text += ", " + spell.Count(s.Nodes, "node")
	if s.ConfirmedByBuiltin != nil && *s.ConfirmedByBuiltin {
		text += "; confirmed by the built-in engine"
	}
	s.line("proof", text)
	if len(s.MissingParts) > 0 {
		s.line("done", "all but these parts: "+ranges(s.MissingParts))
	} else if s.Done > 0 && s.Done < 1 {
		s.line("done", formatShare(s.Done)+" of the proof, as an estimate")
	}
	switch {
	case s.HeuristicCost == nil:
	case s.StartAccepted == nil:
		s.line("warm start", s.money(*s.HeuristicCost)+" from the search")
	case *s.StartAccepted:
		s.line("warm start", s.money(*s.HeuristicCost)+" from the search, taken by HiGHS")
	default:
		s.line("warm start", s.money(*s.HeuristicCost)+" from the search, not taken by HiGHS")
	}
}
