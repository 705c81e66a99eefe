package delta

// To price a move under limits on loads, we need the demand that it takes from each site to each
// other. Only customers who rank one of its sites before their second open site can take part.
// Those of one site are grouped into a few flows, of customers who would all go the same way.
// A site's flows serve for all the moves with that site, until a move affects one of its customers.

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
		if least > most { // the site can never open, so take off more than all demand: its sum is then below 0
			c.terms[i][len(c.terms[i])-1].Amount, most = -loads.Total-1, least
		}
		c.limits[i] = limit{most: most - least, perUnit: 1 / float64(typical+1), isSite: true}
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

// route is where a customer's demand counts now, and where it would without its first open site.
type route struct {
	firstSite         int32
	atFirst, atSecond int32 // the numbers of the loads
}

// flow is the demand of those customers of a site who would all go the same way.
type flow struct {
	route
	atSite int32 // where the demand counts if they choose this site
	prefer bool  // they like it better than their first
	demand int64
}

// flowCache holds the flows that have been worked out, and still hold.
type flowCache struct {
	routes []route  // by customer
	known  []bool   // by site
	bySite [][]flow // a clash of hashes may leave two flows of one route unmerged
	recent [256]int // by a flow's hash: its place among those of the last site that had it
}

func (s *sums) setRoute(j int) {
	g, ranks := s.plan.grid, s.plan.firstTwo[j]
	site := int32(g.lists[j][ranks.first].site())
	s.flows.routes[j] = route{site, s.loadAt(g, j, ranks.first), s.loadAt(g, j, ranks.second)}
}

// followCustomers forgets the flows that the last move has changed.
func (s *sums) followCustomers() {
	for _, affected := range s.plan.affected {
		j := int(affected.customer)
		s.setRoute(j)
		for _, e := range s.plan.grid.lists[j][:max(affected.old.second, s.plan.firstTwo[j].second)] {
			s.flows.known[e.site()] = false
		}
	}
}

// flowsOf returns a site's flows, and none for None.
func (s *sums) flowsOf(site int) []flow {
	if site == None {
		return nil
	}
	if !s.flows.known[site] {
		s.flows.known[site], s.flows.bySite[site] = true, s.findFlows(site)
	}
	return s.flows.bySite[site]
}

func (s *sums) findFlows(site int) []flow {
	g, c := s.plan.grid, &s.flows
	flows := c.bySite[site][:0]
	s.plan.work += int64(4 * len(g.occurrences[site]))
	for _, at := range g.occurrences[site] {
		j, rank := g.locate(at, site)
		ranks := s.plan.firstTwo[j]
		if rank >= ranks.second {
			continue
		}
		r, atSite, prefer := c.routes[j], int32(site), rank < ranks.first
		if g.anyFar {
			atSite = s.loadAt(g, j, rank)
		}
		hash := uint8(37*r.atFirst + 2*r.atSecond + (rank-ranks.first)>>31) // the last term tells prefer
		k := c.recent[hash]
		if k < len(flows) && flows[k].route == r && flows[k].atSite == atSite && flows[k].prefer == prefer {
			flows[k].demand += s.demand[j]
		} else {
			c.recent[hash], flows = len(flows), append(flows, flow{r, atSite, prefer, s.demand[j]})
		}
	}
	return flows
}

// addFlows notes the changes in the loads: first from closing one site, then from opening the other.
func (s *sums) addFlows(move Move) {
	for _, f := range s.flowsOf(move.Close) {
		s.add(f.atFirst, -f.demand)
		s.add(f.atSecond, f.demand)
	}
	for _, f := range s.flowsOf(move.Open) {
		switch {
		case int(f.firstSite) == move.Close: // the closing has sent them to their second site, and they prefer this
			s.add(f.atSecond, -f.demand)
		case f.prefer: // they leave their first site
			s.add(f.atFirst, -f.demand)
		default: // they stay
			continue
		}
		s.add(f.atSite, f.demand)
	}
}
