package alternatives

import (
	"cmp"
	"math"
	"slices"

	"uflh/instance"
)

// Complete offers the plans of a node at which every customer's site is settled: those that open some
// sites at a cost, and any of the idle ones. An idle site is of use only where a rule needs it. The
// engine counts the node as done, so this cannot stop halfway.
func (p *Pool) Complete(opened, idle []int, cost float64) {
	fixed := func(i int) float64 { return p.in.Site(i).FixedCost }
	slices.SortStableFunc(idle, func(a, b int) int { return cmp.Compare(fixed(a), fixed(b)) })
	rules := p.in.RuleSet()
	least, _ := rules.Size()
	var extend func(open, rest []int, cost float64)
	extend = func(open, rest []int, cost float64) {
		p.offer(open)
		for k, i := range rest {
			floor := cost
			for _, needed := range rest[k:min(k+max(least-len(open), 1), len(rest))] {
				floor += fixed(needed)
			}
			const rounding = 1e-15
			if floor+rounding*math.Abs(floor) >= p.costToBeat() {
				return
			}
			if wider := append(open, i); p.mayAllBeNeeded(wider, len(opened), rest[k+1:]) {
				extend(wider, rest[k+1:], cost+fixed(i))
			}
		}
	}
	extend(opened, idle, cost)
}

// mayAllBeNeeded reports that some plan with the open sites, and any of the rest, may keep every row
// and yet break one without any single site of open[from:].
func (p *Pool) mayAllBeNeeded(open []int, from int, rest []int) bool {
	rules := p.in.RuleSet()
	rows := rules.Rows()
	least, most := make([]int64, len(rows)), make([]int64, len(rows))
	for k, i := range slices.Concat(open, rest) {
		for _, term := range rules.Terms(i) {
			if k < len(open) || term.Amount < 0 {
				least[term.Row] += term.Amount
			}
			if k < len(open) || term.Amount > 0 {
				most[term.Row] += term.Amount
			}
		}
	}
	for k, row := range rows {
		if least[k] > row.Max || most[k] < row.Min {
			return false
		}
	}
	needs := func(t instance.Term) bool {
		return least[t.Row]-t.Amount < rows[t.Row].Min && t.Amount > 0 ||
			most[t.Row]-t.Amount > rows[t.Row].Max && t.Amount < 0
	}
	return !slices.ContainsFunc(open[from:], func(i int) bool { return !slices.ContainsFunc(rules.Terms(i), needs) })
}
