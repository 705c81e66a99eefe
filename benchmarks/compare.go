package benchmarks

import (
	"math"

	"uflh/internal/stats"
)

// Comparison is Wilcoxon's two-sided signed-rank test between two methods. Each
// instance gives one pair: the methods' means over the seeds for which both have
// the measure.
type Comparison struct {
	Measure            string // "gap" or "primal integral"
	First, Second      string
	Wins, Ties, Losses int     // instances on which First is better, equal and worse
	P                  float64 // 1 where no instance tells them apart
	AdjustedP          float64 // by Holm's method, over all comparisons on this measure
}

// compare tests every pair of methods on one measure, of which less is better.
func (a *Analysis) compare(name string, measure func(score) float64) (family []Comparison) {
	var p []float64
	for first := range a.Methods {
		for second := first + 1; second < len(a.Methods); second++ {
			c := Comparison{Measure: name, First: a.Methods[first].Method, Second: a.Methods[second].Method}
			var differences []float64
			for _, in := range a.Instances {
				difference := meanDifference(measure, in.Methods[first].scores, in.Methods[second].scores)
				switch {
				case difference < 0:
					c.Wins, differences = c.Wins+1, append(differences, difference)
				case difference > 0:
					c.Losses, differences = c.Losses+1, append(differences, difference)
				case difference == 0:
					c.Ties++
				}
			}
			c.P = stats.SignedRank(differences)
			family, p = append(family, c), append(p, c.P)
		}
	}
	for k, adjusted := range stats.Holm(p) {
		family[k].AdjustedP = adjusted
	}
	return family
}

// meanDifference returns NaN where the two sets of runs have no seed to compare.
func meanDifference(measure func(score) float64, first, second []score) float64 {
	bySeed := map[uint64]float64{}
	for _, s := range second {
		bySeed[s.Seed] = measure(s)
	}
	var ours, theirs []float64
	for _, s := range first {
		if other, paired := bySeed[s.Seed]; paired && !math.IsNaN(measure(s)) && !math.IsNaN(other) {
			ours, theirs = append(ours, measure(s)), append(theirs, other)
		}
	}
	// Describe sums in rising order, so the same values on other seeds tie exactly.
	return stats.Describe(ours).Mean - stats.Describe(theirs).Mean
}
