package eval

import (
	"context"
	"math"
	"sync"

	"uflh/instance"
)

// Horizon says how much of an instance a short grid holds.
type Horizon struct {
	Plan  []int  // the open sites that the lists are measured by
	Depth int    // each list ends with this many of them; 1 or more
	Pool  []bool // by site: whether lists hold it; true for the plan's sites
	// Order gives the instance's number of each of the grid's customers; nil for the
	// same. Moves are quicker where neighbours stand side by side. If it holds only a
	// sample of the customers, the fixed costs are cut to the same share.
	Order []int32
}

// NewShortGrid is like [NewGrid], but holds only the start of each list, and never
// works out the rest. A plan within the pool has its true cost unless it sends a
// customer beyond that start, who then counts as stranded.
func NewShortGrid(ctx context.Context, in *instance.Instance, h Horizon, threads int) (*Grid, error) {
	g, n, isOpen := emptyGrid(in), in.Customers(), make([]bool, in.Sites())
	if h.Order != nil && len(h.Order) < n {
		for i, fixed := range g.fixed {
			g.fixed[i] = Ticks(float64(fixed) / float64(n) * float64(len(h.Order)))
		}
		n = len(h.Order)
		g.lists, g.fallback, g.mustServe = make([][]entry, n), make([]Ticks, n), make([]bool, n)
	}
	for _, i := range h.Plan {
		isOpen[i] = true
	}
	pool, plan := in.Among(h.Pool), in.Among(isOpen)
	g.short = make([]bool, n)
	var group sync.WaitGroup
	for thread := range threads {
		group.Go(func() {
			const chunk = 1 << 15 // entries
			var list instance.ShortList
			var store []entry
			for k := thread * n / threads; k < (thread+1)*n/threads && (k%pollEvery != 0 || ctx.Err() == nil); k++ {
				j := k
				if h.Order != nil {
					j = int(h.Order[k])
				}
				fallback := in.UnservedCost(j)
				if pool.Through(&list, j, plan, h.Depth) && len(list.Sites) < in.ListLength(j) {
					g.short[k], fallback = true, math.Inf(1)
				}
				if len(store) <= len(list.Sites) {
					store = make([]entry, max(chunk, 8*len(list.Sites)))
				}
				store = g.pack(store, k, list.Sites, list.Costs, fallback)
			}
		})
	}
	if group.Wait(); ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err := g.index(ctx, rankBitsFor(n)); err != nil {
		return nil, err
	}
	return g, nil
}

// Cramped returns how many customers of a short grid have their second open site
// beyond what it holds of their lists, so that the first cannot close. A grid around
// the current plan has none, if its depth is 2 or more.
func (t *Tables) Cramped() (count int) {
	for j, short := range t.grid.short {
		if short && int(t.standing[j].second) == t.grid.ListLength(j) {
			count++
		}
	}
	return count
}
