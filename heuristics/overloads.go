package heuristics

// This is the closure under capacities. To close a site never lowers the load of another. So a site that
// is overloaded while all others are open is overloaded in every plan, and must stay closed. That may
// overload more sites, which must close in turn. If capacities are the only rules, then the sites that are
// left at the end are the largest feasible plan, or there is no feasible plan at all.

import (
	"math"
	"slices"

	"uflh/instance"
)

// closeOverloaded sets those sites' states to closed. It returns false if that shows the instance
// to be infeasible: one of them is forced open, or a customer that must be served has no site left.
func closeOverloaded(in *instance.Instance, states []instance.State) bool {
	loads := in.RuleSet().Loads()
	if loads == nil {
		return true
	}
	isOpen := make([]bool, len(states))
	for i, state := range states {
		isOpen[i] = state != instance.ForcedClosed
	}
	var choosing []int // the customers that have yet to choose a site
	for j := range in.Customers() {
		choosing = append(choosing, j)
	}
	load, customersOf := make([]int64, len(states)), make([][]int, len(states))
	for len(choosing) > 0 {
		open := in.Among(slices.Clone(isOpen))
		for _, j := range choosing {
			site, _ := open.First(j)
			switch {
			case site < 0 && math.IsInf(in.UnservedCost(j), 1):
				return false
			case site < 0:
				continue
			case !in.Far(j, site):
				load[site] += loads.Demand[j]
			}
			customersOf[site] = append(customersOf[site], j)
		}
		choosing = choosing[:0]
		for i := range states {
			if !isOpen[i] || load[i] <= loads.Capacity[i] {
				continue
			}
			if states[i] == instance.ForcedOpen {
				return false
			}
			states[i], isOpen[i] = instance.ForcedClosed, false
			choosing = append(choosing, customersOf[i]...)
		}
	}
	return true
}
