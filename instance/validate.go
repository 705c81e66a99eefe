package instance

import (
	"cmp"
	"fmt"
	"math"

	"uflh/internal/valid"
)

func validCost(cost float64) bool { return math.Abs(cost) <= valid.MaxCost }

func checkSite(site Site) error {
	if site.State > ForcedClosed {
		return fmt.Errorf("unknown state %d", site.State)
	}
	return cmp.Or(valid.Amount("the fixed cost", &site.FixedCost), valid.Amount("the capacity", site.Capacity),
		valid.Amount("the minimum load", &site.MinLoad), checkLocation(site.Location))
}

// checkRoom reports that so many more entries cannot be stored.
func (in *Instance) checkRoom(entries int) error {
	if entries > valid.MaxEntries-in.StoredEntries() {
		return fmt.Errorf("more than %d list entries", valid.MaxEntries)
	}
	return nil
}

func checkCustomer(customer Customer) error {
	return cmp.Or(valid.Cost("the unserved cost", customer.UnservedCost), valid.Amount("the demand", customer.Demand),
		checkLocation(customer.Location))
}

// checkDistance reports a greatest distance that is negative or NaN. It may be nil.
func checkDistance(limit *float64) error {
	if limit != nil && !(*limit >= 0) {
		return fmt.Errorf("the greatest distance %g is not 0 or more", *limit)
	}
	return nil
}

func checkLocation(p *Point) error {
	if p != nil && (!validCost(p.X) || !validCost(p.Y)) {
		return fmt.Errorf("the location (%g, %g) is not finite", p.X, p.Y)
	}
	return nil
}
