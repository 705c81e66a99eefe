package check

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"uflh/internal/proof"
)

// shortfall says why a claim is not reached. Nothing in this file has a say in a verdict.
func (c *checker) shortfall(claim float64, v Verdict, trees *forest) error {
	claimed := fmt.Sprintf("it claims a bound of %v", claim)
	if math.IsInf(claim, 1) {
		claimed = "it claims that there is no plan"
	}
	// The gap to name is in the unfinished tree whose finished parts have the best bound.
	gap, elsewhere := "", math.Inf(-1)
	for _, tree := range slices.Sorted(maps.Keys(trees.roots)) {
		upwards, found, bound := trees.roots[tree].missing()
		if found && bound >= elsewhere {
			gap, elsewhere = fmt.Sprintf("[%s] of tree %d", c.describe(upwards), tree), bound
		}
	}
	switch best := trees.best; {
	case v.LowerBound == v.Cost:
		return fmt.Errorf("%s, but its own plan costs %v", claimed, v.Cost)
	case elsewhere > best.bound:
		return fmt.Errorf("%s, but shows only %v: the subtree %s is missing", claimed, v.LowerBound, gap)
	case best.place == proof.Place{}:
		return fmt.Errorf("%s, but no tree shows more than the %v of the customers' cheapest choices",
			claimed, v.LowerBound)
	default:
		return fmt.Errorf("%s, but %v, the weakest leaf of its best tree, shows only %v",
			claimed, best.place, v.LowerBound)
	}
}

// missing looks for a subtree below this one that has no leaf, and returns its path from
// the last branch up. The bound is the least of the finished parts.
func (s *subtree) missing() (upwards []proof.Branch, found bool, bound float64) {
	switch {
	case s.first == nil && s.finished:
		return nil, false, s.bound
	case s.first == nil:
		return nil, true, math.Inf(1)
	}
	upwards, bound = []proof.Branch{s.first.branch.Opposite()}, math.Inf(1)
	for child := s.first; child != nil; child = child.next {
		least := child.bound
		if !child.finished {
			upwards, _, least = child.missing()
			upwards = append(upwards, child.branch)
		}
		bound = min(bound, least)
	}
	return upwards, true, bound
}

func (c *checker) describe(upwards []proof.Branch) string {
	const mostShown = 12
	var words []string
	if len(upwards) > mostShown {
		words = append(words, fmt.Sprintf("%d branches", len(upwards)-mostShown))
		upwards = upwards[:mostShown]
	}
	for _, branch := range slices.Backward(upwards) {
		verb := "close"
		if branch.Open() {
			verb = "open"
		}
		words = append(words, fmt.Sprintf("%s %.40q", verb, c.in.Site(branch.Site()).Name))
	}
	return strings.Join(words, ", ")
}
