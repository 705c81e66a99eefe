package tree

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"uflh/exact/branch/internal/problem"
	"uflh/instance"
)

// layout chooses how much of each list the root begins with, by the best plan, and puts
// customers who are near each other side by side.
func (s *solve) layout() (layout problem.Layout) {
	const coldHead, mostWhole = 32, 1 << 22
	if s.Tracer == nil && s.Completions == nil && !s.thorough {
		layout.Closed = problem.Twins(s.in)
	}
	plan, n := s.gate.Best(), s.in.Customers()
	switch {
	case s.Tuning.Head > 0 || plan == nil && s.in.Entries() > mostWhole:
		head := cmp.Or(s.Tuning.Head, coldHead)
		layout.Extents = slices.Repeat([]problem.Extent{{Head: head, Below: math.Inf(-1)}}, n)
		return layout
	case plan == nil:
		return layout
	}
	g := gauge{in: s.in, isOpen: make([]bool, s.in.Sites()), classical: problem.Classical(s.in)}
	for _, i := range plan.Open {
		g.isOpen[i] = true
	}
	const mostKept = 4 // short rows must make up for the work of lengthening them
	short, whole := g.sample()
	if most := mostEntries(g.classical); short > most {
		g.longest = int32(max(most/n, 1))
	} else if !g.classical && mostKept*short >= whole && whole <= most {
		return layout
	}
	layout.Extents = make([]problem.Extent, n)
	ties := make([]tie, n)
	var group sync.WaitGroup
	for thread := range s.Threads {
		group.Go(func() {
			for j := thread * n / s.Threads; j < (thread+1)*n/s.Threads && !s.stopped(); j++ {
				layout.Extents[j], ties[j] = g.extent(j)
			}
		})
	}
	group.Wait()
	layout.Order = neighbourly(ties, s.in.Sites())
	return layout
}

// mostEntries is the size beyond which a node's rows are lengthened only where they must be.
func mostEntries(classical bool) int {
	if classical {
		return 1 << 27
	}
	return 1 << 26
}

// crowd is the number of customers beyond which heads end one open site sooner, for memory's sake.
const crowd = 1 << 18

// gauge measures lists against a plan.
type gauge struct {
	in        *instance.Instance
	isOpen    []bool
	classical bool
	longest   int32 // the most entries of a row; 0 for no limit
}

// extent returns how much of a customer's list is likely to matter, and its open sites.
// In a classical instance that is what costs less than the second open site. Elsewhere
// the head ends at the third, and the rest is what costs less than one of the first two:
// a near site that the customer dislikes would otherwise make its fallback cheap.
func (g gauge) extent(j int) (extent problem.Extent, t tie) {
	extent.Below = math.Inf(-1)
	seen := 0
	for site, cost := range g.in.Choices(j) {
		if extent.Head++; extent.Head == g.longest {
			return problem.Extent{Head: g.longest, Below: math.Inf(-1)}, t
		} else if !g.isOpen[site] {
			continue
		}
		if seen++; seen == 3 {
			return extent, t
		}
		t.second, extent.Below = site, max(extent.Below, cost)
		switch {
		case seen == 1:
			t.first = site
		case g.classical:
			return problem.Extent{Head: 1, Below: cost}, t
		case g.in.Customers() > crowd:
			return extent, t
		}
	}
	return problem.Whole, t
}

// sample estimates the entries of the short rows, and of the whole lists.
func (g gauge) sample() (short, whole int) {
	const sampled = 32
	var list instance.ShortList
	stride := 1 + g.in.Customers()/sampled
	for j := 0; j < g.in.Customers(); j += stride {
		extent, _ := g.extent(j)
		g.in.Among(nil).Shorten(&list, j, int(extent.Head), extent.Below)
		short, whole = short+stride*len(list.Sites), whole+stride*g.in.ListLength(j)
	}
	return short, whole
}
