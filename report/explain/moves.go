package explain

// A move opens a site, closes one, or does both (a swap). All moves are priced from one
// reading of each customer's list as far as its second open site, as in the fast
// interchange of Whitaker (1983) and of Resende and Werneck (2007): a swap is a closing
// plus an opening, corrected for the closed site's customers who would take the new site.

import (
	"cmp"
	"math"
	"slices"

	"uflh/eval"
	"uflh/instance"
)

// mostSwaps bounds the pairs of an open site and another that are priced.
const mostSwaps = 30_000_000

// siteMoves is what a site does in a plan, and what it would cost to change that.
type siteMoves struct {
	Open bool

	// The customers that an open site serves, or that a closed one would.
	Customers   int
	Demand      float64
	ServiceCost float64

	effect          // of closing this site alone, or of opening it
	Obstacle string // a rule that forbids that; "" for none
	Swap     *swap  // the cheapest feasible one that the site is part of; nil for none

	fans []int // the customers who like it best of the open sites, though it may be too far
}

// effect is what a move does, summed over the customers.
type effect struct {
	Change   float64 // in the plan's cost. It leaves out the Stranded, and heeds no rule.
	Stranded int     // customers who must be served, and would not be
	longer   int     // trips that would be longer than the plan's worst
	shifts   []shift // kept only where there are rules on loads
}

type swap struct {
	With   int
	Change float64 // in the plan's cost
}

func (s siteMoves) allowed() bool { return s.Stranded == 0 && s.Obstacle == "" }

// outcome is what becomes of a customer.
type outcome struct {
	site     int // or eval.Unserved
	cost     float64
	stranded int // 1 where it is unserved and must not be; cost is then 0
	longer   int // 1 where its trip is longer than the plan's worst
}

// mover prices the moves from one feasible plan, and holds them against the rules.
type mover struct {
	in       *instance.Instance
	sites    []siteMoves
	isLonger func(customer, site int) bool // nil unless the worst trip must not grow

	totals *instance.Totals
	loads  *instance.Loads // nil for none
	load   []int64         // the unserved demand, and then each site's

	open, priced *instance.Subset
	head         instance.ShortList // of the customer at hand
}

// priceMoves explains each site of a feasible plan. With openOnly it skips the closed
// sites, and says nothing of them or of swaps. See [mover] for isLonger.
func priceMoves(in *instance.Instance, plan *eval.Plan, openOnly bool, isLonger func(j, i int) bool) []siteMoves {
	m := mover{
		in: in, sites: make([]siteMoves, in.Sites()), isLonger: isLonger,
		totals: in.RuleSet().Totals(plan.Open), loads: in.RuleSet().Loads(), load: make([]int64, 1+in.Sites()),
		open: in.Among(mask(in, plan)), priced: in.Among(nil),
	}
	if openOnly {
		m.priced = m.open
	}
	for i := range m.sites {
		m.sites[i].Change = in.Site(i).FixedCost
	}
	for _, i := range plan.Open {
		m.sites[i].Open, m.sites[i].Change = true, -in.Site(i).FixedCost
	}
	for j := range in.Customers() {
		m.addCustomer(j)
	}
	for i := range m.sites {
		m.sites[i].Obstacle = "it was not priced"
		if m.sites[i].Open || !openOnly {
			m.sites[i].Obstacle = m.obstacle(i)
		}
	}
	if !openOnly && len(plan.Open)*in.Sites() <= mostSwaps {
		corrections := make([]effect, in.Sites())
		for _, i := range plan.Open {
			m.addSwaps(i, corrections)
		}
	}
	return m.sites
}

// read puts customer j's list, as far as its second open site, in m.head. It returns the
// ranks of the first and second open sites, or the list's length where there is none.
func (m *mover) read(j int) (first, second int) {
	hasSecond := m.priced.Through(&m.head, j, m.open, 2)
	for first < len(m.head.Sites) && !m.sites[m.head.Sites[first]].Open {
		first++
	}
	if hasSecond {
		return first, len(m.head.Sites) - 1
	}
	return first, len(m.head.Sites)
}

