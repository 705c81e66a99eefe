package spell

import "math"

// Change returns a change in a cost that has some parts, or 0 if binary rounding can account for it.
// So plans that tie as decimals are no better than each other.
func Change(change float64, parts ...float64) float64 {
	size := 0.0
	for _, part := range parts {
		size += math.Abs(part)
	}
	if math.Abs(change) <= 1e-13*size && change != math.Trunc(change) {
		return 0
	}
	return change
}
