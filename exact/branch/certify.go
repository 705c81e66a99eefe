package branch

import (
	"math"

	"uflh/internal/exactsum"
)

// ulp is twice the relative error of one float64 operation.
const ulp = 0x1p-52

// certificate is a node's bound, recounted from the true costs in float64. It
// holds for any λ, any μ ≥ 0 and any ρ: what the λ of a site leave of its fixed
// cost is charged to the site itself.
//
// The margin covers the rounding. An entry's value is its cost plus a sum of at
// most depth multipliers, so it is off by at most u·|value| + u·depth·Σ|multipliers|,
// with u = ulp/2; the same goes for a site's residual. As v − u·|v| rises with v,
// only the least value of a row counts in the first term. The rows are added in
// double-double precision. The margin is four times the sum of these errors, which
// also pays for the one more value per row that the prices use.
type certificate struct {
	bound float64 // with the margin taken off

	value    []float64 // by entry: the row's cost if it takes the entry
	least    []float64 // by row
	residual []float64 // by site: f + ρ − Σλ

	// By site: how much the bound rises with the site opened, and closed.
	ifOpened, ifClosed []float64
}

// certify returns a lower bound on every plan of the node, or -Inf.
func (c *certificate) certify(nd *node) float64 {
	c.value, c.least = zeroed(c.value, len(nd.site)), resize(c.least, len(nd.rows))
	c.residual = zeroed(c.residual, len(nd.ids))
	multipliers := math.Abs(nd.rho) * float64(len(nd.ids)+nd.maxOpen)
	for k := range nd.cuts {
		if mu := float64(nd.cuts[k].mu); mu > 0 {
			charge(&nd.cuts[k], c.value, mu)
			multipliers += 2 * mu
		}
	}
	total := nd.base
	for j, r := range nd.rows {
		least, size := c.valueRow(nd, r)
		c.least[j], multipliers = least, multipliers+size
		total.Add(least)
	}
	for i, fixed := range nd.fixed {
		c.residual[i] = fixed + (nd.rho - c.residual[i])
		total.Add(min(0, c.residual[i]))
	}
	total.Add(nd.limitCharge())
	depth := float64(len(nd.ids) + len(nd.rows) + len(nd.cuts) + 8)
	c.bound = safely(total, depth*multipliers)
	return c.bound
}

// safely returns a sum less its margin, given the other magnitudes that went into it.
func safely(total exactsum.Pair, magnitude float64) float64 {
	bound := total.Float() - 4*ulp*(total.Magnitude()+magnitude)
	if math.IsNaN(bound) || math.IsInf(bound, 0) {
		return math.Inf(-1) // the multipliers have overflowed
	}
	return bound
}

// valueRow finishes a row's values, adds its λ to the residuals, and returns its
// least value and Σ|λ|.
func (c *certificate) valueRow(nd *node, r row) (least, size float64) {
	sites := nd.site[r.start:r.end()]
	costs, lambdas := nd.cost[r.start:][:len(sites)], nd.lambda[r.start:][:len(sites)]
	values, sums := c.value[r.start:][:len(sites)], c.residual
	least = nd.cost[r.end()]
	var after float64
	for k := len(sites) - 1; k >= 0; k-- {
		lambda := float64(lambdas[k])
		values[k] = costs[k] + (values[k] + lambda + after)
		least = min(least, values[k])
		sums[sites[k]] += lambda
		after += negativePart(lambda)
		size += math.Abs(lambda)
	}
	return least, size
}

func negativePart(x float64) float64 { return 0.5 * (x - math.Abs(x)) }

// price finds, after certify, what opening and what closing each site would add to
// the bound. With p the least value before an entry, a row's minimum becomes
// min(value, p + max(0, λ)) when the entry's site is opened, and
// min(least value after it, p − min(0, λ)) when it is closed.
func (c *certificate) price(nd *node) {
	m := len(nd.ids)
	c.ifOpened, c.ifClosed = resize(c.ifOpened, m), resize(c.ifClosed, m)
	for i, residual := range c.residual {
		c.ifOpened[i], c.ifClosed[i] = max(0, residual), max(0, -residual)
	}
	for j, r := range nd.rows {
		c.priceRow(nd, r, c.least[j])
	}
	shrink := 1 - float64(len(nd.rows)+8)*ulp // the sums have no negative term
	for i := range m {
		c.ifOpened[i] *= shrink
		c.ifClosed[i] *= shrink
	}
}

func (c *certificate) priceRow(nd *node, r row, least float64) {
	sites := nd.site[r.start:r.end()]
	values, lambdas := c.value[r.start:][:len(sites)], nd.lambda[r.start:][:len(sites)]
	ifOpened, ifClosed := c.ifOpened, c.ifClosed[:len(c.ifOpened)]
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
	choice, after := k, nd.cost[r.end()]
	for k = len(sites) - 1; k > choice; k-- {
		lambda := float64(lambdas[k])
		ifOpened[sites[k]] += min(values[k]-least, lambda-negativePart(lambda))
		ifClosed[sites[k]] += min(after-least, -negativePart(lambda))
		after = min(after, values[k])
	}
	ifClosed[sites[choice]] += min(after, before-negativePart(float64(lambdas[choice]))) - least
}

// shorten drops the ends of lists that a row cannot take without raising the bound
// by more than slack. Such a row must then be served from what is left.
func (c *certificate) shorten(nd *node, slack float64) {
	slack = max(slack, 0) * (1 + 4*ulp)
	for j := range nd.rows {
		r := &nd.rows[j]
		if !(nd.cost[r.end()]-c.least[j] > slack) {
			continue
		}
		for c.value[r.end()-1]-c.least[j] > slack {
			r.length--
		}
		nd.cost[r.end()] = math.Inf(1)
	}
}
