package tree

import (
	"cmp"
	"math"
	"slices"

	"uflh/exact/branch/internal/problem"
	"uflh/internal/memory"
)

// layout chooses which sites the root leaves out, and how much of each list it begins with. With
// a plan to go by, it also puts customers who are near each other side by side. The screening may be nil.
func (s *solve) layout(screened *screening) (layout problem.Layout) {
	const blindHead, mostWhole = 32, 1 << 22 // without a plan
	// Twins are left out by an argument that no checker follows, and that keeps only one best plan.
	if s.Tracer == nil && s.Completions == nil && !s.thorough {
		layout.Closed = problem.Twins(s.in)
	}
	plan, n := s.gate.Best(), s.in.Customers()
	switch {
	case s.Tuning.Head > 0 || plan == nil && s.in.Entries() > mostWhole:
		head := cmp.Or(s.Tuning.Head, int32(min(blindHead, 1+mostEntries(blindHead*n, false)/n)))
		layout.Extents = slices.Repeat([]problem.Extent{{Head: head, Below: math.Inf(-1)}}, n)
	case plan != nil:
		g := newGauge(s.in, plan.Open, screened)
		if g.plan() {
			layout.Extents, layout.Order = g.measure(s.ctx, s.Threads)
		}
	}
	if screened != nil {
		layout.Closed = append(layout.Closed, screened.closed...)
	}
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
