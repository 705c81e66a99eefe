package problem

// The rules enter the bound by Lagrangian relaxation: each is dropped, and what a plan does
// against it is paid for at a price. A plan that keeps the rule pays nothing or less, so any
// prices give a true bound. [trace.Prices] has the formulas.

import (
	"math"

	"uflh/exact/branch/internal/buffer"
	"uflh/internal/trace"
)

// Prices are the multipliers of the rules.
type Prices = trace.Prices

// Left returns what the undecided sites that open must add up to in one of the rules' rows.
func (nd *Node) Left(row int) (least, most int64) { return nd.left.Min[row], nd.left.Max[row] }

// Limits returns how many more sites must and may be opened.
func (nd *Node) Limits() (least, most int) { return int(nd.left.Min[0]), int(nd.left.Max[0]) }

// Charges fills bySite with what the prices and the rule cuts add to each undecided site's fixed cost. It returns
// what they add to every plan of the node, and the sum of the absolute values of all terms.
func (nd *Node) Charges(m *Multipliers, bySite []float64) (constant, size float64) {
	p := &m.Prices
	term := func(price float64, amount int64) float64 {
		product := price * float64(amount)
		size += math.Abs(product)
		return product
	}
	for row, price := range p.Rows {
		constant -= term(price, limitOf(price, nd.left.Min[row], nd.left.Max[row]))
	}
	rules := nd.Rules()
	for i, id := range nd.ids {
		bySite[i] = 0
		for _, t := range rules.Terms(int(id)) {
			bySite[i] += term(p.Rows[t.Row], t.Amount)
		}
	}
	for k := range m.RuleCuts.List {
		if c := &m.RuleCuts.List[k]; c.counts(nd) {
			_, weight, limit := c.Coefficients()
			for _, i := range c.sites {
				bySite[i] += term(c.Mu, int64(weight))
			}
			constant -= term(c.Mu, int64(limit))
		}
	}
	loads := rules.Loads()
	if loads == nil {
		return constant, size
	}
	for i, id := range nd.ids {
		bySite[i] -= term(p.Loads[id], limitOf(p.Loads[id], loads.MinLoad[id], loads.Capacity[id]))
	}
	for _, price := range p.Loads { // terms that cancel here are added one by one in a proof
		size += math.Abs(price) * float64(loads.Total)
	}
	size += max(p.Served, 0) * float64(loads.Total)
	unserved := loads.MinServed
	for _, id := range nd.opened {
		constant += term(p.Loads[id], nd.assigned[id]-limitOf(p.Loads[id], loads.MinLoad[id], loads.Capacity[id]))
		unserved -= nd.assigned[id]
	}
	return constant + term(max(p.Served, 0), unserved), size
}

// limitOf returns the limit that a price of this sign stands for.
func limitOf(price float64, least, most int64) int64 {
	if price > 0 {
		return most
	}
	return least
}

// UnitCharges returns, by [Node.Server], what the prices add to the cost of a unit of demand.
// An unknown server gets the least of them all. It reuses the memory of to.
func (nd *Node) UnitCharges(p *Prices, to []float64) []float64 {
	to = buffer.Zeroed(to, nd.Servers())
	least := 0.0
	for id, state := range nd.states {
		if state != Closed {
			to[id] = p.Loads[id] - max(p.Served, 0)
			least = min(least, to[id])
		}
	}
	to[nd.Unknown()] = least
	return to
}

// resetPrices makes every price of a node's rules 0.
func (nd *Node) resetPrices(p *Prices) {
	p.Rows, p.Loads, p.Served = buffer.Zeroed(p.Rows, len(nd.left.Min)), p.Loads[:0], 0
	if nd.Rules().Loads() != nil {
		p.Loads = buffer.Zeroed(p.Loads, len(nd.states))
	}
}

// inheritPrices copies a parent's prices, but for those of the sites that have closed.
func (nd *Node) inheritPrices(to, from *Prices) {
	to.Rows, to.Loads, to.Served = append(to.Rows[:0], from.Rows...), append(to.Loads[:0], from.Loads...), from.Served
	for id := range to.Loads {
		if nd.states[id] == Closed {
			to.Loads[id] = 0
		}
	}
}
