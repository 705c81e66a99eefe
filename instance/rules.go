package instance

import (
	"fmt"
	"slices"
)

// Rules are changes to what a plan may do. A nil field changes nothing.
type Rules struct {
	MinOpen, MaxOpen       *int
	ForceOpen, ForceClosed []int    // site numbers; they override the sites' own states
	UnservedCost           *float64 // for every customer that has no unserved cost of its own
}

// With returns a copy of the instance under the rules. The copy shares the lists,
// so it is cheap. Rules that no plan can meet are no error: see [Instance.Obstacle].
func (in *Instance) With(rules Rules) (*Instance, error) {
	out := *in
	if rules.MinOpen != nil {
		out.minOpen = *rules.MinOpen
	}
	if rules.MaxOpen != nil {
		out.maxOpen = *rules.MaxOpen
	}
	if least := min(out.minOpen, out.maxOpen); least < 0 {
		return nil, fmt.Errorf("the limit %d on the number of open sites is negative", least)
	}
	if err := out.force(rules.ForceOpen, rules.ForceClosed); err != nil {
		return nil, err
	}
	if rules.UnservedCost != nil {
		cost := *rules.UnservedCost
		if !validCost(cost) {
			return nil, costError("the unserved cost", cost)
		}
		out.customers = slices.Clone(in.customers)
		for j := range out.customers {
			if out.customers[j].UnservedCost == nil {
				out.customers[j].UnservedCost = &cost
			}
		}
	}
	return &out, nil
}

func (in *Instance) force(open, closed []int) error {
	in.sites = slices.Clone(in.sites)
	opened := make([]bool, len(in.sites))
	for k, i := range slices.Concat(open, closed) {
		switch {
		case i < 0 || i >= len(in.sites):
			return fmt.Errorf("cannot force site index %d: there are %d sites", i, len(in.sites))
		case k < len(open):
			in.sites[i].State, opened[i] = ForcedOpen, true
		case opened[i]:
			return fmt.Errorf("site %q is forced both open and closed", in.sites[i].Name)
		default:
			in.sites[i].State = ForcedClosed
		}
	}
	return nil
}

// Obstacle names one customer or limit that alone leaves the instance without a
// feasible plan. It returns "" where there is none; the instance may then still
// be infeasible, if serving everyone takes more sites than may be open.
func (in *Instance) Obstacle() string {
	var count [3]int
	for _, site := range in.sites {
		count[site.State]++
	}
	forced, usable := count[ForcedOpen], count[ForcedOpen]+count[Free]
	switch {
	case in.minOpen > usable:
		return fmt.Sprintf("the minimum of %d open sites is more than the %d that can be opened", in.minOpen, usable)
	case in.minOpen > in.maxOpen:
		return fmt.Sprintf("the minimum of %d open sites is above the maximum of %d", in.minOpen, in.maxOpen)
	case forced > in.maxOpen:
		return fmt.Sprintf("the maximum of %d open sites is below the %d that are forced open", in.maxOpen, forced)
	}
	anyUsable, anyForced := in.reachedBy(Free, ForcedOpen), in.reachedBy(ForcedOpen)
	for j, customer := range in.customers {
		if customer.UnservedCost != nil {
			continue
		}
		switch {
		case in.ListLength(j) == 0:
			return fmt.Sprintf("customer %q must be served but lists no site", customer.Name)
		case !anyUsable(j):
			return fmt.Sprintf("customer %q must be served but every site on its list is forced closed", customer.Name)
		case forced == in.maxOpen && !anyForced(j):
			return fmt.Sprintf("customer %q must be served but the maximum of %d open sites leaves no room for one on its list", customer.Name, in.maxOpen)
		}
	}
	return ""
}

// reachedBy returns a test of whether a customer lists a site in one of the states.
func (in *Instance) reachedBy(states ...State) func(j int) bool {
	kept, others := make([]bool, len(in.sites)), 0
	for i, site := range in.sites {
		if kept[i] = slices.Contains(states, site.State); !kept[i] {
			others++
		}
	}
	subset := in.Among(kept)
	return func(j int) bool {
		if in.ListLength(j) > others {
			return true
		}
		site, _ := subset.First(j)
		return site >= 0
	}
}
