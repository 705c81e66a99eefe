package delta

// A constraint is one sum that must lie in a range. Apart from the forced sites and the number open,
// each rule of an [instance.RuleSet] makes one or many:
//
//   - a linear row adds up an amount for each open site;
//   - a site's load adds up the demand that chooses it, less its minimum load while it is open.
//     That must lie between 0 and the capacity less the minimum;
//   - the demand that goes unserved is the load of the imaginary site that ends the lists.
//
// The tables keep all these sums as running totals, and charge a weighted penalty for each one
// that is out of its range. A search increases the weights of broken constraints, and decreases all
// weights while none is broken. So it crosses the edge of the feasible plans again and again,
// which is where the best ones lie. This is strategic oscillation (Glover and Hao, 2011).

import (
	"math"

	"uflh/instance"
)

// constraints holds the limits on a grid's sums. Constraint i is the load of site i, constraint
// Sites() is the unserved demand, and the others follow.
type constraints struct {
	limits []limit
	terms  [][]instance.Term // by site: what it adds while it is open; Row is a constraint's number

	// These are by customer, and nil where no rule speaks of demand.
	demand  []int64
	endLoad []int32 // the constraint that takes its demand while no site on its list is open
}

// limit is the range of one sum.
type limit struct {
	least, most int64
	base        int64   // what the sites and customers outside a restriction add
	perUnit     float64 // 1 ÷ the size of a typical term, which makes excesses comparable
	isSite      bool    // the sum is a site's load
}

// newConstraints returns nil where there are none. Order is as in emptyGrid.
func newConstraints(in *instance.Instance, order []int32) *constraints {
	rules, m := in.RuleSet(), in.Sites()
	if rules.CountsOnly() {
		return nil
	}
	c := &constraints{limits: make([]limit, m+1), terms: make([][]instance.Term, m)}
	for _, row := range rules.Rows()[1:] {
		size := 1.0
		for _, amount := range row.Amounts {
			size += math.Abs(float64(amount))
		}
		c.limits = append(c.limits, limit{least: row.Min, most: row.Max, perUnit: float64(len(row.Sites)+1) / size})
	}
	for i := range m {
		for _, term := range rules.Terms(i)[1:] { // the first is in the number open
			c.terms[i] = append(c.terms[i], instance.Term{Row: int32(m) + term.Row, Amount: term.Amount})
		}
	}
	if loads := rules.Loads(); loads != nil {
		c.addLoads(loads, order)
	}
	return c
}

// sums holds the running totals of a plan, and the weights of their penalties.
type sums struct {
	*constraints
	plan    *choices
	totals  []total
	penalty Ticks // of all constraints together
	broken  int

	initialWeight, maxWeight float64
	touched                  []int32 // the totals that have a change, perhaps more than once each
	flows                    flowCache
	relief                   relief
}

// total is the state of one constraint.
type total struct {
	sum     int64
	change  int64   // by the move that is being priced
	penalty Ticks   // 0 just where the sum is within its range
	weight  float64 // ticks for an excess of one typical term
}

func newSums(plan *choices) *sums {
	g := plan.grid
	s := &sums{constraints: g.constraints, plan: plan, totals: make([]total, len(g.constraints.limits))}
	s.flows.routes = make([]route, len(s.demand))
	s.flows.known, s.flows.bySite = make([]bool, g.Sites()), make([][]flow, g.Sites())
	s.maxWeight = float64(1 << 58 / len(s.totals))
	s.initialWeight = min(4*g.siteWorth(), s.maxWeight)
	for k := range s.totals {
		s.totals[k].weight = s.initialWeight
	}
	return s
}

// siteWorth guesses how many ticks turn on one site: its fixed cost, and its share of
// the differences between the two ends of the lists.
func (g *Grid) siteWorth() float64 {
	worth := float64(g.Sites())
	for _, fixed := range g.fixed {
		worth += float64(fixed)
	}
	for _, list := range g.lists {
		if len(list) > 1 {
			worth += math.Abs(float64(list[len(list)-2].cost() - list[0].cost()))
		}
	}
	return worth / float64(g.Sites())
}

