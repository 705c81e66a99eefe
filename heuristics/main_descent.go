package heuristics

// With many sites open, to scan all moves for the best one would take far longer than to make it.
// So the main plan has a descent of its own. It goes round the open sites and makes each one's best
// move, which it finds from that site's customers alone. It passes over a site whose closing price
// has not changed since its last look (Bentley's don't-look bits, 1992), but for the last round.

import (
	"cmp"
	"context"
	"slices"

	"uflh/eval"
)

// descendAndRebuild descends, and builds the grid anew for as long as the plan outgrows it.
func (m *mainPlan) descendAndRebuild(ctx context.Context, threads int) {
	m.descend(ctx, m.isFree)
	for m.outgrown() {
		built := m.rebuild(ctx, m.plan(), threads)
		if !built {
			return
		}
		before := m.quality()
		m.descend(ctx, m.isFree)
		if !m.quality().beats(before) {
			return
		}
	}
}

// descend takes the plan to a local optimum, and opens only usable sites. While that breaks
// rules, it increases their weights and goes on.
func (m *mainPlan) descend(ctx context.Context, usable []bool) {
	const weightFactor, mostRounds = 1.5, 60
	dontLook := slices.Repeat([]eval.Ticks{blocked}, m.grid.Sites())
	for lookAtAll, rounds := true, 0; ctx.Err() == nil; {
		before := m.tables.Value()
		m.openWhatPays(ctx, usable)
		m.closeOrSwap(ctx, usable, dontLook, lookAtAll)
		idle := m.tables.Value() == before
		if idle && lookAtAll {
			if m.tables.RulePenalty() == 0 || rounds == mostRounds {
				return
			}
			m.tables.AdaptWeights(weightFactor)
			rounds++
		}
		lookAtAll = idle
	}
}

// withRules adds the change in the rules' penalties to the price of a move. The result is blocked if
// it could not be below 0. It is also blocked if the plan keeps every rule, and the move would break one.
func (m *mainPlan) withRules(move eval.Move, price eval.Ticks) eval.Ticks {
	penalty := m.tables.RulePenalty()
	if price >= penalty {
		return blocked
	}
	change := m.tables.RulePrice(move)
	if penalty == 0 && change > 0 {
		return blocked
	}
	return price + change
}

func (m *mainPlan) openingPrice(site int) eval.Ticks {
	return m.withRules(eval.Move{Close: eval.None, Open: site}, m.tables.OpeningPrices()[site])
}

// pricedSite is a site with the price that some move had when it was listed.
type pricedSite struct {
	site  int
	price eval.Ticks
}

func sortByPrice(sites []pricedSite) {
	slices.SortFunc(sites, func(a, b pricedSite) int { return cmp.Or(cmp.Compare(a.price, b.price), a.site-b.site) })
}

// closedSites returns the usable closed sites, the cheapest first.
func (m *mainPlan) closedSites(usable []bool, price func(site int) eval.Ticks) (closed []pricedSite) {
	for _, i := range m.free {
		if usable[i] && !m.tables.IsOpen(i) {
			closed = append(closed, pricedSite{i, price(i)})
		}
	}
	m.spent += 8 * int64(len(closed))
	sortByPrice(closed)
	return closed
}

// openWhatPays opens the sites that pay, unless a neighbour has just taken most of the gain.
func (m *mainPlan) openWhatPays(ctx context.Context, usable []bool) {
	t := m.tables
	if len(t.OpenSites()) == m.maxOpen {
		return
	}
	for _, listed := range m.closedSites(usable, m.openingPrice) {
		if listed.price >= 0 || len(t.OpenSites()) == m.maxOpen || ctx.Err() != nil {
			return
		}
		if price := m.openingPrice(listed.site); price < 0 && price <= listed.price/2 {
			t.Apply(eval.Move{Close: eval.None, Open: listed.site})
		}
	}
}

// closeOrSwap closes or swaps each open site where that pays, the least useful first. A site
// may be swapped for one near it, or for the one that is the cheapest to open anywhere.
func (m *mainPlan) closeOrSwap(ctx context.Context, usable []bool, dontLook []eval.Ticks, lookAtAll bool) {
	t, open, opening := m.tables, m.plan(), m.tables.OpeningPrices()
	closed := m.closedSites(usable, func(i int) eval.Ticks { return opening[i] })
	slices.SortFunc(open, func(a, b int) int { return cmp.Or(cmp.Compare(t.ClosingPrice(a), t.ClosingPrice(b)), a-b) })
	for _, a := range open {
		for len(closed) > 0 && (t.IsOpen(closed[0].site) || opening[closed[0].site] > closed[0].price) {
			closed = closed[1:] // an earlier move has taken its gain
		}
		closing, distant := t.ClosingPrice(a), eval.None
		if len(closed) > 0 && closing+closed[0].price < 0 {
			distant = closed[0].site
		}
		if !m.isFree[a] || !lookAtAll && distant == eval.None && dontLook[a] == closing || ctx.Err() != nil {
			continue
		}
		dontLook[a] = closing
		if move := m.bestMoveOf(a, distant, usable); move != noMove {
			t.Apply(move)
		}
	}
}

// bestMoveOf returns the best move that closes site a, or noMove if none pays.
func (m *mainPlan) bestMoveOf(a, distant int, usable []bool) eval.Move {
	best, least := noMove, eval.Ticks(0)
	consider := func(move eval.Move, price eval.Ticks) {
		if price := m.withRules(move, price); price < least {
			best, least = move, price
		}
	}
	for i, price := range m.tables.NearSwaps(a, distant) {
		if usable[i] {
			consider(eval.Move{Close: a, Open: i}, price)
		}
	}
	if len(m.tables.OpenSites()) > m.minOpen {
		consider(eval.Move{Close: a, Open: eval.None}, m.tables.ClosingPrice(a))
	}
	return best
}

// tryDescentFrom descends from another plan, and comes back unless that gives a better one.
func (m *mainPlan) tryDescentFrom(ctx context.Context, start []int, usable []bool) {
	plan, before := m.plan(), m.quality()
	m.moveTo(start)
	m.descend(ctx, usable)
	if !m.quality().beats(before) {
		m.moveTo(plan)
	}
}
