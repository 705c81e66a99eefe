package tree

import (
	"context"
	"math"
	"slices"

	"uflh/exact/branch/internal/problem"
	"uflh/instance"
	"uflh/internal/parallel"
)

// gauge measures lists against a plan, to tell how much of each is likely to matter. Here a row
// holds the head up to the third open site, and each later entry that costs less than the dearer of
// the first two (5 below). Without those, a near site that the customer dislikes would make its fallback cheap.
//
//	costs down the list   7  4  9  5  8  6  9  2  8
//	open in the plan         *     *     *
//	the row               7  4  9  5  8  6     2       and a fallback of 8
//
// In a classical instance, that is all that costs less than the second open site.
type gauge struct {
	in         *instance.Instance
	kept, open *instance.Subset // the sites that may open, and the plan's
	values     []float64        // by customer: a cost up to which its row must reach; or nil
	classical  bool
	depth      int // the open site at which a head ends, from 1
	longest    int // the most entries of a row; 0 for no limit
}

func newGauge(in *instance.Instance, classical bool, plan []int, screened *screening) *gauge {
	g := &gauge{in: in, classical: classical, values: screened.values}
	kept, isOpen := make([]bool, in.Sites()), make([]bool, in.Sites())
	for i, state := range in.RuleSet().States() {
		kept[i] = state != instance.ForcedClosed
	}
	for _, i := range screened.closed {
		kept[i] = false
	}
	for _, i := range plan {
		kept[i], isOpen[i] = true, true
	}
	g.kept, g.open = in.Among(kept), in.Among(isOpen)
	return g
}

// chooseDepth sets how long the rows are to be. It returns false where whole lists will do.
func (g *gauge) chooseDepth() (short bool) {
	// Rows of 128 entries keep a stage short, and 2²⁴ entries take about a gigabyte.
	const few, longRow, many = 1 << 20, 128, 1 << 24
	const leastSaving = 4 // short rows must make up for the work of lengthening them
	n := g.in.Customers()
	comfortable := max(few, min(longRow*n, many))
	g.depth = 3
	entries := g.estimate()
	loaded := g.in.RuleSet().Loads() != nil // what a short row lacks escapes the rules on loads
	if !g.classical && g.in.Entries() <= comfortable && (loaded || g.in.Entries() <= leastSaving*entries) {
		return false
	}
	shallowest := 2 // a row must reach past its dual value, for which the second open site stands
	if g.values != nil {
		shallowest = 1
	}
	for entries > comfortable && g.depth > shallowest {
		g.depth--
		entries = g.estimate()
	}
	if most := mostEntries(entries, g.classical); entries > most {
		g.longest = max(most/n, 1)
	}
	return true
}

// estimate returns about how many entries the rows would have.
func (g *gauge) estimate() (entries int) {
	const sampled = 32
	var list instance.ShortList
	stride := 1 + g.in.Customers()/sampled
	for j := 0; j < g.in.Customers(); j += stride {
		extent, _ := g.extent(j, &list)
		g.kept.Shorten(&list, j, int(extent.Head), extent.Below)
		entries += stride * len(list.Sites)
	}
	return entries
}

// measure returns every customer's extent, and an order for them.
func (g *gauge) measure(ctx context.Context, threads int) ([]problem.Extent, []int32) {
	n := g.in.Customers()
	extents, ties := make([]problem.Extent, n), make([]tie, n)
	parallel.Split(n, threads, func(_, from, to int) {
		var list instance.ShortList
		for j := from; j < to && ctx.Err() == nil; j++ {
			extents[j], ties[j] = g.extent(j, &list)
		}
	})
	return extents, neighbourly(ties, g.in.Sites())
}

// extent returns how much of a customer's list is likely to matter, and its open sites.
func (g *gauge) extent(j int, list *instance.ShortList) (problem.Extent, tie) {
	var t tie
	g.open.Shorten(list, j, 2, math.Inf(-1))
	if len(list.Sites) > 0 {
		t = tie{list.Sites[0], list.Sites[len(list.Sites)-1]}
	}
	priced := min(g.depth, 2) // the open sites whose costs the row reaches
	switch {
	case g.longest > 0:
		return problem.Extent{Head: int32(g.longest), Below: math.Inf(-1)}, t
	case len(list.Sites) < priced:
		return problem.Whole, t
	}
	extent := problem.Extent{Head: 1, Below: slices.Max(list.Costs[:priced])}
	if g.values != nil {
		const room = 0.1
		extent.Below = max(extent.Below, g.values[j]+room*math.Abs(g.values[j]))
	}
	if g.classical {
		return extent, t
	}
	if !g.kept.Through(list, j, g.open, g.depth) {
		return problem.Whole, t
	}
	extent.Head = int32(list.Head)
	return extent, t
}
