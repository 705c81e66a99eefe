package problem

import (
	"math"

	"uflh/internal/trace"
)

// Imply is [Certifier.Reduce] as far as a proof can follow it: it shortens no list, and
// prices sites as [trace.Leaf.Implied] says. It returns the sites that it fixes, and
// fixes none unless they are enough to pay for their record.
func (c *Certifier) Imply(nd *Node, m *Multipliers, cutoff float64) (Reduction, []trace.Branch) {
	const spared = 1.0 / 64 // of the gap, so that the record can be rounded coarsely
	const enough = 8        // one site in so many
	r := c.Prune(nd, m, cutoff)
	if r.Empty || math.IsInf(r.Bound, -1) {
		return r, nil
	}
	cutoff += spared * (cutoff - r.Bound)
	ifOpened, ifClosed := c.price(nd, m, c.priceRowProvably)
	var implied []trace.Branch
	// A price may be infinite, but a record shows only a finite one.
	fixed := Reduction{Bound: r.Bound, Pruned: 2*cutoff - r.Bound, Rest: nd.All()}
	for i := range nd.ids {
		opened, closed := r.Bound+ifOpened[i], r.Bound+ifClosed[i]
		if against := max(opened, closed); against >= cutoff {
			open := closed > opened
			implied = append(implied, trace.Branch{Site: nd.ids[i], Open: open})
			fixed.Rest.decisions[i], fixed.Pruned = decisionOf(open), min(fixed.Pruned, against)
		}
	}
	if enough*len(implied) > len(nd.ids) {
		return fixed, implied
	}
	return r, nil
}

// priceRowProvably is priceRow for the least positive λ that keep the row's value, since a
// proof holds no others. Each entry gives its site what its value can spare, and what it
// then has above the row's is its excess. Beyond a short row's head no excess counts,
// for a missing entry may stand before, and may be open.
func (c *Certifier) priceRowProvably(nd *Node, r Row, lambdas []float32, least float64, ifOpened, ifClosed []float64) {
	sites := nd.site[r.Start:r.End()]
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