// outcome is that of the customer at hand, j, if it chooses the site at a rank.
func (m *mover) outcome(j, rank int) outcome {
	if rank < len(m.head.Sites) && !m.in.Far(j, int(m.head.Sites[rank])) {
		served := outcome{site: int(m.head.Sites[rank]), cost: m.head.Costs[rank]}
		if m.isLonger != nil && m.isLonger(j, served.site) {
			served.longer = 1
		}
		return served
	}
	if cost := m.in.UnservedCost(j); !math.IsInf(cost, 1) {
		return outcome{site: eval.Unserved, cost: cost}
	}
	return outcome{site: eval.Unserved, stranded: 1}
}

// redirect adds customer j's change of outcome to an effect.
func (m *mover) redirect(e *effect, j int, from, to outcome) {
	e.Change += to.cost - from.cost
	e.Stranded += to.stranded - from.stranded
	e.longer += to.longer - from.longer
	if m.loads != nil {
		e.shifts = append(e.shifts, shift{int32(from.site), int32(to.site), m.loads.Demand[j]})
	}
}

func (m *mover) addCustomer(j int) {
	first, second := m.read(j)
	now := m.outcome(j, first)
	if m.loads != nil {
		m.load[1+now.site] += m.loads.Demand[j]
	}
	for rank, i := range m.head.Sites[:min(first+1, len(m.head.Sites))] {
		site, there := &m.sites[i], m.outcome(j, rank)
		if there.site != eval.Unserved {
			site.Customers++
			site.Demand += m.in.Demand(j)
			site.ServiceCost += there.cost
		}
		if rank < first {
			m.redirect(&site.effect, j, now, there)
		} else {
			m.redirect(&site.effect, j, now, m.outcome(j, second))
			site.fans = append(site.fans, j)
		}
	}
}

// addSwaps prices the swaps that close one site. The corrections are room to work in.
func (m *mover) addSwaps(closed int, corrections []effect) {
	for i := range corrections {
		corrections[i] = effect{shifts: corrections[i].shifts[:0]}
	}
	closing := &m.sites[closed]
	for _, j := range closing.fans {
		first, second := m.read(j)
		fallback := m.outcome(j, second)
		for rank, i := range m.head.Sites[:second] {
			// The opening has already counted a customer who prefers i to the closed site.
			m.redirect(&corrections[i], j, fallback, m.outcome(j, max(rank, first)))
		}
	}
	for i, correction := range corrections {
		opening := &m.sites[i]
		stranded := closing.Stranded + opening.Stranded + correction.Stranded
		if opening.Open || stranded > 0 || closing.longer+opening.longer+correction.longer > 0 {
			continue
		}
		change := closing.Change + opening.Change + correction.Change
		if (closing.improvedBy(change) || opening.improvedBy(change)) && m.totals.Allows(i, closed) &&
			m.brokenLoad(i, closed, closing.shifts, opening.shifts, correction.shifts) == "" {
			closing.offer(i, change)
			opening.offer(closed, change)
		}
	}
}

func (s *siteMoves) improvedBy(change float64) bool { return s.Swap == nil || change < s.Swap.Change }

func (s *siteMoves) offer(with int, change float64) {
	if s.improvedBy(change) {
		s.Swap = &swap{with, change}
	}
}

// bestClosed returns the closed sites that could be brought in, alone or by a swap,
// those that would cost least first.
func bestClosed(sites []siteMoves) (closed []int) {
	least := func(i int) float64 {
		site := sites[i]
		if site.Swap != nil && (!site.allowed() || site.Swap.Change < site.Change) {
			return site.Swap.Change
		}
		return site.Change
	}
	for i, site := range sites {
		if !site.Open && (site.allowed() || site.Swap != nil) {
			closed = append(closed, i)
		}
	}
	slices.SortStableFunc(closed, func(a, b int) int { return cmp.Compare(least(a), least(b)) })
	return closed
}

// mask returns, by site, whether a plan opens it.
func mask(in *instance.Instance, plan *eval.Plan) []bool {
	isOpen := make([]bool, in.Sites())
	for _, i := range plan.Open {
		isOpen[i] = true
	}
	return isOpen
}
