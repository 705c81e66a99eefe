// Package down rounds towards minus infinity, so that a lower bound stays one.
package down

import (
	"math"

	"uflh/internal/exactsum"
)

// Add returns the greatest float64 that is not above a + b.
func Add(a, b float64) float64 {
	sum := a + b
	if sum-a > b || sum-b > a { // one of the two differences is exact
		return math.Nextafter(sum, math.Inf(-1))
	}
	return sum
}

// Total returns the greatest float64 that is not above the sum, which it spends.
func Total(sum *exactsum.Sum) float64 {
	nearest := sum.Float()
	sum.Add(-nearest)
	if sum.Float() < 0 {
		return math.Nextafter(nearest, math.Inf(-1))
	}
	return nearest
}
