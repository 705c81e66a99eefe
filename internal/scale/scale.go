// Package scale turns costs into whole numbers of ticks.
package scale

import "math"

// Binary returns the greatest power of two that keeps size × factor within limit.
func Binary(size, limit float64) float64 {
	const finest = 900 // keeps the factor finite however small the costs
	if size == 0 {
		return 1
	}
	_, exponent := math.Frexp(min(limit/size, math.Ldexp(1, finest)))
	return math.Ldexp(1, exponent-1)
}
