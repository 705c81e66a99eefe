package problem

// Reduced-cost fixing. The multipliers that bound a node also bound its plans with one site opened or
// closed, or with one customer far down its list. Where that bound reaches the cutoff, those plans can go.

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

// Reduce bounds a node, prices its sites, fixes those that the prices decide, and
// shortens its lists. Each step reads what the one before has left in the
// certifier, so none of them can be called alone.
func (c *Certifier) Reduce(nd *Node, m *Multipliers, cutoff float64) Reduction {
	r, reducible := c.whole(nd, m, cutoff)
	if !reducible {
		return r
	}
	r = c.fix(nd, m, r.Bound, cutoff)
	r.Rest.lengths = c.shorten(nd, cutoff-r.Bound)
	if r.Rest.lengths != nil {
		r.Pruned = min(r.Pruned, cutoff)
	}
	return r
}

// Imply is [Certifier.Reduce] as far as a proof can follow it. It shortens no list, and
// fixes no sites unless they are enough to pay for their record.
func (c *Certifier) Imply(nd *Node, m *Multipliers, cutoff float64) Reduction {
	const spared = 1.0 / 64 // of the gap, so that the record can be rounded coarsely
	const enough = 8        // one site in so many
	whole, reducible := c.whole(nd, m, cutoff)
	if !reducible {
		return whole
	}
	cutoff += spared * (cutoff - whole.Bound)
	r := c.fix(nd, m, whole.Bound, cutoff)
	if enough*len(r.Fixed) <= len(nd.ids) {
		return whole
	}
	r.Pruned = min(r.Pruned, 2*cutoff-r.Bound) // a price may be infinite, but a record shows only a finite one
	return r
}

// whole bounds a node, and leaves out all of its plans or none. It reports whether some of them might go.
func (c *Certifier) whole(nd *Node, m *Multipliers, cutoff float64) (r Reduction, reducible bool) {
	bound := c.Bound(nd, m)
	if bound >= cutoff {
		return Reduction{Bound: bound, Pruned: bound, Empty: true}, false
	}
	return Reduction{Bound: bound, Pruned: math.Inf(1), Rest: nd.All()}, !math.IsInf(bound, -1)
}

// fix decides each site whose other side has a bound at the cutoff or above.
func (c *Certifier) fix(nd *Node, m *Multipliers, bound, cutoff float64) Reduction {
	r := Reduction{Bound: bound, Pruned: math.Inf(1), Rest: nd.All()}
	c.price(nd, m)
	shrink := 1 - float64(len(nd.rows)+8)*ulp // for the rounding of the prices, which have no negative term
	for i, id := range nd.ids {
		opened, closed := bound+shrink*c.ifOpened[i], bound+shrink*c.ifClosed[i]
		if against := max(opened, closed); against >= cutoff {
			open := closed > opened
			r.Rest.decisions[i], r.Pruned = decisionOf(open), min(r.Pruned, against)
			r.Fixed = append(r.Fixed, trace.Branch{Site: id, Open: open})
		}
	}
	return r
}

// price finds what opening and what closing each site would add to the bound, as [trace.Leaf.Implied]
// says. In a classical node that is its reduced cost alone.
func (c *Certifier) price(nd *Node, m *Multipliers) {
	c.ifOpened, c.ifClosed = c.ifOpened[:0], c.ifClosed[:0]
	for _, reduced := range c.reduced {
		c.ifOpened, c.ifClosed = append(c.ifOpened, max(0, reduced)), append(c.ifClosed, max(0, -reduced))
	}
	if !nd.classical {
		for j, r := range nd.rows {
			c.priceRow(nd, r, m.Lambda, c.least[j])
		}
	}
}

// priceRow adds a row's part of the prices. It takes the least positive λ that keep the row's value,
// since a proof holds no others. Each entry gives its site what its value can spare, and what it
// then has above the row's is its excess. Beyond a short row's head no excess counts,
// for a missing entry may stand before, and may be open.
func (c *Certifier) priceRow(nd *Node, r Row, lambdas []float32, least float64) {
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
