package testkit

import (
	"math"
	"math/rand/v2"

	"uflh/instance"
)

// Grid is a random map in whole numbers, on which ties and distances at a limit are common.
// It prices plans by itself, with no help from package instance.
type Grid struct {
	Limit int // on a trip; a whole distance that many pairs have

	sites, customers [][2]int
	attraction       []int
	competitor       []bool
	fixed, demand    []int
	unserved         *float64
}

// RandomGrid returns the map of a seed. Over seeds it has attractiveness, competitors and
// unserved costs, or not.
func RandomGrid(seed uint64, sites, customers int) *Grid {
	random := rand.New(rand.NewPCG(seed, 0x921d))
	g := &Grid{Limit: []int{3, 5, 5, 10}[random.IntN(4)]}
	side, contrast, rivals := g.Limit+1+random.IntN(8), 1+2*random.IntN(2), random.IntN(3) == 0
	if rivals || random.IntN(2) == 0 {
		g.unserved = new(float64(random.IntN(60)))
	}
	for range sites {
		g.sites = append(g.sites, [2]int{11 + random.IntN(side), random.IntN(side)})
		g.attraction, g.fixed = append(g.attraction, 1<<random.IntN(contrast)), append(g.fixed, random.IntN(40))
		g.competitor = append(g.competitor, rivals && random.IntN(5) == 0)
	}
	for range customers {
		g.customers = append(g.customers, [2]int{11 + random.IntN(side), random.IntN(side)})
		g.demand = append(g.demand, 1+random.IntN(5))
	}
	return g
}

// Instance returns the map with its coordinates divided by a unit, at a rate that makes up for
// that. It has no maximum distance.
func (g *Grid) Instance(unit float64) *instance.Instance {
	at := func(p [2]int) *instance.Point {
		return &instance.Point{X: float64(p[0]) / unit, Y: float64(p[1]) / unit}
	}
	var b instance.Builder
	geometry := instance.Geometry{Rate: &unit}
	for i, p := range g.sites {
		Check(b.AddSite(instance.Site{FixedCost: float64(g.fixed[i]), Location: at(p), Competitor: g.competitor[i]}))
		geometry.Attractiveness = append(geometry.Attractiveness, float64(g.attraction[i]))
	}
	Check(b.SetGeometry(geometry))
	for j, p := range g.customers {
		customer := instance.Customer{Location: at(p), Demand: new(float64(g.demand[j])), UnservedCost: g.unserved}
		Check(b.AddLocatedCustomer(customer))
	}
	return Must(b.Build())
}

func (g *Grid) squared(j, i int) int {
	x, y := g.customers[j][0]-g.sites[i][0], g.customers[j][1]-g.sites[i][1]
	return x*x + y*y
}

// favourite returns the open site or competitor that a customer goes to, or -1. Ties go to a
// competitor, and otherwise to the nearer site.
func (g *Grid) favourite(j int, isOpen []bool) int {
	best := -1
	for i := range g.sites {
		if !isOpen[i] && !g.competitor[i] {
			continue
		}
		if best < 0 {
			best = i
		}
		own := g.squared(j, i) * g.attraction[best] * g.attraction[best]
		other := g.squared(j, best) * g.attraction[i] * g.attraction[i]
		winsTie := !g.competitor[best] && (g.competitor[i] || g.squared(j, i) < g.squared(j, best))
		if own < other || own == other && winsTie {
			best = i
		}
	}
	return best
}

// Price returns a plan's cost under the limit, which is +Inf if it is infeasible, and the
// demand that it serves.
func (g *Grid) Price(open []int) (cost, served float64) {
	isOpen := make([]bool, len(g.sites))
	for _, i := range open {
		isOpen[i], cost = true, cost+float64(g.fixed[i])
		if g.competitor[i] {
			return math.Inf(1), math.Inf(-1)
		}
	}
	for j, demand := range g.demand {
		switch i := g.favourite(j, isOpen); {
		case i >= 0 && !g.competitor[i] && g.squared(j, i) <= g.Limit*g.Limit:
			cost, served = cost+float64(demand)*math.Sqrt(float64(g.squared(j, i))), served+float64(demand)
		case g.unserved != nil:
			cost += *g.unserved
		default:
			cost = math.Inf(1)
		}
	}
	return cost, served
}
