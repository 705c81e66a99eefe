package heuristics

// A truncated grid is built around a plan, so a large map needs one before any list is read.
// It is a random plan of about the right size. If a sample of the customers is much smaller than
// the map, that plan is then improved on the sample.

import (
	"math"
	"slices"
)

func (e *Explorer) firstPlan(stop stopRules, threads int) []int {
	plan := e.main.randomPlan()
	if better := e.searchSample(stop.ctx, (*Explorer).Begin, plan, threads); better != nil {
		_, _ = stop.gate.Offer(better) // a first plan to show, if it is feasible
		return better
	}
	return plan
}

// randomPlan orders the free sites at random, and returns the head of that order that
// is the cheapest for a few hundred of the customers.
func (m *mainPlan) randomPlan() []int {
	const customers, hopeless = 512, 1.5
	in, p := m.in, m.all
	sites := slices.Concat(p.forced, p.free)
	free := sites[len(p.forced):]
	m.random.Shuffle(len(free), func(a, b int) { free[a], free[b] = free[b], free[a] })
	stride := 1 + in.Customers()/customers
	best, least := p.maxOpen, math.Inf(1)
	for size := p.minOpen; ; size = min(size+size/2+1, p.maxOpen) {
		open, fixed, service := in.Among(maskOf(in.Sites(), sites[:size])), 0.0, 0.0
		for _, i := range sites[:size] {
			fixed += in.Site(i).FixedCost
		}
		for j := 0; j < in.Customers(); j += stride {
			site, cost := open.First(j)
			if site < 0 {
				cost = in.UnservedCost(j)
			}
			service += cost
		}
		if cost := fixed + float64(float64(stride)*service); cost < least {
			best, least = size, cost
		}
		if size == p.maxOpen || fixed > hopeless*math.Abs(least) {
			return sites[:best]
		}
	}
}
