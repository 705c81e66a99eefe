package check

import (
	"fmt"
	"math"
	"math/big"

	"uflh/internal/proof"
	"uflh/run"
)

// tolerance is the share of a plan's terms by which a bound may fall short of its cost.
const tolerance = 1e-14

// Verdict is what a proof shows. uflh.Verdict describes the fields.
type Verdict struct {
	Status     run.Status
	Open       []int
	Cost       float64
	LowerBound float64
	Tolerance  float64
	Leaves     int64
}

// conclude holds the trailer against the best bound of the trees.
//
// The author of a proof chooses its rules, its claim and its plan. So the tolerance comes
// from the bound, which is the checker's own, and from the plan's terms only where the
// bound is that near to the plan's cost.
func (c *checker) conclude(t proof.Trailer, trees *forest) (Verdict, error) {
	v := Verdict{Status: run.Unknown, Open: t.Open, Cost: math.Inf(1), Leaves: trees.leaves}
	bound, nearCost := trees.best.bound, 0.0
	switch {
	case t.HasPlan:
		cost, profits, err := c.recount(t.Open)
		if err != nil {
			return Verdict{}, fmt.Errorf("the plan in its trailer is infeasible: %w", err)
		}
		v.Status, v.Cost, nearCost = run.Feasible, cost, tolerance*(math.Abs(cost)+profits)
		bound = min(bound, cost)
	case math.IsInf(bound, 1) || math.IsInf(t.Claim, 1) && c.aboveEveryPlan(bound):
		v.Status, v.LowerBound = run.Infeasible, math.Inf(1)
		return v, nil
	}
	rounded, unit, noise := c.roundUp(bound)
	shown, margin := max(bound, rounded-noise), tolerance*math.Abs(bound)
	if shown >= v.Cost-nearCost || unit > 2*nearCost && rounded >= v.Cost-nearCost {
		v.Status, margin = run.Optimal, nearCost
	}
	switch {
	case unit <= 2*margin:
		v.LowerBound, v.Tolerance = min(shown, v.Cost), margin
	case v.Status == run.Optimal: // a cheaper plan would be so by a whole unit
		v.LowerBound = v.Cost
	default:
		v.LowerBound = rounded
	}
	if t.Claim > max(bound, v.LowerBound)+margin {
		return Verdict{}, c.shortfall(t.Claim, v, trees)
	}
	return v, nil
}

// roundUp returns the least multiple of the costs' unit that a finite bound allows. That
// holds for the decimals as written, and less the noise for the costs as float64 has them.
// Where there is no unit, or the noise drowns it, it returns the bound and zeros.
//
// Each float64 is within 2^−53 of its decimal, and the terms of a plan add up, in
// absolute value, to at most |its cost| + 2 × profits.
func (c *checker) roundUp(bound float64) (rounded, unit, noise float64) {
	exact := c.seen.unit()
	if exact == nil {
		return bound, 0, 0
	}
	if !exact.IsInt() || math.Abs(bound) >= 1<<52 {
		noise = 0x1p-52 * (math.Abs(bound) + 2*c.profits)
	}
	unit, _ = exact.Float64()
	if unit <= 2*noise {
		return bound, 0, 0
	}
	least := new(big.Rat).SetFloat64(bound)
	least.Sub(least, new(big.Rat).SetFloat64(noise)).Quo(least, exact).Neg(least)
	count := new(big.Int).Div(least.Num(), least.Denom()) // rounds down
	rounded, _ = least.SetInt(count.Neg(count)).Mul(least, exact).Float64()
	return rounded, unit, noise
}
