package problem

import (
	"math"

	"uflh/exact/branch/internal/buffer"
	"uflh/internal/exactsum"
)

// ulp is twice the relative error of one float64 operation.
const ulp = 0x1p-52

// Certifier recounts bounds from the true costs in float64, reusing its working
// memory. The zero value is ready.
//
// A bound holds for any λ, any μ ≥ 0 and any prices: what the λ of a site leave of its
// fixed cost, its reduced cost, is charged to the site itself.
//
// A margin covers the rounding. An entry's value is its cost plus a sum of at most
// depth multipliers, so it is off by at most u·|value| + u·depth·Σ|multipliers|, with
// u = ulp/2; the same goes for a reduced cost. As v − u·|v| rises with v, only the
// least value of a row counts in the first term. The rows are added in double-double
// precision. The margin is four times the sum of these errors, which also pays for
// the one more value per row that fixing a site uses. A rule's charge on a cost counts among
// the multipliers: it is a product, off by at most 3u of itself, and depth is 8 or more.
type Certifier struct {
	ForProof bool // it fixes only the sites that a checker can follow

	value   []float64 // by entry, where preferences matter: the row's cost if it takes the entry
	least   []float64 // by row
	reduced []float64 // by site: f + its charge − Σλ

	ifOpened, ifClosed []float64 // by site: what deciding it would add to the bound

	charges              []float64 // by site: what the rules' prices add to its fixed cost
	constant             float64   // and to every plan
	cost                 []float64 // by entry, with their charges: the node's own slice, or else charged
	charged, unitCharges []float64
}

// Bound returns a lower bound on every plan of the node, or -Inf.
func (c *Certifier) Bound(nd *Node, m *Multipliers) float64 {
	c.least, c.reduced = buffer.Resize(c.least, len(nd.rows)), buffer.Zeroed(c.reduced, len(nd.ids))
	multipliers := c.charge(nd, m)
	if nd.classical {
		multipliers += c.valueClassicalRows(nd, m)
	} else {
		multipliers += c.valueRows(nd, m)
	}
	total := nd.base
	for _, least := range c.least {
		total.Add(least)
	}
	for i, fixed := range nd.fixed {
		c.reduced[i] = fixed + (c.charges[i] - c.reduced[i])
		total.Add(min(0, c.reduced[i]))
	}
	total.Add(c.constant)
	ofRules := len(m.RuleCuts.List) + len(m.Prices.Rows) + len(m.Prices.Loads)
	depth := float64(len(nd.ids) + len(nd.rows) + len(m.Cuts) + ofRules + 8)
	return safely(total, depth*multipliers)
}

// charge applies the rules' prices and cuts to the costs, and returns the size of what they can add to a plan's.
func (c *Certifier) charge(nd *Node, m *Multipliers) (size float64) {
	c.charges, c.cost = buffer.Resize(c.charges, len(nd.ids)), nd.cost
	c.constant, size = nd.Charges(m, c.charges)
	if nd.assigned == nil && len(m.RuleCuts.List) == 0 {
		return size
	}
	c.charged = buffer.Zeroed(c.charged, len(nd.cost))
	if nd.assigned != nil {
		size += c.chargeLoads(nd, &m.Prices)
	}
	size += m.RuleCuts.charge(nd, c.charged)
	for e, cost := range nd.cost { // last, so that a huge cost is rounded only once
		c.charged[e] += cost
	}
	c.cost = c.charged
	return size
}

// chargeLoads sets each entry's charge for its customer's demand, and returns the size of those.
func (c *Certifier) chargeLoads(nd *Node, p *Prices) (size float64) {
	c.unitCharges = nd.UnitCharges(p, c.unitCharges)
	demands := nd.Rules().Loads().Demand
	for j, r := range nd.rows {
		demand, largest := float64(demands[r.Customer]), 0.0
		for k := range r.Length + 1 {
			charge := demand * c.unitCharges[nd.Server(j, k)]
			c.charged[r.Start+k], largest = charge, max(largest, math.Abs(charge))
		}
		size += largest
	}
	return size
}

// safely returns a sum less its margin, given the other magnitudes that went into it.
func safely(total exactsum.Pair, magnitude float64) float64 {
	bound := total.Float() - 4*ulp*(total.Magnitude()+magnitude)
	if math.IsNaN(bound) || math.IsInf(bound, 0) {
		return math.Inf(-1) // the multipliers have overflowed
	}
	return bound
}

// valueRows finds the values, sums λ by site, and returns Σ|multipliers|.
func (c *Certifier) valueRows(nd *Node, m *Multipliers) (size float64) {
	c.value = buffer.Zeroed(c.value, len(nd.site))
	for k := range m.Cuts {
		if cut := &m.Cuts[k]; cut.counts(nd) {
			cut.charge(nd, c.value)
			size += 2 * float64(cut.Mu)
		}
	}
	sums, sites := c.reduced, nd.site
	costs, lambdas, values := c.cost[:len(sites)], m.Lambda[:len(sites)], c.value[:len(sites)]
	for j, r := range nd.rows {
		start, e := uint(r.Start), uint(r.End())
		least, other, after := costs[e], costs[e], 0.0 // two minima take turns, so neither waits for itself
		for e > start {
			e--
			lambda := float64(lambdas[e])
			value := costs[e] + (values[e] + lambda + after)
			values[e], least, other = value, other, min(least, value)
			sums[sites[e]] += lambda
			after += negativePart(lambda)
			size += math.Abs(lambda)
		}
		c.least[j] = min(least, other)
	}
	return size
}

// valueClassicalRows is valueRows for λ_ij = max(0, v_j − c_ij). An entry's value is
// then max(v_j, c_ij), so each list is read only as far as v_j.
func (c *Certifier) valueClassicalRows(nd *Node, m *Multipliers) (size float64) {
	sums := c.reduced
	for j, r := range nd.rows {
		sites := nd.site[r.Start:r.End()]
		costs := nd.cost[r.Start:][:len(sites)]
		v := min(max(m.Values[j], costs[0]), nd.cost[r.End()])
		for k := 0; k < len(sites) && costs[k] < v; k++ {
			sums[sites[k]] += v - costs[k]
			size += v - costs[k]
		}
		c.least[j] = v
	}
	return size
}

func negativePart(x float64) float64 { return 0.5 * (x - math.Abs(x)) }
