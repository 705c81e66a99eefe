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

// addCapacity describes a plan's loads, if anything limits them, and warns of those that are over a capacity.
// An instance without capacities is held against the ignored ones, if any: by site, +Inf for a site without one.
func (d *Document) addCapacity(in *instance.Instance, plan *eval.Plan, ignored []float64) {
	anyCapacity, anyMinimum := false, false
	for i := range in.Sites() {
		anyCapacity, anyMinimum = anyCapacity || in.Site(i).Capacity != nil, anyMinimum || in.Site(i).MinLoad > 0
	}
	if !anyCapacity && !anyMinimum && ignored == nil {
		return
	}
	loads := map[int]*exactsum.Sum{eval.Unserved: {}}
	for _, i := range plan.Open {
		loads[i] = new(exactsum.Sum)
	}
	for j, i := range plan.Assignment {
		loads[i].Add(in.Demand(j))
	}
	c := &Capacity{Enforced: anyCapacity || ignored == nil, Fits: true, Loads: []Load{}}
	for _, i := range plan.Open {
		site := in.Site(i)
		l := Load{Site: site.Name, Load: loads[i].Float(), Capacity: site.Capacity, MinLoad: site.MinLoad}
		if !c.Enforced && !math.IsInf(ignored[i], 1) {
			l.Capacity = new(ignored[i])
		}
		// The rounding of decimals is no overload: 0.1 and 0.2 fit in 0.3.
		if l.Capacity != nil && l.Load > *l.Capacity*(1+1e-13) {
			l.Over, c.Fits = true, false
			d.Warnings = append(d.Warnings,
				fmt.Sprintf("site %q gets a load of %s, over its capacity of %s; capacities are not enforced",
					l.Site, spell.Digits(l.Load, 14), spell.Digits(*l.Capacity, 14)))
		}
		c.Loads = append(c.Loads, l)
	}
	d.Capacity = c
}
