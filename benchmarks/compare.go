package benchmarks

import (
	"math"

	"uflh/internal/stats"
)

// Measure is a figure on which methods are compared. Lower is better.
type Measure string

// The measures.
const (
	ByGap            Measure = "gap"
	ByPrimalIntegral Measure = "primal integral"
)

// Comparison is Wilcoxon's two-sided signed-rank test between two methods. Each
// instance gives one pair: the methods' means over the seeds for which both have
// the measure.
type Comparison struct {
	Measure            Measure
	First, Second      string
	Wins, Ties, Losses int     // instances on which First is better, equal and worse
	P                  float64 // 1 where no instance tells them apart
	AdjustedP          float64 // by Holm's method, over all comparisons on this measure
}

func (a *Analysis) compare() {
	for _, measure := range []Measure{ByGap, ByPrimalIntegral} {
		var family []Comparison
		var p []float64
		for first := range a.Methods {
			for second := first + 1; second < len(a.Methods); second++ {
				c := a.comparePair(measure, first, second)
				family, p = append(family, c), append(p, c.P)
			}
		}
		for k, adjusted := range stats.Holm(p) {
			family[k].AdjustedP = adjusted
		}
		a.Comparisons = append(a.Comparisons, family...)
	}
}

func (a *Analysis) comparePair(measure Measure, first, second int) Comparison {
	c := Comparison{Measure: measure, First: a.Methods[first].Method, Second: a.Methods[second].Method}
	var differences []float64
	for _, in := range a.Instances {
		difference := meanDifference(measure, in.Methods[first].Scores, in.Methods[second].Scores)
		switch {
		case math.IsNaN(difference):
			continue
		case difference < 0:
			c.Wins++
		case difference > 0:
			c.Losses++
		default:
			c.Ties++
		}
		differences = append(differences, difference)
	}
	c.P = stats.SignedRank(differences)
	return c
}

// meanDifference returns NaN where the two sets of runs have no seed to compare.
func meanDifference(measure Measure, first, second []Score) float64 {
	value := func(s Score) float64 {
		if measure == ByGap {
			return s.Gap
		}
		return s.PrimalIntegral
	}
	bySeed := map[uint64]float64{}
	for _, s := range second {
		bySeed[s.Run.Seed] = value(s)
	}
	var ours, theirs []float64
	for _, s := range first {
		if other, paired := bySeed[s.Run.Seed]; paired && !math.IsNaN(value(s)) && !math.IsNaN(other) {
			ours, theirs = append(ours, value(s)), append(theirs, other)
		}
	}
	// Describe sums in rising order, so the same values on other seeds tie exactly.
	return stats.Describe(ours).Mean - stats.Describe(theirs).Mean
}
