// Package exactsum adds float64 values without rounding on the way.
package exactsum

import "math"

// Sum is an exact running total, held as non-overlapping parts in rising order
// of magnitude (Shewchuk's expansions). The zero value is 0. Terms must be finite.
type Sum struct{ parts []float64 }

// Add adds x to the total.
func (s *Sum) Add(x float64) {
	kept := s.parts[:0]
	for _, part := range s.parts {
		var rest float64
		x, rest = twoSum(x, part)
		if rest != 0 {
			kept = append(kept, rest)
		}
	}
	kept = append(kept, x)
	s.parts = kept
}

// Float returns the float64 nearest to the total, so the order of the terms
// never shows.
func (s *Sum) Float() float64 {
	var total, rest float64
	k := len(s.parts)
	for k > 0 && rest == 0 {
		k--
		total, rest = twoSum(total, s.parts[k])
	}
	// Where rest is exactly half a step, the smaller parts decide the direction.
	if k > 0 && math.Signbit(rest) == math.Signbit(s.parts[k-1]) {
		if next := total + 2*rest; next-total == 2*rest {
			return next
		}
	}
	return total
}

// twoSum returns a+b as rounded, and what the rounding lost.
func twoSum(a, b float64) (sum, rest float64) {
	sum = a + b
	fromB := sum - a
	return sum, (a - (sum - fromB)) + (b - fromB)
}
