// Package testkit gives tests random instances of every variant, a brute-force
// solver, and the reference data.
package testkit

import (
	"cmp"
	"math"
	"math/rand/v2"

	"uflh/instance"
)

// Costs is a family of cost values.
type Costs int

// The families of costs.
const (
	SmallIntegers Costs = iota // many ties between plans
	Integers
	Cents
	Reals
	NearTies  // plans differ by one part in 1e9
	WideRange // from 1e-6 to 1e12
	costFamilies
)

// Shape bounds a random instance. Zero values mean 8 sites, 10 customers and any costs.
type Shape struct {
	MinSites, MaxSites, MaxCustomers int
	Costs                            []Costs // the families to draw from
	Plain                            bool    // full lists and no rules, as in the paper
	Rules                            bool    // also linear rules, loads, a share served, a greatest distance and rivals
}

// Random returns the instance of a seed. Over seeds it covers partial lists,
// unserved costs, ties under both rules, classical preferences, forced sites,
// limits, zero fixed costs, profits, one site, one customer and infeasibility.
func Random(seed uint64, shape Shape) *instance.Instance {
	g := generator{Rand: rand.New(rand.NewPCG(seed, 0x7e57)), plain: shape.Plain}
	g.costs = Costs(g.IntN(int(costFamilies)))
	if len(shape.Costs) > 0 {
		g.costs = shape.Costs[g.IntN(len(shape.Costs))]
	}
	least := max(shape.MinSites, 1)
	m, n := least+g.IntN(cmp.Or(shape.MaxSites, 8)-least+1), 1+g.IntN(cmp.Or(shape.MaxCustomers, 10))
	b := instance.Builder{Ties: instance.Ties(g.IntN(2))}
	g.addSites(&b, m)
	g.addCustomers(&b, m, n)
	in := Must(Must(b.Build()).With(g.limits(m)))
	if shape.Rules {
		return withRules(in, seed)
	}
	return in
}

// Must returns the value, and panics on an error.
func Must[T any](value T, err error) T {
	Check(err)
	return value
}

// Check panics on an error.
func Check(err error) {
	if err != nil {
		panic(err)
	}
}

type generator struct {
	*rand.Rand
	costs Costs
	plain bool
}

func (g generator) oneIn(n int) bool { return g.IntN(n) == 0 }

// variant decides whether to use something that the paper's problem lacks.
func (g generator) variant(oneIn int) bool { return g.oneIn(oneIn) && !g.plain }

func (g generator) cost() float64 {
	switch g.costs {
	case SmallIntegers:
		return float64(g.IntN(5))
	case Integers:
		return float64(g.IntN(10000))
	case Cents:
		return float64(g.IntN(100000)) / 100
	case Reals:
		return g.Float64() * 100
	case NearTies:
		return float64(1+g.IntN(2)) * (1 + float64(g.IntN(4))*1e-9)
	default:
		return math.Pow(10, float64(g.IntN(19)-6)) * float64(1+g.IntN(9)) / 9
	}
}

func (g generator) addSites(b *instance.Builder, m int) {
	free, forcing := g.oneIn(5), g.variant(4)
	for range m {
		var site instance.Site
		if !free && !g.oneIn(8) {
			site.FixedCost = g.cost()
		}
		if forcing && g.oneIn(3) {
			site.State = instance.State(1 + g.IntN(2))
		}
		Check(b.AddSite(site))
	}
}

func (g generator) addCustomers(b *instance.Builder, m, n int) {
	partial, optional, profits := g.variant(2), g.variant(3), g.oneIn(4)
	order, listed := g.IntN(4), 0.2+0.7*g.Float64()
	signed := func() float64 {
		if profits && g.oneIn(2) {
			return 0 - g.cost()
		}
		return g.cost()
	}
	for range n {
		var links []instance.Link
		for k, i := range g.Perm(m) {
			if partial && g.Float64() > listed && (k > 0 || g.oneIn(20)) {
				continue
			}
			cost := signed()
			preference := [...]float64{cost, float64(g.IntN(3)), g.Float64(), cost + g.cost()}[order]
			links = append(links, instance.Link{Site: i, Cost: cost, Preference: preference})
		}
		var customer instance.Customer
		if optional && !g.oneIn(4) {
			customer.UnservedCost = new(signed())
		}
		Check(b.AddRankedCustomer(customer, links))
	}
}

func (g generator) limits(m int) instance.Rules {
	var rules instance.Rules
	least := 1
	if g.variant(3) {
		least = g.IntN(m/2 + 2)
		rules.MinOpen = &least
	}
	if g.variant(3) {
		rules.MaxOpen = new(least + g.IntN(m/2+1))
		if g.oneIn(20) {
			rules.MaxOpen = new(g.IntN(2))
		}
	}
	return rules
}
