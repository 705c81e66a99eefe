package delta

// To price a move under limits on loads, we need the demand that it takes from each site to each
// other. Only customers who rank one of its sites before their second open site can take part.
// Those of one site are grouped into a few flows, of customers who would all go the same way.
// A site's flows are worked out once for each plan, and then serve for all the moves with that site.

import "uflh/instance"

// addLoads sets the limits of the sites' loads and of the unserved demand.
func (c *constraints) addLoads(loads *instance.Loads, order []int32) {
	m := len(c.terms)
	for i := range m {
		least, most := loads.MinLoad[i], loads.Capacity[i]
		typical := most
		if least > 0 {
			typical = least
			c.terms[i] = append(c.terms[i], instance.Term{Row: int32(i), Amount: -least})
		}
		if least > most { // the site can never open, so let no load be enough
			c.terms[i][len(c.terms[i])-1].Amount, most = -loads.Total-1, least
		}
		c.limits[i] = limit{most: most - least, perUnit: 1 / float64(typical+1)}
	}
	c.limits[m] = limit{most: loads.Total - loads.MinServed, perUnit: float64(m) / float64(loads.Total+1)}
	c.demand, c.endLoad = make([]int64, len(loads.Demand)), make([]int32, len(loads.Demand))
	copy(c.demand, loads.Demand)
	for k, j := range order {
		c.demand[k] = loads.Demand[j]
	}
	for j := range c.endLoad {
		c.endLoad[j] = int32(m)
	}
}

// loadAt returns the constraint that takes customer j's demand if it chooses the entry at a rank.
func (c *constraints) loadAt(g *Grid, j int, rank int32) int32 {
	switch e := g.lists[j][rank]; {
	case e.far():
		return int32(g.Sites())
	case e.site() == g.Sites():
		return c.endLoad[j]
	default:
		return int32(e.site())
	}
}

// route is what the customers of one flow of a site have in common.
type route struct {
	first                     int32 // their first open site
	atFirst, atSecond, atSite int32 // the loads that they count in, at their first two sites and at this one
	prefer                    bool  // this site to their first
}

// flow is the demand of the customers with one route.
type flow struct {
	route
	demand int64
}

// flowCache holds the flows that have been worked out for the current plan.
type flowCache struct {
	bySite []siteFlows
	plan   int64 // counts the plans
	store  []flow
	recent [256]int32 // by a route's hash: where in the store it was last put
}

type siteFlows struct {
	plan     int64
	from, to int32 // in the store
}

func (c *flowCache) forget() { c.plan, c.store = c.plan+1, c.store[:0] }

// flowsOf returns a site's flows, and none for None. Two of them may have the same route.
func (s *sums) flowsOf(site int) []flow {
	if site == None {
		return nil
	}
	known := &s.flows.bySite[site]
	if known.plan != s.flows.plan {
		from := int32(len(s.flows.store))
		s.groupCustomers(site)
		*known = siteFlows{s.flows.plan, from, int32(len(s.flows.store))}
	}
	return s.flows.store[known.from:known.to]
}

// groupCustomers adds a site's flows to the store.
func (s *sums) groupCustomers(site int) {
	g, c := s.plan.grid, &s.flows
	from := len(c.store)
	s.plan.work += int64(len(g.occurrences[site]))
	for _, at := range g.occurrences[site] {
		j, rank := g.locate(at, site)
		ranks := s.plan.firstTwo[j]
		if rank >= ranks.second {
			continue
		}
		s.plan.work += customerWork / 2
		r := route{
			first: int32(g.lists[j][ranks.first].site()), prefer: rank < ranks.first,
			atFirst: s.loadAt(g, j, ranks.first), atSecond: s.loadAt(g, j, ranks.second), atSite: s.loadAt(g, j, rank),
		}
		hash := uint8(37*r.atFirst + 2*r.atSecond)
		if r.prefer {
			hash++
		}
		if k := int(c.recent[hash]); from <= k && k < len(c.store) && c.store[k].route == r {
			c.store[k].demand += s.demand[j]
		} else {
			c.recent[hash], c.store = int32(len(c.store)), append(c.store, flow{r, s.demand[j]})
		}
	}
}

// addFlows notes the changes in the loads: first from closing one site, then from opening the other.
func (s *sums) addFlows(move Move) {
	for _, f := range s.flowsOf(move.Close) {
		s.add(f.atFirst, -f.demand)
		s.add(f.atSecond, f.demand)
	}
	for _, f := range s.flowsOf(move.Open) {
		switch {
		case int(f.first) == move.Close:
			s.add(f.atSecond, -f.demand)
		case f.prefer:
			s.add(f.atFirst, -f.demand)
		default:
			continue
		}
		s.add(f.atSite, f.demand)
	}
}
