// Package scale turns costs into whole numbers of ticks.
package scale

import (
	"iter"
	"math"

	"uflh/instance"
)

// Costs yields every finite cost of an instance, a slice at a time.
func Costs(in *instance.Instance) iter.Seq[[]float64] {
	return func(yield func([]float64) bool) {
		others := make([]float64, 0, in.Sites())
		for i := range in.Sites() {
			others = append(others, in.Site(i).FixedCost)
		}
		for j := range in.Customers() {
			if cost := in.UnservedCost(j); !math.IsInf(cost, 1) {
				others = append(others, cost)
			}
			if _, costs := in.List(j); !yield(costs) {
				return
			}
		}
		yield(others)
	}
}

// Binary returns the greatest power of two that keeps size × factor within limit.
func Binary(size, limit float64) float64 {
	const finest = 900 // keeps the factor finite however small the costs
	if size == 0 {
		return 1
	}
	_, exponent := math.Frexp(min(limit/size, math.Ldexp(1, finest)))
	return math.Ldexp(1, exponent-1)
}
