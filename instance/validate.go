package instance

import (
	"cmp"
	"fmt"
	"math"

	"uflh/internal/valid"
)

func validCost(cost float64) bool { return math.Abs(cost) <= valid.MaxCost }

func costError(what string, cost float64) error {
	if math.IsNaN(cost) {
		return fmt.Errorf("%s is NaN, not a number", what)
	}
	return fmt.Errorf("%s is %g, beyond the limit of ±%g", what, cost, valid.MaxCost)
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
	return cmp.Or(checkAmount("the capacity", site.Capacity), checkAmount("the minimum load", &site.MinLoad),
		checkLocation(site.Location))
}

// checkAmount reports an amount of demand that is out of range. It may be nil.
func checkAmount(what string, amount *float64) error {
	if amount != nil && (!validCost(*amount) || *amount < 0) {
		return fmt.Errorf("%s %g is not between 0 and %g", what, *amount, valid.MaxCost)
	}
	return nil
}

// checkRoom reports that so many more entries cannot be stored.
func (in *Instance) checkRoom(entries int) error {
	if entries > valid.MaxEntries-in.StoredEntries() {
		return fmt.Errorf("more than %d list entries", valid.MaxEntries)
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
