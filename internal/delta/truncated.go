package delta

// On a large map, whole lists would not fit in memory, and a search seldom reads more than
// their heads. A truncated grid ends each list after the first few open sites of some plan,
// and never works out the rest. A customer whom a later plan sends beyond that end counts as
// stranded, so a plan without violations still has its true cost.

import (
	"context"
	"math"

	"uflh/instance"
	"uflh/internal/parallel"
)

// Truncation says how much of an instance a grid holds.
type Truncation struct {
	Plan   []bool // by site: whether it is open in the plan that lists are measured by
	Depth  int    // each list ends with this many of that plan's sites; 1 or more
	Listed []bool // by site: whether lists hold it at all; true for the plan's sites
	// Order gives the instance's number of each of the grid's customers. Moves are quicker
	// where neighbours lie side by side in memory.
	Order []int32
}

// NewTruncatedGrid prepares the heads of an instance's lists. The only error is the context's.
func NewTruncatedGrid(ctx context.Context, in *instance.Instance, cut Truncation, threads int) (*Grid, error) {
	g, n := emptyGrid(in, cut.Order), in.Customers()
	listed, plan := in.Among(cut.Listed), in.Among(cut.Plan)
	g.truncated = make([]bool, n)
	parallel.Split(n, threads, func(_, from, to int) {
		const chunk = 1 << 15 // entries that are allocated at once
		var head instance.ShortList
		var store []entry
		for k := from; k < to && (k%pollEvery != 0 || ctx.Err() == nil); k++ {
			j := int(cut.Order[k])
			reached := listed.Through(&head, j, plan, cut.Depth)
			length, unserved := len(head.Sites), in.UnservedCost(j)
			if len(store) <= length {
				store = make([]entry, max(chunk, 8*length))
			}
			g.lists[k], store = store[:length+1], store[length+1:]
			g.truncated[k] = reached && length < in.ListLength(j)
			g.pack(g.lists[k], in, j, head.Sites, head.Costs)
			mustServe := math.IsInf(unserved, 1)
			g.endCost[k] = g.ticks(unserved)
			g.strandsAt[k] = stranding{end: mustServe || g.truncated[k], far: mustServe}
		}
	})
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return g, g.complete(ctx)
}

// Outgrown counts the customers whose second open site lies beyond their truncated list.
// Their first site cannot close until the grid is built anew.
func (t *Tables) Outgrown() (count int) {
	for j, truncated := range t.grid.truncated {
		if truncated && int(t.firstTwo[j].second) == t.grid.ListLength(j) {
			count++
		}
	}
	return count
}
