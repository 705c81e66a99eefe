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

// Solved reports that no customer has a choice left, and that the best plan is plain. Either the
// rules let all undecided sites stay closed, or they only count, so that the cheapest sites will do.
func (nd *Node) Solved() bool {
	if len(nd.rows) > 0 || nd.linearised {
		return false
	}
	return nd.Rules().CountsOnly() || slices.Max(nd.left.Min) <= 0 && slices.Min(nd.left.Max) >= 0
}

// Complete returns the best plan of a solved node, and a bound on its cost. It also sets the
// multipliers that give that bound.
func (nd *Node) Complete(m *Multipliers) (open []int, bound float64) {
	if !nd.Solved() {
		panic("problem: the node is not solved")
	}
	m.Reset(nd)
	var extra []int
	if least, _ := nd.Limits(); least > 0 {
		for i := range nd.ids {
			extra = append(extra, i)
		}
		slices.SortStableFunc(extra, func(a, b int) int { return cmp.Compare(nd.fixed[a], nd.fixed[b]) })
		extra = extra[:least]
		m.Prices.Rows[0] = -nd.fixed[extra[least-1]]
	}
	total := nd.base
	for _, i := range extra {
		total.Add(nd.fixed[i])
	}
	return nd.Plan(extra), safely(total, 0)
}
