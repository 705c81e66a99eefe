package formats

import (
	"cmp"
	"math"
	"slices"

	"uflh/instance"
)

// list is a customer's list as a file gives it. The instance keeps the sites and the costs.
type list struct {
	sites       []int32 // nil for every site, in their order
	costs       []float64
	preferences []float64 // nil where the sites are best first; without sites, where the costs decide
	line        int       // for errors; 0 for the one being read
}

const capacitiesIgnored = "the file's capacities are ignored: the problem solved is uncapacitated"

// addAll makes the instance of a format without names. It asks for the customers' lists in their order.
// Where such a format has distances, they are the preferences.
func (p *parser) addAll(listOf func(j int) list) {
	p.noteCapacities()
	for i := 0; i < p.sites && p.OK(); i++ {
		var site instance.Site
		if p.fixedCosts != nil {
			site.FixedCost = p.fixedCosts[i]
		}
		if p.options.EnforceCapacities && p.input.Capacities != nil && !math.IsInf(p.capacities[i], 1) {
			site.Capacity = &p.capacities[i]
		}
		p.Check(p.builder.AddSite(site))
	}
	for j := 0; j < p.customers && p.OK(); j++ {
		l := listOf(j) // which may read the demand
		p.add(p.customer(j), l, func(i int32) float64 { return l.preferences[i] })
	}
	p.keep(p.builder.Build())
}

// noteCapacities reports the file's capacities, if they limit any site. They belong to other problems, so they
// apply only where the options say so. Capacities that are all 0 stand for none, and +Inf for an unknown one.
func (p *parser) noteCapacities() {
	limits := func(capacity float64) bool { return capacity > 0 && !math.IsInf(capacity, 1) }
	if slices.ContainsFunc(p.capacities, limits) {
		p.input.Capacities = p.capacities
	}
	if !p.options.EnforceCapacities && len(p.capacities) > 0 && slices.Max(p.capacities) != 0 {
		p.noteOnce(capacitiesIgnored + "; --capacities enforce applies them")
	}
}

// customer returns a customer without a name, for whom a demand of 1 stands for none.
func (p *parser) customer(j int) instance.Customer {
	if p.demands == nil || p.demands[j] == 1 {
		return instance.Customer{}
	}
	return instance.Customer{Demand: &p.demands[j]}
}

// add adds a customer. It asks for distances only under [Options.MaxDistance].
func (p *parser) add(customer instance.Customer, l list, distance func(site int32) float64) {
	if l.sites == nil {
		for len(p.everySite) < p.sites {
			p.everySite = append(p.everySite, int32(len(p.everySite)))
		}
		l.sites = slices.Clone(p.everySite)
		if l.preferences == nil {
			l.preferences = l.costs
		}
	}
	if p.options.MaxDistance != nil && p.OK() {
		l = l.within(*p.options.MaxDistance, distance)
	}
	p.Check(p.ctx.Err())
	if p.OK() {
		p.FailAt(cmp.Or(l.line, p.Line()), p.builder.AdoptCustomer(customer, l.sites, l.costs, l.preferences))
	}
}

// within returns the list without the sites beyond a limit.
func (l list) within(limit float64, distance func(site int32) float64) list {
	if len(l.costs) != len(l.sites) || l.preferences != nil && len(l.preferences) != len(l.sites) {
		return l // for the builder to refuse
	}
	near := list{line: l.line}
	for k, i := range l.sites {
		if distance(i) <= limit {
			near.sites, near.costs = append(near.sites, i), append(near.costs, l.costs[k])
			if l.preferences != nil {
				near.preferences = append(near.preferences, l.preferences[k])
			}
		}
	}
	return near
}

// keep takes the outcome of making the instance.
func (p *parser) keep(in *instance.Instance, err error) {
	p.input.Instance = in
	p.Check(err)
}

// apply puts the instance under the rules that its file states.
func (p *parser) apply(rules instance.Rules) {
	if p.OK() {
		p.keep(p.input.Instance.With(rules))
	}
}
