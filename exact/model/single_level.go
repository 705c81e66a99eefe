package model

import (
	"context"
	"math"

	"uflh/instance"
)

// addSingleLevel adds (11), x_ij ≤ y_i, and the rows that make customers follow their lists.
func (m *Model) addSingleLevel(ctx context.Context) error {
	for j := range m.in.Customers() {
		sites, _ := m.in.List(j)
		for rank := range m.first[j+1] - m.first[j] {
			if err := ctx.Err(); err != nil {
				return err
			}
			x, better := m.first[j]+rank, sites[:rank]
			listed := int(rank) < len(sites) // or else x is the customer's u
			if listed {
				m.addAtMost(x, sites[rank])
			}
			switch {
			case m.kind == Pairwise:
				m.addPairwise(x, better)
			case m.kind == Aggregated && rank > 0:
				m.addAggregated(x, better)
			case listed && (m.kind == One || m.kind == Two):
				m.addServedIfOpen(sites[rank], x, better)
			case listed && m.kind == Compact:
				m.addRunningSum(sites[rank], x, rank)
			}
		}
	}
	return nil
}

// addAtMost adds the row a ≤ b, for two columns.
func (m *Model) addAtMost(a, b int32) {
	m.Program.AddTerm(1, a)
	m.Program.AddTerm(-1, b)
	m.Program.EndRow(math.Inf(-1), 0)
}

// addPairwise adds (9).
func (m *Model) addPairwise(x int32, better []int32) {
	for _, y := range better {
		m.Program.AddTerm(1, x)
		m.Program.AddTerm(1, y)
		m.Program.EndRow(math.Inf(-1), 1)
	}
}

// addAggregated adds (13).
func (m *Model) addAggregated(x int32, better []int32) {
	m.Program.AddTerm(float64(len(better)), x)
	for _, y := range better {
		m.Program.AddTerm(1, y)
	}
	m.Program.EndRow(math.Inf(-1), float64(len(better)))
}

// addServedIfOpen adds (14) to Model 1, and (15) to any other.
func (m *Model) addServedIfOpen(y, x int32, better []int32) {
	m.Program.AddTerm(1, y)
	for rank, column := range better {
		if m.kind != One {
			column = x - int32(len(better)-rank)
		}
		m.Program.AddTerm(-1, column)
	}
	m.Program.AddTerm(-1, x)
	m.Program.EndRow(math.Inf(-1), 0)
}

// addRunningSum adds (15) as y_i ≤ s_ij. The new column s_ij is x_ij plus the s before it on the
// list, so it equals the right side of (15), and the two models have the same relaxation.
func (m *Model) addRunningSum(y, x, rank int32) {
	p := &m.Program
	s := p.AddColumn(0, 0, 1, false)
	p.AddTerm(1, s)
	if rank > 0 {
		p.AddTerm(-1, s-1)
	}
	p.AddTerm(-1, x)
	p.EndRow(0, 0)
	m.addAtMost(y, s)
}

// addForcedChoices adds (15) wherever [mustForceChoice] holds.
func (m *Model) addForcedChoices(ctx context.Context) error {
	for j := range m.in.Customers() {
		sites, _ := m.in.List(j)
		for rank, i := range sites {
			if mustForceChoice(m.in, m.kind, j, i) {
				m.addServedIfOpen(i, m.first[j]+int32(rank), sites[:rank])
			}
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

// mustForceChoice reports that an entry needs (15) in a model which leaves it to the costs to send
// customers to their favourites. To keep a rule, such a model would send them elsewhere.
func mustForceChoice(in *instance.Instance, kind Kind, j int, site int32) bool {
	return (kind == Classical || kind == PairOfMatrices) && (in.RuleSet().Loads() != nil || in.Far(j, int(site)))
}
