package problem

// Reduced-cost fixing. The multipliers that bound a node also bound its plans with one site opened or
// closed. Where that bound reaches the cutoff, the site is fixed the other way.

import (
	"math"

	"uflh/internal/trace"
)

// Reduction is a node without the plans that its bound puts at a cutoff or above.
type Reduction struct {
	Bound  float64 // on every plan of the node
	Pruned float64 // on the plans that are left out: the cutoff or more, and +Inf if there are none
	Empty  bool    // all plans are left out, and Rest must not be used
	Rest   Restriction
	Fixed  []trace.Branch // the sites that Rest decides
}

// Reduce bounds a node, prices its sites, and fixes those that the prices decide. Each step
// reads what the one before has left in the certifier, so none of them can be called alone.
func (c *Certifier) Reduce(nd *Node, m *Multipliers, cutoff float64) Reduction {
	const spared = 1.0 / 64 // of the gap, so that a proof's record can be rounded coarsely
	bound := c.Bound(nd, m)
	if bound >= cutoff {
		return Reduction{Bound: bound, Pruned: bound, Empty: true}
	}
	r := Reduction{Bound: bound, Pruned: math.Inf(1), Rest: nd.All()}
	if math.IsInf(bound, -1) {
		return r
	}
	c.price(nd, m)
	cutoff += spared * (cutoff - bound)
	shrink := 1 - float64(len(nd.rows)+8)*ulp // for the rounding of the prices, which have no negative term
	for i, id := range nd.ids {
		opened, closed := bound+shrink*c.ifOpened[i], bound+shrink*c.ifClosed[i]
		if against := max(opened, closed); against >= cutoff {
			r.Rest.decisions[i] = decisionOf(closed > opened)
			r.Fixed = append(r.Fixed, trace.Branch{Site: id, Open: closed > opened})
			r.Pruned = min(r.Pruned, against, 2*cutoff-bound) // a price may be infinite, but not a record's
		}
	}
	return r
}

// Small reports whether a reduction fixes too few sites to pay for a new root, or for a record in a proof.
func (r *Reduction) Small() bool { return 8*len(r.Fixed) <= len(r.Rest.decisions) }

// price finds what opening and what closing each site would add to the bound. In a classical node
// that is its reduced cost alone.
func (c *Certifier) price(nd *Node, m *Multipliers) {
	c.ifOpened, c.ifClosed = c.ifOpened[:0], c.ifClosed[:0]
	for _, reduced := range c.reduced {
		c.ifOpened, c.ifClosed = append(c.ifOpened, max(0, reduced)), append(c.ifClosed, max(0, -reduced))
	}
	if nd.classical {
		return
	}
	addRow := c.priceRow
	if c.ForProof {
		addRow = c.priceRowForProof
	}
	for j, r := range nd.rows {
		addRow(nd, r, m.Lambda, c.least[j])
	}
}

// priceRow adds a row's part of the prices. With p the least value before an entry,
// the row's minimum becomes min(value, p + max(0, λ)) when the entry's site is opened,
// and min(least value after it, p − min(0, λ)) when it is closed.
func (c *Certifier) priceRow(nd *Node, r Row, lambdas []float32, least float64) {
	sites, ifOpened, ifClosed := nd.site[r.Start:r.End()], c.ifOpened, c.ifClosed
	values := c.value[r.Start:][:len(sites)]
	lambdas = lambdas[r.Start:][:len(sites)]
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

// priceRowForProof is a weaker priceRow, as [trace.Leaf.Implied] defines it. It takes the least positive λ that keep
// the row's value, since a proof holds no others. Each entry gives its site what its value can spare, and what it
// then has above the row's is its excess. Beyond a short row's head no excess counts,
// for a missing entry may stand before, and may be open.
func (c *Certifier) priceRowForProof(nd *Node, r Row, lambdas []float32, least float64) {
	sites, ifOpened, ifClosed := nd.site[r.Start:r.End()], c.ifOpened, c.ifClosed
	values := c.value[r.Start:][:len(sites)]
	lambdas = lambdas[r.Start:][:len(sites)]
	split := func(k int) (spared, excess, credit float64) {
		lambda, over := float64(lambdas[k]), values[k]-least
		credit = -negativePart(lambda)
		spared = min(over, lambda+credit)
		return spared, over - spared, credit
	}
	before, choice := math.Inf(1), 0
	for ; choice < len(sites); choice++ {
		spared, excess, _ := split(choice)
		if excess == 0 {
			break
		}
		before = min(before, excess)
		if choice < int(r.Head) {
			spared += before
		}
		ifOpened[sites[choice]] += spared
	}
	after := c.cost[r.End()] - least
	for k := len(sites) - 1; k >= choice; k-- {
		spared, excess, credit := split(k)
		if k == choice {
			credit += before
		}
		ifOpened[sites[k]] += spared
		if k < int(r.Head) {
			ifClosed[sites[k]] += min(after, credit)
		}
		after = min(after, excess)
	}
}
