package smooth

import (
	"math"
	"slices"

	"uflh/exact/branch/internal/problem"
)

// weights is, by customer, the size of its costs beside those of the others, about 1 on
// average. A heavy customer's multipliers have farther to go, so its temperature and its
// steps are greater in proportion. Nil weighs all alike.
type weights []float32

func (w weights) of(nd *problem.Node, j int) float32 {
	if w == nil {
		return 1
	}
	return w[nd.Row(j).Customer]
}

// weigh returns the weights of a root's customers, and the size of the differences that a
// choice of weight 1 turns on. It goes by quantiles, so that huge costs, such as those of
// forbidden links, set no scale.
func weigh(nd *problem.Node) (weights, float64) {
	const lightest, heaviest = 0.1, 100 // in medians
	spreads, last := make([]float64, nd.Rows()), int32(0)
	var costs []float64
	for j := range spreads {
		spreads[j], costs = rowSpread(nd, j, costs[:0])
		last = max(last, nd.Row(j).Customer)
	}
	fixed := positiveQuantile(nd.Fixed().AppendTo(nil), 2) * float64(nd.Sites()) / float64(nd.Rows())
	median := positiveQuantile(slices.Clone(spreads), 2)
	if median == 0 {
		return nil, fixed
	}
	mean := 0.0
	for j := range spreads {
		spreads[j] = min(spreads[j]/median, heaviest) + lightest
		mean += spreads[j] / float64(len(spreads))
	}
	byCustomer := make(weights, last+1)
	for j, spread := range spreads {
		byCustomer[nd.Row(j).Customer] = float32(spread / mean)
	}
	return byCustomer, 2*median*mean + fixed
}

// rowSpread returns how far a row's first costs lie above the cheapest of them, on
// average, and the memory that it used.
func rowSpread(nd *problem.Node, j int, costs []float64) (float64, []float64) {
	const mostEntries, outlier = 48, 8 // in lower quartiles
	_, list := nd.List(j)
	for k := range min(list.Len(), mostEntries) {
		costs = append(costs, list.At(k))
	}
	costs = slices.DeleteFunc(append(costs, nd.Fallback(j)), func(cost float64) bool { return math.IsInf(cost, 1) })
	if len(costs) == 0 {
		return 0, costs
	}
	cheapest := slices.Min(costs)
	for k := range costs {
		costs[k] -= cheapest
	}
	most, sum := outlier*positiveQuantile(costs, 4), 0.0
	for _, cost := range costs {
		sum += min(cost, most)
	}
	return sum / float64(len(costs)), costs
}

// positiveQuantile sorts some values, and returns the first q-quantile of those above 0, or 0.
func positiveQuantile(values []float64, q int) float64 {
	slices.Sort(values)
	from := slices.IndexFunc(values, func(v float64) bool { return v > 0 })
	if from < 0 {
		return 0
	}
	return values[from+(len(values)-from-1)/q]
}
