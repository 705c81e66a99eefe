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

// Survey is what one pass over the costs shows.
type Survey struct {
	Largest float64 // in absolute value
	// Decimal is the least power of ten that makes every cost a whole number of at
	// most 15 digits, or 0. A cost counts as the decimal that reads as its float64.
	Decimal float64
}

// wholeLimit is the size up to which float64 tells all decimals of a length apart.
const wholeLimit = 1e15

// Of surveys the costs of an instance.
func Of(in *instance.Instance) Survey {
	s := Survey{Decimal: 1}
	for costs := range Costs(in) {
		for _, cost := range costs {
			if size := math.Abs(cost); size > s.Largest {
				s.Largest = size
			}
			for s.Decimal != 0 && math.RoundToEven(cost*s.Decimal)/s.Decimal != cost {
				if s.Decimal *= 10; s.Decimal > wholeLimit {
					s.Decimal = 0
				}
			}
		}
	}
	if s.Largest*s.Decimal > wholeLimit {
		s.Decimal = 0
	}
	return s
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
