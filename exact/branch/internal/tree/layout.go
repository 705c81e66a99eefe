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
	const blindHead, mostWhole = 32, 1 << 22 // without a plan
	// Twins are left out by an argument that no checker follows, and that keeps only one best plan.
	if r.Tracer == nil && r.Completions == nil && !r.thorough {
		layout.Closed = problem.Twins(r.in)
	}
	plan, n := r.gate.Best(), r.in.Customers()
	switch {
	case r.Tuning.Head > 0 || plan == nil && r.in.Entries() > mostWhole:
		head := cmp.Or(r.Tuning.Head, int32(min(blindHead, 1+mostEntries(blindHead*n, false)/n)))
		layout.Extents = slices.Repeat([]problem.Extent{{Head: head, Below: math.Inf(-1)}}, n)
	case plan != nil:
		g := newGauge(r.in, r.problem.Classical(), plan.Open, screened)
		if g.plan() {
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
