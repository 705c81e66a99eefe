package result

import (
	"fmt"
	"math"

	"uflh/eval"
	"uflh/instance"
	"uflh/internal/exactsum"
	"uflh/internal/spell"
)

// Capacity holds a plan's loads against the sites' limits.
type Capacity struct {
	Enforced bool   `json:"enforced"` // false where the capacities played no part in finding the plan
	Fits     bool   `json:"fits"`     // no site is over its capacity
	Loads    []Load `json:"loads"`    // of the open sites, in the plan's order
}

// Load is the demand that goes to an open site.
type Load struct {
	Site     string   `json:"site"`
	Load     float64  `json:"load"`
	Capacity *float64 `json:"capacity"` // nil for a site without one
	MinLoad  float64  `json:"min_load,omitempty"`
	Over     bool     `json:"over,omitempty"` // the load exceeds the capacity
}

// capacityOf returns a plan's loads, or nil where nothing limits them. An instance without capacities is held
// against the ignored ones, if any: they are by site, +Inf for a site without one.
func capacityOf(in *instance.Instance, plan *eval.Plan, ignored []float64) *Capacity {
	anyCapacity, anyMinimum := false, false
	for i := range in.Sites() {
		anyCapacity, anyMinimum = anyCapacity || in.Site(i).Capacity != nil, anyMinimum || in.Site(i).MinLoad > 0
	}
	if !anyCapacity && !anyMinimum && ignored == nil {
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
	c := &Capacity{Enforced: anyCapacity || ignored == nil, Fits: true, Loads: make([]Load, len(plan.Open))}
	for k, i := range plan.Open {
		site := in.Site(i)
		c.Loads[k] = Load{Site: site.Name, Load: sums[k].Float(), Capacity: site.Capacity, MinLoad: site.MinLoad}
		if !c.Enforced && !math.IsInf(ignored[i], 1) {
			c.Loads[k].Capacity = new(ignored[i])
		}
		// The rounding of decimals is no overload: 0.1 and 0.2 fit in 0.3.
		l := &c.Loads[k]
		l.Over = l.Capacity != nil && l.Load > *l.Capacity*(1+1e-13)
		c.Fits = c.Fits && !l.Over
	}
	return c
}

// warnings has a sentence for each site that is over its capacity. c may be nil.
func (c *Capacity) warnings() (warnings []string) {
	if c == nil {
		return nil
	}
	for _, l := range c.Loads {
		if l.Over {
			warnings = append(warnings,
				fmt.Sprintf("site %q gets a load of %s, over its capacity of %s; capacities are not enforced",
					l.Site, spell.Digits(l.Load, 14), spell.Digits(*l.Capacity, 14)))
		}
	}
	return warnings
}
