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

	// Change is what the plan's cost would gain if this site alone were closed, or opened.
	// It leaves out the Stranded, and heeds no rule.
	Change   float64
	Stranded int    // customers who must be served, and would not be
	Obstacle string // a rule that forbids the move; "" for none

	Swap *swap // the cheapest feasible one that the site is part of; nil for none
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

// effect is what a move does, summed over the customers.
type effect struct {
	cost     float64
	stranded int
	longer   int
	shifts   []shift // kept only where there are rules on loads
}

type mover struct {
	in      *instance.Instance
	rules   *moveRules
	sites   []siteMoves
	effects []effect // by site: of opening or closing it alone
	fans    [][]int  // by open site: the customers who like it best, though it may be too far

	isLonger func(customer, site int) bool // nil unless the worst trip must not grow

	only *instance.Subset   // the only sites to read; nil for all
	head instance.ShortList // of the customer at hand
}

// priceMoves explains each site of a feasible plan. With openOnly it skips the closed
// sites, and says nothing of them or of swaps. See [mover] for isLonger.
func priceMoves(in *instance.Instance, plan *eval.Plan, openOnly bool, isLonger func(j, i int) bool) []siteMoves {
	m := mover{
		in: in, rules: newMoveRules(in, plan), isLonger: isLonger,
		sites: make([]siteMoves, in.Sites()), effects: make([]effect, in.Sites()), fans: make([][]int, in.Sites()),
	}
	for i := range m.effects {
		m.effects[i].cost = in.Site(i).FixedCost
	}
	for _, i := range plan.Open {
		m.sites[i].Open, m.effects[i].cost = true, -in.Site(i).FixedCost
	}
	if openOnly {
		m.only = in.Among(mask(in, plan))
	}
	for j := range in.Customers() {
		m.addCustomer(j)
	}
	for i, alone := range m.effects {
		site := &m.sites[i]
		site.Change, site.Stranded = alone.cost, alone.stranded
		switch {
		case alone.longer > 0:
			site.Obstacle = "the worst trip would be longer"
		case site.Open:
			site.Obstacle = m.rules.obstacle(noSite, i, alone.shifts)
		case openOnly:
			site.Obstacle = "it was not priced"
		default:
			site.Obstacle = m.rules.obstacle(i, noSite, alone.shifts)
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
	if m.only != nil {
		m.only.Shorten(&m.head, j, 2, math.Inf(-1))
		return 0, min(1, len(m.head.Sites))
	}
	m.head.Sites, m.head.Costs = m.head.Sites[:0], m.head.Costs[:0]
	first = -1
	for i, cost := range m.in.Choices(j) {
		rank := len(m.head.Sites)
		m.head.Sites, m.head.Costs = append(m.head.Sites, i), append(m.head.Costs, cost)
		if m.sites[i].Open && first >= 0 {
			return first, rank
		} else if m.sites[i].Open {
			first = rank
		}
	}
	if first < 0 {
		first = len(m.head.Sites)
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
	e.cost += to.cost - from.cost
	e.stranded += to.stranded - from.stranded
	e.longer += to.longer - from.longer
	if loads := m.rules.loads; loads != nil {
		e.shifts = append(e.shifts, shift{int32(from.site), int32(to.site), loads.Demand[j]})
	}
}

func (m *mover) addCustomer(j int) {
	first, second := m.read(j)
	now := m.outcome(j, first)
	for rank, i := range m.head.Sites[:min(first+1, len(m.head.Sites))] {
		there := m.outcome(j, rank)
		if there.site != eval.Unserved {
			m.sites[i].Customers++
			m.sites[i].Demand += m.in.Demand(j)
			m.sites[i].ServiceCost += there.cost
		}
		if rank < first {
			m.redirect(&m.effects[i], j, now, there)
		} else {
			m.redirect(&m.effects[i], j, now, m.outcome(j, second))
			m.fans[i] = append(m.fans[i], j)
		}
	}
}

// addSwaps prices the swaps that close one site. The corrections are room to work in.
func (m *mover) addSwaps(closed int, corrections []effect) {
	for i := range corrections {
		corrections[i] = effect{shifts: corrections[i].shifts[:0]}
	}
	for _, j := range m.fans[closed] {
		first, second := m.read(j)
		fallback := m.outcome(j, second)
		for rank, i := range m.head.Sites[:second] {
			// The opening has already counted a customer who prefers i to the closed site.
			m.redirect(&corrections[i], j, fallback, m.outcome(j, max(rank, first)))
		}
	}
	closing := m.effects[closed]
	for i, opening := range m.effects {
		correction := corrections[i]
		stranded := closing.stranded + opening.stranded + correction.stranded
		if m.sites[i].Open || stranded > 0 || closing.longer+opening.longer+correction.longer > 0 {
			continue
		}
		change := closing.cost + opening.cost + correction.cost
		wanted := m.sites[closed].improvedBy(change) || m.sites[i].improvedBy(change)
		if wanted && m.rules.allows(i, closed, closing.shifts, opening.shifts, correction.shifts) {
			m.sites[closed].offer(i, change)
			m.sites[i].offer(closed, change)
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
