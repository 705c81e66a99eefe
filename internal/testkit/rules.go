package testkit

import (
	"math"
	"math/rand/v2"

	"uflh/instance"
)

// withRules returns a copy of an instance with demands, under some of every kind of rule.
// Most limits are set at or near the values of one random plan, so that many instances are
// feasible, and sums of tenths fall exactly on a limit.
func withRules(base *instance.Instance, seed uint64) *instance.Instance {
	g := ruleGenerator{generator: generator{Rand: rand.New(rand.NewPCG(seed, 0x7a1e5))}, base: base}
	kinds := 1 << g.IntN(5) // alone
	if g.oneIn(2) {
		kinds |= g.IntN(32)
	}
	const linear, capacities, minLoads, served, distance = 1, 2, 4, 8, 16
	g.drawPlan(kinds&distance != 0)

	var b instance.Builder
	rival := rand.New(rand.NewPCG(seed, 0x21ba1)).IntN(8 * base.Sites()) // mostly none
	for i := range base.Sites() {
		site := base.Site(i)
		if kinds&capacities != 0 && !g.oneIn(5) {
			site.Capacity = new(float64(max(g.load[i], g.load[g.IntN(len(g.load))])+g.slack(30)) / 10)
		}
		if kinds&minLoads != 0 && !g.oneIn(3) {
			site.MinLoad = float64(max(min(g.load[i]-g.slack(30), 60), g.IntN(2))) / 10
		}
		site.Competitor = i == rival
		Check(b.AddSite(site))
	}
	for j, tenths := range g.demand {
		customer := base.Customer(j)
		customer.Demand = new(float64(tenths) / 10)
		var list []instance.Choice
		for site, cost := range base.Choices(j) {
			list = append(list, instance.Choice{Site: int(site), Cost: cost})
		}
		Check(b.AddCustomer(customer, list))
	}
	rules := base.RuleSet().Stated()
	for n := 1 + g.IntN(3); n > 0 && kinds&linear != 0; n-- {
		rules.Linear = append(rules.Linear, g.linear())
	}
	if kinds&served != 0 {
		rules.MinServed = new(float64(1+g.IntN(10)) / 10)
	}
	if kinds&distance != 0 {
		rules.MaxDistance = new(1.0)
		rules.Distance = func(j, i int) float64 { return g.distance[j][i] }
	}
	return Must(Must(b.Build()).With(rules))
}

// ruleGenerator holds the plan that limits are drawn around. Amounts are in tenths.
type ruleGenerator struct {
	generator
	base         *instance.Instance
	isOpen       []bool
	demand, load []int
	distance     [][]float64 // by customer and site: 2 is far
}

func (g *ruleGenerator) drawPlan(anyFar bool) {
	m, share := g.base.Sites(), 0.2+0.5*g.Float64()
	g.isOpen, g.load = make([]bool, m), make([]int, m)
	for i, state := range g.base.RuleSet().States() {
		g.isOpen[i] = state == instance.ForcedOpen || state == instance.Free && g.Float64() < share
	}
	open := g.base.Among(g.isOpen)
	for j := range g.base.Customers() {
		g.demand, g.distance = append(g.demand, g.IntN(30)), append(g.distance, make([]float64, m))
		site, _ := open.First(j)
		for i := range m {
			if anyFar && g.oneIn(4) && (i != site || !math.IsInf(g.base.UnservedCost(j), 1)) {
				g.distance[j][i] = 2
			}
		}
		if site >= 0 && g.distance[j][site] == 0 {
			g.load[site] += g.demand[j]
		}
	}
}

// slack is mostly none.
func (g *ruleGenerator) slack(most int) int { return g.IntN(2) * g.IntN(most) }

// linear draws a budget, a count in a group, one site that needs another, or any row.
func (g *ruleGenerator) linear() (rule instance.LinearRule) {
	kind, sites, sum := g.IntN(4), g.Perm(len(g.isOpen)), 0
	if kind == 0 && len(sites) > 1 {
		return instance.LinearRule{Sites: sites[:2], Amounts: []float64{1, -1}, Max: new(0.0)}
	}
	rule.Sites = sites[:1+g.IntN(len(sites))]
	for _, i := range rule.Sites {
		tenths := [...]int{10, 10, g.IntN(50), g.IntN(61) - 30}[kind]
		rule.Amounts = append(rule.Amounts, float64(tenths)/10)
		if g.isOpen[i] {
			sum += tenths
		}
	}
	sides := g.IntN(3)
	if sides != 0 {
		rule.Max = new(float64(sum+g.slack(15)) / 10)
	}
	if sides != 1 {
		rule.Min = new(float64(sum-g.slack(15)) / 10)
	}
	return rule
}

// MinOpen returns the stated minimum of open sites.
func MinOpen(in *instance.Instance) int { return *in.RuleSet().Stated().MinOpen }

// MaxOpen returns the stated maximum of open sites, or the number of sites if that is less.
func MaxOpen(in *instance.Instance) int { return min(*in.RuleSet().Stated().MaxOpen, in.Sites()) }
