package instance

import (
	"fmt"
	"slices"

	"uflh/internal/rulename"
)

// Obstacle names one customer or limit that alone leaves the instance without a
// feasible plan. It returns "" where there is none; the instance may then still
// be infeasible, through several rules together.
func (in *Instance) Obstacle() string {
	rules := in.rules
	forced, usable := rules.count[ForcedOpen], rules.count[ForcedOpen]+rules.count[Free]
	switch {
	case rules.minOpen > usable:
		return fmt.Sprintf("the minimum of %d open sites is more than the %d that can be opened", rules.minOpen, usable)
	case rules.minOpen > rules.maxOpen:
		return fmt.Sprintf("the minimum of %d open sites is above the maximum of %d", rules.minOpen, rules.maxOpen)
	case forced > rules.maxOpen:
		return fmt.Sprintf("the maximum of %d open sites is below the %d that are forced open", rules.maxOpen, forced)
	}
	for r := 1; r < len(rules.rows); r++ {
		if _, ok := rules.rows[r].left(rules.states); !ok {
			return fmt.Sprintf("no choice of sites keeps the rule %q", rules.rows[r].Name)
		}
	}
	anyUsable, anyForced := in.reachedBy(Free, ForcedOpen), in.reachedBy(ForcedOpen)
	for j, customer := range in.customers {
		if customer.UnservedCost != nil {
			continue
		}
		switch {
		case in.ListLength(j) == 0 && rules.maxDistance != nil:
			return fmt.Sprintf("customer %q must be served but has no site within the maximum distance", customer.Name)
		case in.ListLength(j) == 0:
			return fmt.Sprintf("customer %q must be served but lists no site", customer.Name)
		case !anyUsable(j):
			return fmt.Sprintf("customer %q must be served but every site on its list is forced closed", customer.Name)
		case forced == rules.maxOpen && !anyForced(j):
			return fmt.Sprintf("customer %q must be served but the maximum of %d open sites "+
				"leaves no room for one on its list", customer.Name, rules.maxOpen)
		}
	}
	return ""
}

// Restriction names one thing that may rule out a plan with an open site: a rule, a competitor, or a customer who
// must be served and cannot be at every site. It returns "" where there is none.
func (in *Instance) Restriction() string {
	for k, name := range in.RuleNames() {
		isLinear := k == 0 && len(in.rules.linear) > 0 // whatever it is called
		if isLinear || name != rulename.MinOpen(1) && name != rulename.MaxDistance {
			return fmt.Sprintf("it has the rule %q", name)
		}
	}
	if i := slices.IndexFunc(in.sites, func(site Site) bool { return site.Competitor }); i >= 0 {
		return fmt.Sprintf("site %q is a competitor's", in.sites[i].Name)
	}
	for j, customer := range in.customers {
		switch {
		case customer.UnservedCost != nil:
		case len(in.rules.far.of(j)) > 0:
			return fmt.Sprintf("it has the rule %q, and customer %q must be served but prefers a site that is too far",
				rulename.MaxDistance, customer.Name)
		case in.ListLength(j) < len(in.sites):
			return fmt.Sprintf("customer %q must be served, but has a partial list: it lists only %d of the %d sites",
				customer.Name, in.ListLength(j), len(in.sites))
		}
	}
	return ""
}

// reachedBy returns a test of whether a customer lists a site in one of the states.
func (in *Instance) reachedBy(states ...State) func(j int) bool {
	kept, others := make([]bool, len(in.sites)), 0
	for i, site := range in.sites {
		kept[i] = slices.Contains(states, site.State)
		if !kept[i] {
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
