package tree

import (
	"cmp"
	"math"
	"slices"

	"uflh/exact/branch/internal/problem"
	"uflh/internal/memory"
)

// layout chooses which sites the root leaves out, and how much of each list it begins with. With
// a plan to go by, it also puts customers who are near each other side by side.
func (r *rootWork) layout(screened *screening) (layout problem.Layout) {
	const headWithoutPlan, mostForWholeLists = 32, 1 << 22 // entries
	// Twins stay in a proof, whose checker cannot follow why they may go. They also stay for
	// alternatives, which may open any of them, and for the LP bound.
	if r.Tracer == nil && r.Completions == nil && !r.thorough {
		layout.Closed = problem.Twins(r.in)
	}
	plan, n := r.gate.Best(), r.in.Customers()
	switch {
	case r.Tuning.Head > 0 || plan == nil && r.in.Entries() > mostForWholeLists:
		affordable := 1 + mostEntries(headWithoutPlan*n, false)/max(n, 1)
		head := cmp.Or(r.Tuning.Head, int32(min(headWithoutPlan, affordable)))
		layout.Extents = slices.Repeat([]problem.Extent{{Head: head, Below: math.Inf(-1)}}, n)
	case plan != nil:
		g := newGauge(r.in, r.problem.Classical(), plan.Open, screened)
		short := g.chooseDepth()
		if short {
			layout.Extents, layout.Order = g.measure(r.ctx, r.Threads)
		}
	}
	layout.Closed = append(layout.Closed, screened.closed...)
	return layout
}

// mostEntries is the size beyond which a node's rows are lengthened only where they must be, given
// how many entries are wanted. An entry takes its bytes in several nodes, in the ascent, and in garbage.
func mostEntries(entries int, classical bool) int {
	most, bytes := 1<<26, int64(160)
	if classical {
		most, bytes = 1<<27, 80
	}
	return int(min(memory.LimitFor(bytes*int64(entries))/bytes, int64(most)))
}
