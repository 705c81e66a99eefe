package check

import (
	"math"
	"math/big"
)

// costsRead yields the finite costs that the bounds rest on. The unit of these is
// enough: rounding all others down to it would leave every bound as it is.
func (c *checker) costsRead(yield func(float64) bool) {
	all := func(costs ...float64) bool {
		for _, cost := range costs {
			if !math.IsInf(cost, 1) && !yield(cost) {
				return false
			}
		}
		return true
	}
	for j, l := range c.lists {
		for _, e := range l.entries {
			if !yield(e.cost) {
				return
			}
		}
		if !all(l.rest, c.in.UnservedCost(j)) {
			return
		}
	}
	all(c.fixed...)
}

// unit returns the costs' greatest common divisor, or nil where they are not
// decimals of at most 15 digits at a common number of places.
func (c *checker) unit() *big.Rat {
	const most = 1e15
	power, largest := 1.0, 0.0
	for cost := range c.costsRead {
		for math.RoundToEven(cost*power)/power != cost && power <= most {
			power *= 10
		}
		if largest = max(largest, math.Abs(cost)); power > most || largest*power > most {
			return nil
		}
	}
	var divisor int64
	for cost := range c.costsRead {
		for other := int64(math.RoundToEven(math.Abs(cost) * power)); other != 0 && divisor != 1; {
			divisor, other = other, divisor%other
		}
	}
	return big.NewRat(max(divisor, 1), int64(power))
}

// roundUp returns the least multiple of the unit that a finite bound allows.
//
// The bound is on the costs as float64 has them, each within 2^−53 of its decimal. A
// plan's terms add up, in absolute value, to at most |its cost| + 2 × profits.
func (c *checker) roundUp(bound float64, unit *big.Rat) float64 {
	least := new(big.Rat).SetFloat64(bound)
	if !unit.IsInt() {
		least.Sub(least, new(big.Rat).SetFloat64(0x1p-52*(math.Abs(bound)+2*c.profits)))
	}
	least.Quo(least, unit).Neg(least)
	count := new(big.Int).Div(least.Num(), least.Denom()) // rounds down
	rounded, _ := least.SetInt(count.Neg(count)).Mul(least, unit).Float64()
	return rounded
}
