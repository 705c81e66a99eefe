package model

import (
	"context"

	"uflh/instance"
)

// addSingleLevel adds (11), x_ij ≤ y_i, and the rows that make customers follow their lists.
func (m *Model) addSingleLevel(ctx context.Context) {
	for j := 0; j < m.in.Customers() && ctx.Err() == nil; j++ {
		sites, _ := m.in.List(j)
		for rank := range m.first[j+1] - m.first[j] {
			x, better := m.first[j]+rank, sites[:rank]
			listed := int(rank) < len(sites) // or else x is the customer's u
			if listed {
				m.addAtMost(x, sites[rank])
			}
			switch {
			case m.kind == Pairwise: // (9)
				for _, y := range better {
					m.add(1, x, y)
					m.endAtMost(1)
				}
			case m.kind == Aggregated && rank > 0: // (13)
				m.add(float64(rank), x)
				m.add(1, better...)
				m.endAtMost(float64(rank))
			case m.kind == One && listed: // (14)
				m.add(1, sites[rank])
				m.add(-1, better...)
				m.add(-1, x)
				m.endAtMost(0)
			case m.kind == Two && listed:
				m.addServedIfOpen(sites[rank], x, rank)
			case m.kind == Compact && listed:
				m.addRunningSum(sites[rank], x, rank)
			}
		}
	}
}

// addServedIfOpen adds (15): y is at most the sum of x and the columns before it on its list.
func (m *Model) addServedIfOpen(y, x, rank int32) {
	m.add(1, y)
	for column := x - rank; column <= x; column++ {
		m.add(-1, column)
	}
	m.endAtMost(0)
}

// addRunningSum adds (15) as y_i ≤ s_ij. The new column s_ij is x_ij plus the s before it on the
// list, so it equals the right side of (15), and the two models have the same relaxation.
func (m *Model) addRunningSum(y, x, rank int32) {
	s := m.Program.AddColumn(0, 0, 1, false)
	m.add(1, s)
	if rank > 0 {
		m.add(-1, s-1)
	}
	m.add(-1, x)
	m.Program.EndRow(0, 0)
	m.addAtMost(y, s)
}

// addForcedChoices adds (15) wherever [mustForceChoice] holds.
func (m *Model) addForcedChoices(ctx context.Context) {
	for j := 0; j < m.in.Customers() && ctx.Err() == nil; j++ {
		sites, _ := m.in.List(j)
		for rank, i := range sites {
			if mustForceChoice(m.in, m.kind, j, i) {
				m.addServedIfOpen(i, m.first[j]+int32(rank), int32(rank))
			}
		}
	}
}

// mustForceChoice reports that an entry needs (15) in a model which leaves it to the costs to send
// customers to their favourites. To keep a rule, such a model would send them elsewhere.
func mustForceChoice(in *instance.Instance, kind Kind, j int, site int32) bool {
	return (kind == Classical || kind == PairOfMatrices) && (in.RuleSet().Loads() != nil || in.Far(j, int(site)))
}
