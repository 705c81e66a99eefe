package campaign

import (
	"cmp"
	"fmt"
	"slices"

	"uflh/benchmarks"
)

// significance is the level below which Holm's p counts as significant.
const significance = 0.05

// conclusion says in words which method is ahead, by how much, and whether that is significant.
//
// Methods are ranked by the share of their runs that gave a plan, then by the mean gap, and then by
// the primal integral. The first is compared with the second, on the figure that parts them.
func conclusion(a *benchmarks.Analysis) string {
	ranked := slices.DeleteFunc(slices.Clone(a.Methods), func(f benchmarks.Figures) bool { return f.Runs == 0 })
	slices.SortStableFunc(ranked, func(f, g benchmarks.Figures) int {
		return cmp.Or(cmp.Compare(planless(f), planless(g)), cmp.Compare(f.MeanGap, g.MeanGap),
			cmp.Compare(f.PrimalIntegral, g.PrimalIntegral))
	})
	if len(ranked) == 0 || planless(ranked[0]) == 1 {
		return "No run has found a plan, so no method is ahead."
	}
	first := ranked[0]
	if len(ranked) == 1 {
		return fmt.Sprintf("Only %s has run: its mean gap is %s%%, and %d of its %d runs hit the reference.",
			first.Method, percent(first.MeanGap), first.Hits, first.Runs)
	}
	second := ranked[1]
	lead := fmt.Sprintf("%s is ahead of %s", first.Method, second.Method)
	if len(ranked) > 2 {
		lead += ", the next best"
	}
	hits := fmt.Sprintf("It hit the reference in %d of %d runs, against %d of %d.",
		first.Hits, first.Runs, second.Hits, second.Runs)
	switch {
	case planless(first) < planless(second):
		return fmt.Sprintf("%s: %d of its %d runs failed or found no plan, against %d of %d. %s "+
			"The paired tests leave such runs out, so they cannot say whether that is significant.",
			lead, first.Failed+first.NoPlan, first.Runs, second.Failed+second.NoPlan, second.Runs, hits)
	case first.MeanGap < second.MeanGap:
		return fmt.Sprintf("%s: its mean gap is %s%%, against %s%%. %s %s",
			lead, percent(first.MeanGap), percent(second.MeanGap), hits, verdict(a, "gap", first.Method, second.Method))
	case first.PrimalIntegral < second.PrimalIntegral:
		return fmt.Sprintf("%s, in speed alone: both have a mean gap of %s%%, "+
			"and its mean primal integral is %s s, against %s s. %s %s",
			lead, percent(first.MeanGap), brief(first.PrimalIntegral), brief(second.PrimalIntegral), hits,
			verdict(a, "primal integral", first.Method, second.Method))
	}
	return fmt.Sprintf("No method is ahead: %s and %s have the same mean gap, %s%%, and the same primal integral.",
		first.Method, second.Method, percent(first.MeanGap))
}

// planless returns the share of a method's runs that gave no plan.
func planless(f benchmarks.Figures) float64 { return float64(f.Failed+f.NoPlan) / float64(f.Runs) }

// verdict reports the paired test between two methods, from the side of the one that is ahead.
func verdict(a *benchmarks.Analysis, measure, ahead, behind string) string {
	c := a.Comparisons[slices.IndexFunc(a.Comparisons, func(c benchmarks.Comparison) bool {
		pair := []string{c.First, c.Second}
		return c.Measure == measure && slices.Contains(pair, ahead) && slices.Contains(pair, behind)
	})]
	if c.First != ahead {
		c.Wins, c.Losses = c.Losses, c.Wins
	}
	outcome := "The lead is not significant"
	switch {
	case c.AdjustedP < significance && c.Wins > c.Losses:
		outcome = "The lead is significant"
	case c.AdjustedP < significance:
		outcome = "The lead rests on few instances, and the paired test finds the two significantly different"
	}
	return fmt.Sprintf("%s at the %g%% level: it is better on %d of %d instances and worse on %d (Holm's p = %s).",
		outcome, 100*significance, c.Wins, c.Wins+c.Ties+c.Losses, c.Losses, brief(c.AdjustedP))
}
