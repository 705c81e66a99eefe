package delta

// To price a move's change in the loads takes far longer than to read its cost. So a scan first asks
// for a lower bound on that price, and passes over the move if even the bound is too high.
//
// Take a swap as a closing and then an opening. The overloads after the closing are found once for all
// its swaps. The opening relieves an overloaded site by no more than the demand that prefers the new site
// to it, and one pass over the customers finds those amounts for all new sites. The bound takes every
// other penalty to vanish. It shares an overload's penalty evenly over its excess. That overrates a
// partial relief, which leaves the flat part to pay, and so is safe.

import "math"

// relief holds the bounds for the moves that close one site, or none.
type relief struct {
	known     bool
	closed    int
	overloads Ticks     // the penalties of the overloaded sites after the closing
	byOpening []float64 // by site: the most that opening it saves of those
	perDemand []float64 // by constraint: an overload's penalty for each unit of its excess, or 0
}

// LeastRulePrice returns a number that is no more than [Tables.RulePrice], for a grid with constraints.
// It is quick for a series of moves that close the same site.
func (t *Tables) LeastRulePrice(move Move) Ticks {
	s, r := t.sums, &t.sums.relief
	if s.demand == nil || move.Open == None {
		return -s.penalty
	}
	closed, saved := move.Close, 0.0
	if closed != None && len(s.demand) > 4*len(s.terms) {
		// With many customers, a pass for each closing would cost more than it saves.
		// A closing lowers no load but its own, so take that site's penalty to vanish.
		closed, saved = None, float64(s.totals[closed].penalty)
	}
	if !r.known || r.closed != closed {
		s.findRelief(closed)
	}
	const margin = 1 + 1e-6 // for rounding
	saved = math.Ceil(margin * (saved + r.byOpening[move.Open]))
	return max(r.overloads-Ticks(min(saved, 1<<60)), 0) - s.penalty
}

func (s *sums) findRelief(closed int) {
	g, r := s.plan.grid, &s.relief
	if r.byOpening == nil {
		r.byOpening, r.perDemand = make([]float64, g.Sites()), make([]float64, len(s.totals))
	}
	clear(r.byOpening)
	clear(r.perDemand)
	r.known, r.closed, r.overloads = true, closed, 0
	s.addMove(Move{Close: closed, Open: None})
	for k := range s.totals {
		sum := s.totals[k].sum + s.totals[k].change
		if excess := sum - s.limits[k].most; excess > 0 && s.limits[k].isSite {
			penalty := s.penaltyAt(int32(k), sum)
			r.overloads += penalty
			r.perDemand[k] = float64(penalty) / float64(excess)
		}
	}
	s.price() // only to forget the move
	s.plan.work += int64(len(s.totals) + len(s.demand))
	for j, route := range s.flows.routes {
		at, rank := route.atFirst, s.plan.firstTwo[j].first
		if int(route.firstSite) == closed {
			at, rank = route.atSecond, s.plan.firstTwo[j].second
		}
		if r.perDemand[at] > 0 {
			saved := float64(r.perDemand[at] * float64(s.demand[j]))
			for _, e := range g.lists[j][:rank] {
				r.byOpening[e.site()] += saved
			}
			s.plan.work += int64(rank)
		}
	}
}
