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

// seenSites finds a site that a list repeats, without being cleared for each list.
type seenSites struct {
	by    []int // by site: the last list that held it
	lists int   // checked so far
}

// checkEntries checks a list of different sites among all, with a cost or an amount for each.
func checkEntries[I int | int32](seen *seenSites, all []Site, sites []I, values []float64, what string) error {
	if len(values) != len(sites) {
		return fmt.Errorf("it has %d %ss for %d sites", len(values), what, len(sites))
	}
	seen.by, seen.lists = append(seen.by, make([]int, len(all)-len(seen.by))...), seen.lists+1
	by, list := seen.by, seen.lists
	for k, i := range sites {
		switch {
		case i < 0 || int(i) >= len(by):
			return fmt.Errorf("its list holds site index %d, but there are %d sites", i, len(by))
		case by[i] == list:
			return fmt.Errorf("its list repeats site %q", all[i].Name)
		case !validCost(values[k]):
			return valid.Cost(fmt.Sprintf("the %s at site %q", what, all[i].Name), &values[k])
		}
		by[i] = list
	}
	return nil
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
