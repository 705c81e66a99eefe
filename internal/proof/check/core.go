package check

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"uflh/instance"
	"uflh/internal/proof"
)

// core is what holds for every plan that costs less than a cutoff. It never changes.
type core struct {
	cutoff float64
	known  []instance.State // by site

	own *lists // of the instance's customers, with at least the sites that are not known to be closed

	limited  *lists    // the merge that has ceilings, or nil for the instance's customers
	ceilings []float64 // by customer; nil for none
}

// assume sets the merge that the next records speak of, or nil, and what the cores so far have shown.
func (c *checker) assume(groups *lists, known *core) {
	c.groups, c.lists, c.core = groups, cmp.Or(groups, known.own), known
}

// ceiling returns what the cores have shown customer j to cost less than, or +Inf.
func (c *checker) ceiling(j int) float64 {
	if c.ceilings == nil || c.limited != c.groups {
		return math.Inf(1)
	}
	return c.ceilings[j]
}

// adopt assumes a new core. Where that has closed half of the lists' sites, it begins the lists anew.
func (c *checker) adopt(next *core) {
	if 2*notClosed(next.known) < next.own.held {
		next.own = c.listsAmong(next.known)
	}
	c.assume(c.groups, next)
}

// learn rules out, for all later records, what a core shows that no plan below its
// cutoff does. It follows [checker.bound] of the core.
//
// With implied branches, the cutoff is the bound of going against them. Without, a plan
// costs at least the core's bound, plus the residual of a site that it opens, or
// less that of one that it closes, or plus what a customer costs beyond its value.
func (c *checker) learn(r *proof.Record, bound float64) error {
	cutoff := bound
	if r.HasCutoff() {
		cutoff = r.Cutoff
	}
	next := &core{min(c.cutoff, cutoff), slices.Clone(c.known), c.own, c.limited, c.ceilings}
	defer c.adopt(next)
	for _, branch := range r.Implied {
		next.known[branch.Site()] = stateOf(branch)
	}
	if !r.HasCutoff() || math.IsInf(bound, 1) {
		return nil
	}
	slack := ticks{}.minus(c.grid.floor(-r.Cutoff)).minus(c.total)
	if c.grid.exceeded {
		return errRange
	}
	for i, residual := range c.residual {
		switch {
		case c.state[i] != instance.Free:
		case !residual.below(slack):
			next.known[i] = instance.ForcedClosed
		case !(ticks{}).minus(residual).below(slack):
			next.known[i] = instance.ForcedOpen
		}
	}
	if c.prices.onDemand { // then a value is not of the customer's true costs
		return nil
	}
	next.limited, next.ceilings = c.groups, make([]float64, len(c.customers))
	for j, cust := range c.customers {
		next.ceilings[j] = min(c.ceiling(j), c.grid.cost(cust.value.plus(slack), big.ToPositiveInf))
	}
	return nil
}
