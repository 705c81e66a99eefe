package exactsum

import "math"

// Pair is a running total in twice the precision of float64: quicker than a [Sum],
// and a plain value. It is off by less than 2⁻⁵² of its magnitude for up to 2²⁶
// terms. A term of +Inf makes it infinite.
type Pair struct{ high, low, magnitude float64 }

// Add adds x to the total.
func (p *Pair) Add(x float64) {
	high, rest := twoSum(p.high, x)
	p.high, p.low, p.magnitude = high, p.low+rest, p.magnitude+math.Abs(x)
}

// Float returns the total, which must be finite.
func (p Pair) Float() float64 { return p.high + p.low }

// Magnitude returns the sum of the terms' absolute values.
func (p Pair) Magnitude() float64 { return p.magnitude }

// Infinite reports whether a term was infinite.
func (p Pair) Infinite() bool { return math.IsInf(p.magnitude, 1) }

// Merge adds the terms of another total.
func (p *Pair) Merge(other Pair) {
	high, rest := twoSum(p.high, other.high)
	p.high, p.low, p.magnitude = high, p.low+(other.low+rest), p.magnitude+other.magnitude
}
