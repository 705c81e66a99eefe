// Package explain says why a plan is what it is.
//
// [Sites] tells what each site does for the plan, or would do. [PriceOfIgnoring]
// tells what it would cost to plan as if customers went where the company sends
// them. [WriteHTML] puts both on one page, with a map, and [WriteSweepHTML] compares
// the plans for several numbers of sites.
package explain

import (
	"math"

	"uflh/eval"
	"uflh/instance"
)

// maxSwaps bounds the pairs of an open site and another that [Sites] prices.
const maxSwaps = 30_000_000

// Site is what a site does in a plan, and what it would cost to change that.
type Site struct {
	Open bool

	// The customers that an open site has, or that a closed one would win.
	Customers   int
	Demand      float64
	ServiceCost float64

	// Change is what the plan's cost would gain if this site alone were closed, or
	// opened. It leaves out the Stranded, and heeds neither the site's state nor
	// the limits on the number open: Allowed does.
	Change   float64
	Stranded int  // customers that must be served, and would have no site left
	Allowed  bool // the plan would still be feasible

	// Swap is the cheapest feasible exchange of an open site for a closed one that
	// this site is part of. It is nil where there is none, and where there are
	// over 30 million exchanges to price.
	Swap *Swap
}

// Swap is the exchange of a site for another.
type Swap struct {
	With   int
	Change float64 // in the plan's cost
}

// Sites explains each site of a plan that [eval.Recount] gave for the instance.
func Sites(in *instance.Instance, plan *eval.Plan) []Site { return explainSites(in, plan, false) }

// explainSites reads each list as far as its second open site. With openOnly it skips
// the closed sites on the way, and says nothing of them or of exchanges.
func explainSites(in *instance.Instance, plan *eval.Plan, openOnly bool) []Site {
	e, isOpen := explainer{in: in, sites: make([]Site, in.Sites())}, make([]bool, in.Sites())
	for i := range e.sites {
		e.sites[i].Change = in.Site(i).FixedCost
	}
	for _, i := range plan.Open {
		e.sites[i].Open, e.sites[i].Change, isOpen[i] = true, -in.Site(i).FixedCost, true
	}
	if openOnly {
		e.open = in.Among(isOpen)
	}
	for j := range in.Customers() {
		e.addCustomer(j)
	}
	for i := range e.sites {
		site := &e.sites[i]
		room := site.Open && len(plan.Open) > in.MinOpen() || !site.Open && !openOnly && len(plan.Open) < in.MaxOpen()
		site.Allowed = room && site.Stranded == 0 && in.Site(i).State == instance.Free
	}
	if !openOnly && len(plan.Open)*in.Sites() <= maxSwaps {
		e.addSwaps(plan)
	}
	return e.sites
}

type explainer struct {
	in    *instance.Instance
	sites []Site
	open  *instance.Subset   // the only sites to read; nil for all
	head  instance.ShortList // of the customer at hand
}

// read returns customer j's list as far as its second open site.
func (e *explainer) read(j int) (sites []int32, costs []float64) {
	if e.open != nil {
		e.open.Shorten(&e.head, j, 2, math.Inf(-1))
		return e.head.Sites, e.head.Costs
	}
	sites, costs = e.head.Sites[:0], e.head.Costs[:0]
	open := 0
	for i, cost := range e.in.Choices(j) {
		if sites, costs = append(sites, i), append(costs, cost); e.sites[i].Open {
			if open++; open == 2 {
				break
			}
		}
	}
	e.head.Sites, e.head.Costs = sites, costs
	return sites, costs
}

// fallback is where a customer goes when its list is entered at some rank.
type fallback struct {
	rank     int // of the first open site from there on; the list's length for none
	cost     float64
	stranded int // 1 where it has no site and must have one; cost is then 0
}

func (e *explainer) fallback(j, from int) fallback {
	sites, costs := e.head.Sites, e.head.Costs
	for rank := from; rank < len(sites); rank++ {
		if e.sites[sites[rank]].Open {
			return fallback{rank: rank, cost: costs[rank]}
		}
	}
	if cost := e.in.Customer(j).UnservedCost; cost != nil {
		return fallback{rank: len(sites), cost: *cost}
	}
	return fallback{rank: len(sites), stranded: 1}
}

func (e *explainer) addCustomer(j int) {
	sites, costs := e.read(j)
	first, demand := e.fallback(j, 0), e.in.Demand(j)
	for rank, i := range sites[:min(first.rank+1, len(sites))] {
		site := &e.sites[i]
		site.Customers++
		site.Demand += demand
		site.ServiceCost += costs[rank]
		if rank < first.rank {
			site.Change += costs[rank] - first.cost
			continue
		}
		second := e.fallback(j, rank+1)
		site.Change += second.cost - first.cost
		site.Stranded += second.stranded
	}
}

func customersBySite(in *instance.Instance, plan *eval.Plan) map[int][]int {
	customers := make(map[int][]int, min(len(plan.Open), in.Customers()))
	for j, i := range plan.Assignment {
		customers[i] = append(customers[i], j)
	}
	return customers
}
