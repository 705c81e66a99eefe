package problem

import (
	"math"

	"uflh/instance"
	"uflh/internal/scale"
	"uflh/run"
)

// Tolerance is the share of a plan's cost by which another must be cheaper to
// count, where the costs have no common unit. It is a few steps of float64.
const Tolerance = 2e-15

// Cutoffs knows how close to a plan's cost a bound must come.
type Cutoffs struct{ costs scale.Survey }

// CutoffsOf surveys the costs of an instance.
func CutoffsOf(in *instance.Instance) Cutoffs { return Cutoffs{scale.Of(in)} }

// Optimal returns the bound that leaves no room for a plan cheaper than cost. With
// no plan yet, it is the bound that leaves no room for any.
//
// A decimal is off by at most ulp/2 of itself in float64. The terms of a plan that
// costs no more add up, in absolute value, to at most |cost| + 2·profits, however
// large the costs that it avoids. The noise covers that for both plans.
func (c Cutoffs) Optimal(cost float64) float64 {
	if math.IsInf(cost, 1) {
		return c.costs.Ceiling
	}
	if noise := 4 * ulp * (math.Abs(cost) + c.costs.Profits + c.costs.Unit); noise < c.costs.Unit/2 {
		return cost - c.costs.Unit + noise
	}
	return cost - Tolerance*math.Abs(cost)
}

// Within returns the least bound that makes a cost optimal or brings it within a
// gap, however that rounds.
func (c Cutoffs) Within(cost, gap float64) float64 {
	if math.IsInf(cost, 1) {
		return c.Optimal(cost)
	}
	bound := cost - min(gap, 1)*(1-1e-9)*math.Abs(cost)
	if run.Gap(cost, bound) > gap {
		bound = math.Nextafter(bound, cost)
	}
	return min(bound, c.Optimal(cost))
}
