// Package scale turns costs into whole numbers of ticks.
package scale

import (
	"iter"
	"math"

	"uflh/instance"
	"uflh/internal/exactsum"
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
	Unit    float64 // every cost is a whole multiple of it; 0 where none is known
	Profits float64 // no plan earns more, where costs are rounded decimals; else 0
	Ceiling float64 // above every plan's cost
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
	if s.Ceiling = ceiling(in); s.Decimal > 0 {
		s.Unit = float64(commonDivisor(in, s.Decimal)) / s.Decimal
	}
	if s.Decimal > 1 {
		s.Profits = profits(in)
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

func commonDivisor(in *instance.Instance, decimal float64) int64 {
	var divisor int64
	for costs := range Costs(in) {
		for _, cost := range costs {
			for other := int64(math.RoundToEven(math.Abs(cost) * decimal)); other != 0; {
				divisor, other = other, divisor%other
			}
			if divisor == 1 {
				return 1
			}
		}
	}
	return max(divisor, 1)
}

func profits(in *instance.Instance) (sum float64) {
	for j := range in.Customers() {
		least := min(in.UnservedCost(j), 0)
		_, costs := in.List(j)
		for _, cost := range costs {
			least = min(least, cost)
		}
		sum -= least
	}
	return sum
}

func ceiling(in *instance.Instance) float64 {
	var total exactsum.Pair
	for i := range in.Sites() {
		total.Add(in.Site(i).FixedCost)
	}
	for j := range in.Customers() {
		dearest := in.UnservedCost(j)
		if math.IsInf(dearest, 1) {
			dearest = 0
		}
		_, costs := in.List(j)
		for _, cost := range costs {
			dearest = max(dearest, cost)
		}
		total.Add(dearest)
	}
	if total.Magnitude() == 0 {
		return 1
	}
	return total.Float() + max(total.Magnitude()/1024, math.SmallestNonzeroFloat64)
}
