package branch

import (
	"math"

	"uflh/instance"
	"uflh/internal/exactsum"
	"uflh/internal/scale"
	"uflh/run"
)

// tolerance is the share of a plan's cost by which another must be cheaper to
// count, where the costs have no common unit. It is a few steps of float64.
const tolerance = 2e-15

// costRules knows how close to a plan's cost a bound must come to prove it.
type costRules struct {
	unit    float64 // every cost is a whole multiple of it; 0 where there is none
	profits float64 // the most that a plan can earn, where costs are rounded decimals; else 0
	ceiling float64 // above every plan's cost
}

func newCostRules(in *instance.Instance) costRules {
	survey := scale.Of(in)
	rules := costRules{ceiling: ceiling(in)}
	if survey.Decimal > 0 {
		rules.unit = float64(commonDivisor(in, survey.Decimal)) / survey.Decimal
	}
	if survey.Decimal > 1 {
		rules.profits = profits(in)
	}
	return rules
}

func commonDivisor(in *instance.Instance, decimal float64) int64 {
	var divisor int64
	for costs := range scale.Costs(in) {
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

// proof returns the bound that leaves no room for a plan cheaper than cost. With
// no plan yet, it is the bound that leaves no room for any.
//
// A decimal is off by at most ulp/2 of itself in float64. The terms of a plan that
// costs no more add up, in absolute value, to at most |cost| + 2·profits, however
// large the costs that it avoids. The noise covers that for both plans.
func (r costRules) proof(cost float64) float64 {
	if math.IsInf(cost, 1) {
		return r.ceiling
	}
	if noise := 4 * ulp * (math.Abs(cost) + r.profits + r.unit); noise < r.unit/2 {
		return cost - r.unit + noise
	}
	return cost - tolerance*math.Abs(cost)
}

// withinGap returns a bound that brings a cost within a gap, however it rounds.
func withinGap(cost, gap float64) float64 {
	bound := cost - min(gap, 1)*(1-1e-9)*math.Abs(cost)
	if run.Gap(cost, bound) > gap {
		return math.Nextafter(bound, cost)
	}
	return bound
}
