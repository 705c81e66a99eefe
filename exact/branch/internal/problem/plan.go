package problem

import (
	"cmp"
	"slices"
)

// Plan returns the instance's numbers of the opened sites and some more of the node's.
func (nd *Node) Plan(sites []int) []int {
	open := make([]int, 0, len(nd.opened)+len(sites))
	for _, id := range nd.opened {
		open = append(open, int(id))
	}
	for _, i := range sites {
		open = append(open, int(nd.ids[i]))
	}
	return open
}

// Complete returns the best plan of a node that has no rows, and a bound on its cost:
// all that remains is to reach the minimum with the cheapest sites. It also sets the
// multipliers that give that bound.
func (nd *Node) Complete(m *Multipliers) (open []int, bound float64) {
	if len(nd.rows) > 0 {
		panic("problem: a customer still has a choice")
	}
	var extra []int
	if m.Reset(nd); nd.minOpen > 0 {
		for i := range nd.ids {
			extra = append(extra, i)
		}
		slices.SortStableFunc(extra, func(a, b int) int { return cmp.Compare(nd.fixed[a], nd.fixed[b]) })
		extra = extra[:nd.minOpen]
		m.Rho = -nd.fixed[extra[len(extra)-1]]
	}
	total := nd.base
	for _, i := range extra {
		total.Add(nd.fixed[i])
	}
	return nd.Plan(extra), safely(total, 0)
}
