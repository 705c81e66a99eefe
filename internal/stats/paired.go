package stats

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// exactPairs is the most non-zero differences for which a p-value is exact.
const exactPairs = 200

// SignedRank returns the two-sided p-value of Wilcoxon's signed-rank test on the
// differences of pairs. Zeros are dropped, and equal sizes share their mean rank.
// The value is exact, ties included, up to exactPairs differences, and from the
// normal approximation beyond.
func SignedRank(differences []float64) float64 {
	d := slices.DeleteFunc(slices.Clone(differences), func(x float64) bool { return x == 0 })
	slices.SortFunc(d, func(a, b float64) int { return cmp.Compare(math.Abs(a), math.Abs(b)) })
	ranks := make([]int, len(d)) // doubled, so that a shared rank is whole
	positive, negative := 0, 0
	for from, to := 0, 0; from < len(d); {
		for to < len(d) && math.Abs(d[to]) == math.Abs(d[from]) {
			to++
		}
		for rank := from + 1 + to; from < to; from++ {
			ranks[from] = rank
			if d[from] > 0 {
				positive += rank
			} else {
				negative += rank
			}
		}
	}
	tail := exactTail
	if len(d) > exactPairs {
		tail = normalTail
	}
	return min(1, 2*tail(ranks, min(positive, negative)))
}

// exactTail returns the chance that the ranks which win a coin toss sum to limit or less.
func exactTail(ranks []int, limit int) float64 {
	chance := make([]float64, limit+1)
	chance[0] = 1
	for _, rank := range ranks {
		for sum := limit; sum >= 0; sum-- {
			if sum >= rank {
				chance[sum] += chance[sum-rank]
			}
			chance[sum] /= 2
		}
	}
	return floats.Sum(chance)
}

func normalTail(ranks []int, limit int) float64 {
	var mean, variance float64
	for _, rank := range ranks {
		half := float64(rank) / 2
		mean, variance = mean+half, variance+half*half
	}
	return math.Erfc((mean-float64(limit))/math.Sqrt(2*variance)) / 2
}

// Holm adjusts the p-values of tests that are read together (Holm, 1979).
func Holm(p []float64) []float64 {
	order := make([]int, len(p))
	floats.Argsort(slices.Clone(p), order)
	adjusted, floor := make([]float64, len(p)), 0.0
	for k, test := range order {
		floor = max(floor, min(1, float64(len(p)-k)*p[test]))
		adjusted[test] = floor
	}
	return adjusted
}
