package result

import (
	"fmt"
	"math"

	"uflh/eval"
	"uflh/instance"
	"uflh/internal/exactsum"
	"uflh/internal/spell"
)

// Capacity holds a plan against capacities, which played no part in finding it.
type Capacity struct {
	Fits  bool   `json:"fits"`  // no site is over its capacity
	Loads []Load `json:"loads"` // of the open sites, in the plan's order
}

// Load is the demand that goes to an open site.
type Load struct {
	Site     string   `json:"site"`
	Load     float64  `json:"load"`
	Capacity *float64 `json:"capacity"` // nil for a site without one
}

// CapacityOf returns a plan's loads. Capacities are by site, +Inf for a site without
// one; where they are nil, so is the result.
func CapacityOf(in *instance.Instance, plan *eval.Plan, capacities []float64) *Capacity {
	if capacities == nil {
		return nil
	}
	place, sums := make([]int, in.Sites()), make([]exactsum.Sum, len(plan.Open))
	for k, i := range plan.Open {
		place[i] = k
	}
	for j, i := range plan.Assignment {
		if i != eval.Unserved {
			sums[place[i]].Add(in.Demand(j))
		}
	}
	c := &Capacity{Fits: true, Loads: make([]Load, len(plan.Open))}
	for k, i := range plan.Open {
		c.Loads[k] = Load{Site: in.Site(i).Name, Load: sums[k].Float()}
		if !math.IsInf(capacities[i], 1) {
			c.Loads[k].Capacity = new(capacities[i])
		}
		c.Fits = c.Fits && !c.Loads[k].Over()
	}
	return c
}

// Over reports whether the load exceeds the capacity, by more than the rounding of
// decimals can explain: 0.1 and 0.2 fit in 0.3.
func (l Load) Over() bool { return l.Capacity != nil && l.Load > *l.Capacity*(1+1e-13) }

// Warnings has a sentence for each site that is over its capacity. c may be nil.
func (c *Capacity) Warnings() (warnings []string) {
	if c == nil {
		return nil
	}
	for _, l := range c.Loads {
		if l.Over() {
			warnings = append(warnings, fmt.Sprintf("site %q gets a load of %s, over its capacity of %s; capacities are not enforced",
				l.Site, spell.Digits(l.Load, 14), spell.Digits(*l.Capacity, 14)))
		}
	}
	return warnings
}
