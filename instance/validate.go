package instance

import (
	"cmp"
	"fmt"
	"math"
)

func validCost(cost float64) bool { return math.Abs(cost) <= MaxCost }

func costError(what string, cost float64) error {
	if math.IsNaN(cost) {
		return fmt.Errorf("%s is NaN, not a number", what)
	}
	return fmt.Errorf("%s is %g, beyond the limit of ±%g", what, cost, MaxCost)
}

func checkSite(site Site) error {
	switch {
	case !validCost(site.FixedCost):
		return costError("the fixed cost", site.FixedCost)
	case site.FixedCost < 0:
		return fmt.Errorf("the fixed cost %g is negative", site.FixedCost)
	case site.State > ForcedClosed:
		return fmt.Errorf("unknown state %d", site.State)
	}
	return cmp.Or(checkAmount("the capacity", site.Capacity), checkAmount("the minimum load", &site.MinLoad), checkLocation(site.Location))
}

// checkAmount reports an amount of demand that is out of range. It may be nil.
func checkAmount(what string, amount *float64) error {
	if amount != nil && (!validCost(*amount) || *amount < 0) {
		return fmt.Errorf("%s %g is not between 0 and %g", what, *amount, MaxCost)
	}
	return nil
}

// checkRoom reports that so many more entries cannot be stored.
func (in *Instance) checkRoom(entries int) error {
	if entries > MaxEntries-in.StoredEntries() {
		return fmt.Errorf("more than %d list entries", MaxEntries)
	}
	return nil
}

func checkCustomer(customer Customer) error {
	if cost := customer.UnservedCost; cost != nil && !validCost(*cost) {
		return costError("the unserved cost", *cost)
	}
	return cmp.Or(checkAmount("the demand", customer.Demand), checkLocation(customer.Location))
}

func checkLocation(p *Point) error {
	if p != nil && (!validCost(p.X) || !validCost(p.Y)) {
		return fmt.Errorf("the location (%g, %g) is not finite", p.X, p.Y)
	}
	return nil
}

// CheckSize tells, before anything is built, whether an instance with lists of
// the given length is within the size limits.
func CheckSize(sites, customers, listLength int) error {
	switch {
	case sites < 1 || sites > MaxSites:
		return fmt.Errorf("the number of sites is %d, but must be between 1 and %d", sites, MaxSites)
	case customers < 1 || customers > MaxCustomers:
		return fmt.Errorf("the number of customers is %d, but must be between 1 and %d", customers, MaxCustomers)
	case listLength > MaxEntries/customers:
		return fmt.Errorf("%d customers with lists of %d sites are above the limit of %d list entries", customers, listLength, MaxEntries)
	}
	return nil
}
