package model

import (
	"context"
	"math"
)

// addSingleLevel adds (11) and the rows that make customers follow their lists.
func (m *Model) addSingleLevel(ctx context.Context) error {
	p := &m.Program
	for j := range m.in.Customers() {
		sites, _ := m.in.List(j)
		for rank := range m.first[j+1] - m.first[j] {
			if err := ctx.Err(); err != nil {
				return err
			}
			x, better := m.first[j]+rank, sites[:rank]
			listed := int(rank) < len(sites) // or else x is the customer's u
			if listed {
				p.AddTerm(1, x)
				p.AddTerm(-1, sites[rank])
				p.EndRow(math.Inf(-1), 0)
			}
			switch {
			case m.kind == Pairwise:
				m.addPairwise(x, better)
			case m.kind == Aggregated && rank > 0:
				m.addAggregated(x, better)
			case listed && (m.kind == One || m.kind == Two):
				m.addServedIfOpen(sites[rank], x, better)
			}
		}
	}
	return nil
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

// addServedIfOpen adds (14) or (15).
func (m *Model) addServedIfOpen(y, x int32, better []int32) {
	m.Program.AddTerm(1, y)
	for rank, column := range better {
		if m.kind == Two {
			column = x - int32(len(better)-rank)
		}
		m.Program.AddTerm(-1, column)
	}
	m.Program.AddTerm(-1, x)
	m.Program.EndRow(math.Inf(-1), 0)
}
