package model

import (
	"context"
	"encoding/binary"
	"math"
	"slices"

	"uflh/exact/internal/down"
	"uflh/instance"
	"uflh/internal/exactsum"
)

// addPairOfMatrices turns the columns into those of (19) and adds (21).
//
// A customer's cost is its first cost plus each step down its list that it has
// to take. The rising steps, summed, are its column of the matrix B. A step
// that falls by a is −a + a·t, where t says that one of the sites before the
// step is open: these are the matrix A. The t of a single site is its y.
func (m *Model) addPairOfMatrices(ctx context.Context) {
	m.splitSteps(ctx)
	// (21) ties t only to sites that serve someone. Tie it also to each site
	// that may be open while idle.
	m.loose = make([]bool, m.in.Sites())
	mayClose := m.in.RuleSet().CountsOnly() && !needsMinimum(m.in) // an idle site, without breaking a rule
	for i := range m.loose {
		m.loose[i] = mayClose && m.Program.Cost[i] > 0 && m.in.Site(i).State != instance.ForcedOpen
	}
	cover := m.coverWriter()
	for i := range int32(m.in.Sites()) {
		cover(i, []int32{i})
	}
	for g, sites := range m.groups {
		if ctx.Err() != nil {
			return
		}
		t := m.first[m.in.Customers()] + int32(g)
		cover(t, sites)
		for _, y := range sites {
			if !m.loose[y] {
				m.addAtMost(y, t)
			}
		}
	}
}

// splitSteps moves the falling steps from the x to the t, like terms merged.
// Sums are rounded down, so that a bound on the model holds for the instance.
func (m *Model) splitSteps(ctx context.Context) {
	p, columns := &m.Program, map[string]int32{}
	var offset exactsum.Sum
	for j := 0; j < m.in.Customers() && ctx.Err() == nil; j++ {
		sites, _ := m.in.List(j)
		costs, fallen := finiteChoices(m.in, j), 0.0
		for rank := 1; rank < len(costs); rank++ {
			if fall := costs[rank-1] - costs[rank]; fall > 0 {
				t := m.groupColumn(sites[:rank], columns)
				p.Cost[t], fallen = down.Add(p.Cost[t], fall), down.Add(fallen, fall)
				offset.Add(-fall)
			}
			p.Cost[int(m.first[j])+rank] = down.Add(costs[rank], fallen)
		}
	}
	p.Offset = down.Total(&offset)
}

// finiteChoices is [choices] with no step at an infinite cost, which no plan pays.
func finiteChoices(in *instance.Instance, j int) []float64 {
	costs, before := slices.Clone(choices(in, j)), 0.0
	for rank, cost := range costs {
		if !math.IsInf(cost, 1) {
			before = cost
		}
		costs[rank] = before
	}
	return costs
}

// groupColumn returns the t of a set of sites, adding it if it is not yet known.
func (m *Model) groupColumn(sites []int32, known map[string]int32) int32 {
	if len(sites) == 1 {
		return sites[0]
	}
	sites = slices.Clone(sites)
	slices.Sort(sites)
	var key []byte
	for _, i := range sites {
		key = binary.AppendUvarint(key, uint64(i))
	}
	t, ok := known[string(key)]
	if !ok {
		t = m.Program.AddColumn(0, 0, 1, true)
		known[string(key)], m.groups = t, append(m.groups, sites)
	}
	return t
}

// coverWriter returns a function that adds rows (21), in time proportional to their size:
// t ≥ Σ_sites x_ij for each customer j that lists one of the sites.
func (m *Model) coverWriter() func(t int32, sites []int32) {
	type lister struct{ customer, x int32 }
	listers := make([][]lister, m.in.Sites())
	for j := range m.in.Customers() {
		sites, _ := m.in.List(j)
		for rank, i := range sites {
			listers[i] = append(listers[i], lister{int32(j), m.first[j] + int32(rank)})
		}
	}
	gathered := make([][]int32, m.in.Customers()) // each customer's x in its row
	return func(t int32, sites []int32) {
		var customers []int32
		for _, i := range sites {
			for _, l := range listers[i] {
				if len(gathered[l.customer]) == 0 {
					customers = append(customers, l.customer)
				}
				gathered[l.customer] = append(gathered[l.customer], l.x)
			}
		}
		for _, j := range customers {
			m.add(1, gathered[j]...)
			m.add(-1, t)
			m.endAtMost(0)
			gathered[j] = gathered[j][:0]
		}
	}
}
