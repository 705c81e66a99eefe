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
		if missing, bound := trees.roots[tree].missing(); missing != nil && bound >= elsewhere {
			gap, elsewhere = fmt.Sprintf("[%s] of tree %d", c.describe(missing), tree), bound
		}
	}
	switch best := trees.best; {
	case v.LowerBound == v.Cost:
		return fmt.Errorf("%s, but its own plan costs %v", claimed, v.Cost)
	case elsewhere > best.bound:
		return fmt.Errorf("%s, but shows only %v: the subtree %s is missing", claimed, v.LowerBound, gap)
	case best.place == proof.Place{}:
		return fmt.Errorf("%s, but no tree shows more than the %v of the customers' cheapest choices", claimed, v.LowerBound)
	default:
		return fmt.Errorf("%s, but %v, the weakest leaf of its best tree, shows only %v", claimed, best.place, v.LowerBound)
	}
}

// missing returns a subtree below this one that has no leaf, if there is one, and the
// least bound of the finished parts.
func (s *subtree) missing() (gap *subtree, bound float64) {
	if len(s.children) == 0 && s.finished {
		return nil, s.bound
	} else if len(s.children) == 0 {
		return s, math.Inf(1)
	}
	bound = math.Inf(1)
	for _, child := range s.children {
		if child.finished {
			bound = min(bound, child.bound)
			continue
		}
		below, least := child.missing()
		gap, bound = below, min(bound, least)
	}
	if gap == nil {
		gap = &subtree{parent: s, branch: s.children[0].branch ^ 1}
	}
	return gap, bound
}

func (c *checker) describe(s *subtree) string {
	const mostShown = 12
	var words []string
	earlier := 0
	for ; s.parent != nil; s = s.parent {
		if len(words) == mostShown {
			earlier++
			continue
		}
		verb := map[bool]string{true: "open", false: "close"}[s.branch.Open()]
		words = append(words, fmt.Sprintf("%s %.40q", verb, c.in.Site(s.branch.Site()).Name))
	}
	if earlier > 0 {
		words = append(words, fmt.Sprintf("%d branches", earlier))
	}
	slices.Reverse(words)
	return strings.Join(words, ", ")
}
