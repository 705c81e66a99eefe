package smooth

import (
	"math"
	"slices"
	"testing"

	"uflh/internal/testkit"
)

func TestARowsSpreadCountsNoCostAboveEightLowerQuartiles(t *testing.T) {
	capped := 0
	for seed := range uint64(40) {
		in := testkit.Repriced(paperInstance(2+int(seed), 10, seed), func(cost float64) float64 { return cost * cost })
		nd := rootJob(in).Node
		for j := range nd.Rows() {
			_, list := nd.List(j)
			costs := list.AppendTo(nil)
			if !math.IsInf(nd.Fallback(j), 1) {
				costs = append(costs, nd.Fallback(j))
			}
			cheapest, want := slices.Min(costs), 0.0
			for k := range costs {
				costs[k] -= cheapest
			}
			most := 8 * positiveQuantile(costs, 4)
			for _, cost := range costs {
				want += min(cost, most) / float64(len(costs))
			}
			if slices.Max(costs) > most {
				capped++
			}
			if got, _ := rowSpread(nd, j, nil); math.Abs(got-want) > 1e-12*want {
				t.Errorf("seed %d, row %d: the spread is %v, not %v", seed, j, got, want)
			}
		}
	}
	if capped < 40 || capped > 360 {
		t.Errorf("%d rows of 400 had an outlier", capped)
	}
}
