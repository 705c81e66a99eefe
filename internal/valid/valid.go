// Package valid holds the limits on an instance, which package instance enforces and readers check early.
package valid

import (
	"fmt"
	"math"
	"slices"
)

// The limits.
const (
	MaxSites     = 1_000_000
	MaxCustomers = 50_000_000
	MaxEntries   = 1_500_000_000 // over all stored lists together
	MaxCost      = 1e18          // in absolute value
)

// Size tells, before anything is built, whether an instance with lists of the given length is
// within the limits.
func Size(sites, customers, listLength int) error {
	switch {
	case sites < 1 || sites > MaxSites:
		return fmt.Errorf("the number of sites is %d, but must be between 1 and %d", sites, MaxSites)
	case customers < 1 || customers > MaxCustomers:
		return fmt.Errorf("the number of customers is %d, but must be between 1 and %d", customers, MaxCustomers)
	case listLength > MaxEntries/customers:
		return fmt.Errorf("%d customers with lists of %d sites are above the limit of %d list entries",
			customers, listLength, MaxEntries)
	}
	return nil
}

// Cost reports a number that is NaN or beyond ±[MaxCost]. It may be nil.
func Cost(what string, x *float64) error {
	switch {
	case x == nil || math.Abs(*x) <= MaxCost:
		return nil
	case math.IsNaN(*x):
		return fmt.Errorf("%s is NaN, not a number", what)
	}
	return fmt.Errorf("%s is %g, beyond the limit of ±%g", what, *x, MaxCost)
}

// Amount is [Cost] for a number that may not be negative.
func Amount(what string, x *float64) error {
	if x != nil && *x < 0 {
		return fmt.Errorf("%s %g is negative", what, *x)
	}
	return Cost(what, x)
}

// Rounding reports a name that is no rounding's.
func Rounding[R ~string](rounding R) error {
	if !slices.Contains([]R{"", "none", "nearest", "down", "up"}, rounding) {
		return fmt.Errorf("unknown rounding %q: want nearest, down, up or none", string(rounding))
	}
	return nil
}
