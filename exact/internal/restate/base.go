package restate

import (
	"math"

	"uflh/exact/internal/down"
	"uflh/instance"
	"uflh/internal/exactsum"
)

// Base is what every plan pays.
type Base struct {
	least       []float64 // each customer's cheapest choice
	total, size float64   // the sum, rounded down, and that of the absolute values
}

// BaseOf returns the base of an instance.
func BaseOf(in *instance.Instance) Base {
	b := Base{least: make([]float64, in.Customers())}
	var total exactsum.Sum
	pay := func(cost float64) {
		total.Add(cost)
		b.size += math.Abs(cost)
	}
	usable := make([]bool, in.Sites())
	for i := range usable {
		site := in.Site(i)
		usable[i] = site.State != instance.ForcedClosed
		if site.State == instance.ForcedOpen {
			pay(site.FixedCost)
		}
	}
	var list instance.ShortList
	choices := in.Among(usable)
	for j := range b.least {
		choices.Shorten(&list, j, 0, math.Inf(-1))
		b.least[j] = min(list.Floor, in.UnservedCost(j))
		if math.IsInf(b.least[j], 1) { // there is no plan, so any amount will do
			b.least[j] = 0
		}
		pay(b.least[j])
	}
	b.total = down.Total(&total)
	return b
}

// Bound returns a lower bound on the plans that pay the excess or more beyond
// the base. Unless the excess is exact, it may be off by a few roundings of each cost.
func (b Base) Bound(excess float64, exact bool) float64 {
	if excess > 0 && (!exact || excess >= 1<<53) {
		excess = max(excess-1e-15*(b.size+excess), 0)
	}
	return down.Add(b.total, excess)
}

// pricing restates a cost, given the least that its payer can pay.
type pricing func(cost, least float64) float64

func (price pricing) site(site instance.Site) float64 {
	if site.State != instance.Free {
		return 0
	}
	return price(site.FixedCost, 0)
}

// choice prices a customer's choice. Only a closed site can be below the least.
func (price pricing) choice(cost, least float64) float64 { return price(max(cost, least), least) }

// span returns the most that the restated costs of a plan can add up to.
func (b Base) span(in *instance.Instance, price pricing, stepwise bool) (total float64) {
	for i := range in.Sites() {
		total += price.site(in.Site(i))
	}
	for j, least := range b.least {
		var most, steps, last float64
		visit := func(cost float64) {
			if math.IsInf(cost, 1) { // no plan pays it
				return
			}
			cost = price.choice(cost, least)
			most, steps, last = max(most, cost), steps+math.Abs(cost-last), cost
		}
		_, costs := in.List(j)
		for _, cost := range costs {
			visit(cost)
		}
		visit(in.UnservedCost(j))
		if stepwise {
			most = steps
		}
		total += most
	}
	return total
}
