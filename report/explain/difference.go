package explain

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"uflh/eval"
)

// difference is what changes on going from another plan to this one.
type difference struct {
	Change         string // in cost; "" where the other plan has none
	Opened, Closed string // the sites' names

	// Only from [scene.setAgainst].
	Other     *planView
	Moved     int    // customers
	Flows     []flow // the largest
	MoreFlows int
	OnMap     bool // the map marks the changes
}

// flow is the customers who leave one site for another.
type flow struct {
	From, To, Names string
	Customers       int
	Demand          float64
}

// compare names at most so many of the sites that open, and of those that close.
func (s *scene) compare(plan, other *eval.Plan, mostSites int) *difference {
	d := &difference{
		Opened: siteNames(s.in, without(plan.Open, other.Open), mostSites),
		Closed: siteNames(s.in, without(other.Open, plan.Open), mostSites),
	}
	if !math.IsInf(other.Cost, 0) {
		d.Change = s.words.change(plan.Cost - other.Cost)
	}
	return d
}

// setAgainst compares two plans in full.
func (s *scene) setAgainst(v, other *planView, onMap bool) {
	const mostSites = 200
	d := s.compare(v.Plan, other.Plan, mostSites)
	v.Against, d.Other, d.OnMap = d, other, onMap
	type route struct{ from, to int }
	movers, demand := map[route][]int{}, map[route]float64{}
	for j, to := range v.Plan.Assignment {
		if r := (route{other.Plan.Assignment[j], to}); r.from != r.to {
			movers[r] = append(movers[r], j)
			demand[r] += s.in.Demand(j)
			d.Moved++
		}
	}
	routes := slices.SortedFunc(maps.Keys(movers), func(a, b route) int {
		return cmp.Or(cmp.Compare(demand[b], demand[a]), a.from-b.from, a.to-b.to)
	})
	d.MoreFlows = max(len(routes)-max(mostOpenRows/10/s.parts, 5), 0)
	routes = routes[:len(routes)-d.MoreFlows]
	name := func(site int) string {
		if site == eval.Unserved {
			return "(" + s.words.Unserved + ")"
		}
		return s.in.Site(site).Name
	}
	for _, r := range routes {
		names := customerNames(s.in, movers[r], s.namesPerList(4*d.Moved, 4*len(routes))) // a quarter of the room
		d.Flows = append(d.Flows, flow{name(r.from), name(r.to), names, len(movers[r]), demand[r]})
	}
}
