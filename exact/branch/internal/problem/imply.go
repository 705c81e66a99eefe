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
	shrink := 1 - float64(len(nd.rows)+8)*ulp // as in price
	var implied []trace.Branch
	fixed := Reduction{Bound: r.Bound, GivenUp: math.Inf(1), Rest: nd.All()}
	for i, surplus := range c.surplus(nd, m) {
		opened, closed := r.Bound+shrink*(max(0, c.reduced[i])+surplus), r.Bound+shrink*max(0, -c.reduced[i])
		if against := max(opened, closed); against >= cutoff {
			open := closed > opened
			implied = append(implied, trace.Branch{Site: nd.ids[i], Open: open})
			fixed.Rest.decisions[i], fixed.GivenUp = decisionOf(open), min(fixed.GivenUp, against)
		}
	}
	if enough*len(implied) > len(nd.ids) {
		return fixed, implied
	}
	return r, nil
}

// surplus returns, by site, how much of its positive λ the rows could do without.
func (c *Certifier) surplus(nd *Node, m *Multipliers) []float64 {
	sums := make([]float64, len(nd.ids))
	if nd.classical {
		return sums
	}
	for j, r := range nd.rows {
		sites := nd.site[r.Start:r.End()]
		lambdas, values := m.Lambda[r.Start:][:len(sites)], c.value[r.Start:][:len(sites)]
		for k, i := range sites {
			lambda := float64(lambdas[k])
			sums[i] += min(values[k]-c.least[j], lambda-negativePart(lambda))
		}
	}
	return sums
}
