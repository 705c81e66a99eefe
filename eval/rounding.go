package eval

import (
	"math"
	"slices"
)

// Step is a cost, or a sum of costs, in the coarse unit of a [Sketch].
type Step = int16

const (
	mostSteps = math.MaxInt8 // of an entry above its list's cheapest
	// usualSteps is the most that a site of a good plan may cost, or save its customers.
	// It leaves other sites four times as much before a price overflows.
	usualSteps = 1 << 13
	// leastSteps is how far apart a customer's first two open sites must be in the median.
	leastSteps = 4
)

// stepper turns ticks into steps.
type stepper struct{ step, inverse Ticks } // the inverse is in units of 2⁻⁴⁸

// rounding is how a sketch rounds the costs on the lists.
type rounding struct {
	stepper
	cheapest []Ticks // by customer
}

// steps rounds a cost that is not negative, and makes it no more than most.
func (r stepper) steps(cost Ticks, most Step) Step {
	return Step((min(cost, Ticks(most)*r.step)*r.inverse + 1<<47) >> 48)
}

// entryCost rounds a cost on customer j's list.
func (r *rounding) entryCost(j int, cost Ticks) Step { return r.steps(cost-r.cheapest[j], mostSteps) }

// roundingNear returns a rounding for the plans about the tables' own, and false where it
// would lose the differences that their moves turn on.
func (t *Tables) roundingNear() (rounding, bool) {
	g := t.grid
	r := rounding{cheapest: make([]Ticks, g.Customers())}
	stakes, gaps := make([]Ticks, g.Sites()+1), make([]Ticks, g.Customers())
	var widest, greatest Ticks
	for j, list := range g.lists {
		s := t.standing[j]
		c1, c2 := g.costs(list[s.first], list[s.second], g.fallback[j])
		if r.cheapest[j] = g.fallback[j]; len(list) > 1 {
			r.cheapest[j] = min(r.cheapest[j], slices.Min(list[:len(list)-1]).cost())
		}
		if widest = max(widest, c2-r.cheapest[j]); s.second > 0 {
			widest = max(widest, slices.Max(list[:s.second]).cost()-r.cheapest[j])
		}
		gaps[j] = max(c2-c1, c1-c2)
		stakes[list[s.first].site()] += gaps[j]
	}
	for _, a := range t.openSites {
		greatest = max(greatest, stakes[a], g.fixed[a])
	}
	r.step = 1 + max(widest/mostSteps, greatest/usualSteps)
	r.inverse = 1 << 48 / r.step
	slices.Sort(gaps)
	return r, len(gaps) > 0 && gaps[len(gaps)/2] >= leastSteps*r.step
}