// penaltyAt returns the penalty of constraint k at a sum. Part of it is due for the least
// excess, or a search would dwell among plans that are all but feasible.
func (s *sums) penaltyAt(k int32, sum int64) Ticks {
	const flatPart = 0.15 // of a typical term
	l := &s.limits[k]
	excess := max(l.least-sum, sum-l.most)
	if excess <= 0 {
		return 0
	}
	return 1 + Ticks(min(s.totals[k].weight*(flatPart+float64(float64(excess)*l.perUnit)), s.maxWeight))
}

// add notes a change to a sum, which price or commit then takes up.
func (s *sums) add(k int32, amount int64) {
	s.totals[k].change += amount
	s.touched = append(s.touched, k)
}

func (s *sums) addAmounts(site int, sign int64) {
	if site != None {
		for _, term := range s.terms[site] {
			s.add(term.Row, sign*term.Amount)
		}
	}
}

func (s *sums) addMove(move Move) {
	s.addAmounts(move.Open, 1)
	s.addAmounts(move.Close, -1)
	if s.demand != nil {
		s.addFlows(move)
	}
	s.plan.work += int64(8 + 2*len(s.touched))
}

// price returns what the noted changes would add to the penalty, and forgets them.
func (s *sums) price() (price Ticks) {
	for _, k := range s.touched {
		if t := &s.totals[k]; t.change != 0 {
			price += s.penaltyAt(k, t.sum+t.change) - t.penalty
			t.change = 0
		}
	}
	s.touched = s.touched[:0]
	return price
}

// commit makes the noted changes.
func (s *sums) commit() {
	for _, k := range s.touched {
		t := &s.totals[k]
		t.sum, t.change = t.sum+t.change, 0
		s.reprice(k)
	}
	s.touched = s.touched[:0]
	s.relief.known = false
}

// reprice follows a change in the sum or the weight of constraint k.
func (s *sums) reprice(k int32) {
	t := &s.totals[k]
	now := s.penaltyAt(k, t.sum)
	s.broken += int(min(now, 1) - min(t.penalty, 1))
	s.penalty += now - t.penalty
	t.penalty, s.relief.known = now, false
}

// recount works out every sum from the plan.
func (s *sums) recount() {
	for k := range s.totals {
		s.add(int32(k), s.limits[k].base-s.totals[k].sum)
	}
	for _, i := range s.plan.openSites {
		s.addAmounts(i, 1)
	}
	clear(s.flows.known)
	for j, demand := range s.demand {
		s.setRoute(j)
		s.totals[s.flows.routes[j].atFirst].change += demand
	}
	s.commit()
}

// RulePenalty returns the penalties of all broken constraints. No move can save more of them.
func (t *Tables) RulePenalty() Ticks {
	if t.sums == nil {
		return 0
	}
	return t.sums.penalty
}

// RulePrice returns the change in [Tables.RulePenalty] that a move would make.
func (t *Tables) RulePrice(move Move) Ticks {
	if t.sums == nil {
		return 0
	}
	t.sums.addMove(move)
	return t.sums.price()
}

// AdaptWeights multiplies the weights of the broken constraints by a factor above 1.
// Where none is broken, it divides all weights by that factor.
func (t *Tables) AdaptWeights(factor float64) {
	const leastShare = 1.0 / 256 // of the initial weight
	s := t.sums
	if s == nil {
		return
	}
	t.work += int64(len(s.totals))
	for k := range s.totals {
		switch total := &s.totals[k]; {
		case s.broken == 0:
			total.weight = max(total.weight/factor, leastShare*s.initialWeight)
		case total.penalty > 0:
			total.weight = min(total.weight*factor, s.maxWeight)
			s.reprice(int32(k))
		}
	}
}
