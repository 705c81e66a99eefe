package problem

import "uflh/exact/branch/internal/buffer"

// Multipliers are what the dual ascent proposes for one node. Any values give a valid bound.
type Multipliers struct {
	// Lambda is λ by entry, where preferences matter.
	Lambda []float32
	// Values is a dual value v_j by row, in a classical node. It stands for
	// λ_ij = max(0, v_j − c_ij), which is the form of the best λ there.
	Values   []float64
	Prices   Prices
	Cuts     []Cut // not counted in a classical node
	RuleCuts RuleCuts
}

// Reset makes them the multipliers of a node that add nothing to its cheapest choices.
func (m *Multipliers) Reset(nd *Node) {
	m.Lambda, m.Values, m.Cuts = m.Lambda[:0], m.Values[:0], m.Cuts[:0]
	m.RuleCuts.reset()
	nd.resetPrices(&m.Prices)
	if !nd.classical {
		m.Lambda = buffer.Zeroed(m.Lambda, len(nd.site))
		return
	}
	for _, r := range nd.rows {
		m.Values = append(m.Values, nd.cost[r.Start])
	}
}

// Bytes returns about how much memory they hold.
func (m *Multipliers) Bytes() int {
	return 4*cap(m.Lambda) + 8*(cap(m.Values)+cap(m.Prices.Rows)+cap(m.Prices.Loads)) + 32*cap(m.Cuts) +
		72*cap(m.RuleCuts.List) + 12*cap(m.RuleCuts.spans) + 4*cap(m.RuleCuts.sites)
}
