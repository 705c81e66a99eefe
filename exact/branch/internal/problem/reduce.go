package problem

import "math"

// Reduction is a node without the plans that its bound puts at a cutoff or above.
type Reduction struct {
	Bound  float64 // on every plan of the node
	Pruned float64 // on the plans that are left out: the cutoff or more, and +Inf if there are none
	Empty  bool    // all plans are left out, and Rest must not be used
	Rest   Restriction

	// By site: how much the bound rises with the site opened, and closed; nil for not at all.
	ifOpened, ifClosed []float64
}

// Split parts some of the node's plans by an undecided site. It returns those with
// the site opened or closed, and a bound on them.
func (r *Reduction) Split(plans Restriction, site int, open bool) (Restriction, float64) {
	price := 0.0
	if r.ifOpened != nil && open {
		price = r.ifOpened[site]
	} else if r.ifOpened != nil {
		price = r.ifClosed[site]
	}
	return plans.with(site, decisionOf(open)), r.Bound + price
}

// Prune bounds a node, and leaves out all of its plans or none.
func (c *Certifier) Prune(nd *Node, m *Multipliers, cutoff float64) Reduction {
	bound := c.Bound(nd, m)
	if bound >= cutoff {
		return Reduction{Bound: bound, Pruned: bound, Empty: true}
	}
	return Reduction{Bound: bound, Pruned: math.Inf(1), Rest: nd.All()}
}

// Reduce bounds a node, prices its sites, fixes those that the prices decide, and
// shortens its lists. Each step reads what the one before has left in the
// certifier, so none of them can be called alone.
func (c *Certifier) Reduce(nd *Node, m *Multipliers, cutoff float64) Reduction {
	r := c.Prune(nd, m, cutoff)
	if r.Empty || math.IsInf(r.Bound, -1) {
		return r
	}
	r.ifOpened, r.ifClosed = c.price(nd, m, c.priceRow)
	for i := range r.Rest.decisions {
		opened, closed := r.Bound+r.ifOpened[i], r.Bound+r.ifClosed[i]
		switch {
		case opened >= cutoff && closed >= cutoff:
			return Reduction{Bound: r.Bound, Pruned: min(opened, closed), Empty: true}
		case opened >= cutoff:
			r.Rest.decisions[i], r.Pruned = Closed, min(r.Pruned, opened)
		case closed >= cutoff:
			r.Rest.decisions[i], r.Pruned = Opened, min(r.Pruned, closed)
		}
	}
	r.Rest.lengths = c.shorten(nd, cutoff-r.Bound)
	if r.Rest.lengths != nil {
		r.Pruned = min(r.Pruned, cutoff)
	}
	return r
}

// price finds what opening and what closing each site would add to the bound. In a
// classical node that is its reduced cost alone.
func (c *Certifier) price(nd *Node, m *Multipliers, addRow rowPricer) (ifOpened, ifClosed []float64) {
	prices := make([]float64, 2*len(nd.ids))
	ifOpened, ifClosed = prices[:len(nd.ids)], prices[len(nd.ids):]
	for i, reduced := range c.reduced {
		ifOpened[i], ifClosed[i] = max(0, reduced), max(0, -reduced)
	}
	if !nd.classical {
		for j, r := range nd.rows {
			addRow(nd, r, m.Lambda, c.least[j], ifOpened, ifClosed)
		}
	}
	shrink := 1 - float64(len(nd.rows)+8)*ulp // the sums have no negative term
	for k := range prices {
		prices[k] *= shrink
	}
	return ifOpened, ifClosed
}

// rowPricer adds a row's part of the prices.
type rowPricer func(nd *Node, r Row, lambdas []float32, least float64, ifOpened, ifClosed []float64)

// priceRow is the exact [rowPricer]. With p the least value before an entry,
// the row's minimum becomes min(value, p + max(0, λ)) when the entry's site is opened,
// and min(least value after it, p − min(0, λ)) when it is closed.
func (c *Certifier) priceRow(nd *Node, r Row, lambdas []float32, least float64, ifOpened, ifClosed []float64) {
	sites := nd.site[r.Start:r.End()]
	values := c.value[r.Start:][:len(sites)]
	lambdas, ifClosed = lambdas[r.Start:][:len(sites)], ifClosed[:len(ifOpened)]
	before, k := math.Inf(1), 0
	// Up to the row's choice, closing a site changes nothing.
	for ; k < len(sites) && values[k] != least; k++ {
		lambda := float64(lambdas[k])
		ifOpened[sites[k]] += min(values[k], before+(lambda-negativePart(lambda))) - least
		before = min(before, values[k])
	}
	if k == len(sites) {
		return
	}
	choice, after := k, c.cost[r.End()]
	for k = len(sites) - 1; k > choice; k-- {
		lambda := float64(lambdas[k])
		ifOpened[sites[k]] += min(values[k]-least, lambda-negativePart(lambda))
		ifClosed[sites[k]] += min(after-least, -negativePart(lambda))
		after = min(after, values[k])
	}
	ifClosed[sites[choice]] += min(after, before-negativePart(float64(lambdas[choice]))) - least
}

// shorten finds the ends of lists that a row cannot take without raising the bound
// by more than slack. Such a row must then be served from what is left. A short row
// is cut only within its head, where nothing is missing.
func (c *Certifier) shorten(nd *Node, slack float64) (lengths []int32) {
	slack *= 1 + 4*ulp
	values := c.value
	if nd.classical {
		values = nd.cost // or the row's least value, where that is more
	}
	for j, r := range nd.rows {
		fallback, length := c.cost[r.End()], r.Length
		if !(fallback-c.least[j] > slack) {
			continue
		}
		for values[r.Start+length-1]-c.least[j] > slack {
			length--
		}
		if length > r.Head || length == r.Length && math.IsInf(fallback, 1) {
			continue
		}
		if lengths == nil {
			lengths = make([]int32, len(nd.rows))
		}
		lengths[j] = length
	}
	return lengths
}
