package problem

import (
	"context"
	"slices"

	"uflh/internal/parallel"
)

// Layout says how a root holds the lists. Any layout gives true bounds.
type Layout struct {
	Order   []int32  // of the customers; nil for the instance's
	Extents []Extent // by customer; nil for whole lists
	Closed  []int32  // free sites to leave out: [Twins], and those that a bound has ruled out
}

// Root returns the node that has only the sites decided that the rules force, or nil where
// those already rule out every plan. The only error is the context's.
func (b *Builder) Root(ctx context.Context, p Problem, layout Layout, threads int) (*Node, error) {
	root, customers := b.emptyRoot(p, layout.Closed), p.in.Customers()
	if root == nil {
		return nil, nil
	}
	if layout.Order != nil && !isPermutation(layout.Order, customers) {
		panic("problem: the order does not hold each customer once")
	}
	const leastShare = 512 // customers that are worth a thread
	pieces := []*Node{root}
	for len(pieces) < min(threads, customers/leastShare) {
		piece := &Node{facts: p, lists: root.lists, ids: root.ids, opened: root.opened, states: root.states}
		piece.assigned, pieces = slices.Clone(root.assigned), append(pieces, piece)
	}
	parallel.Split(customers, len(pieces), func(k, from, to int) {
		reader := Builder{place: b.place}
		reader.readRows(ctx, pieces[k], layout, from, to)
	})
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	root.join(pieces[1:])
	if root.base.Infinite() || root.assigned != nil && !b.loadsCanHold(root, root.states) {
		return nil, nil
	}
	return root, nil
}

// emptyRoot returns a root that has no customers yet, or nil where the rules leave no plan.
func (b *Builder) emptyRoot(p Problem, closed []int32) *Node {
	in, all := p.in, &Node{facts: p, states: p.Rules().States()}
	for i := range in.Sites() {
		all.ids, all.fixed = append(all.ids, int32(i)), append(all.fixed, in.Site(i).FixedCost)
	}
	for _, i := range closed {
		all.states[i] = Closed
	}
	root := new(Node)
	b.forced = b.forced[:0]
	if !b.decideSites(root, all, all.states) {
		return nil
	}
	kept := make([]bool, in.Sites())
	for id, state := range root.states {
		kept[id] = state != Closed
	}
	root.lists = in.Among(kept)
	if in.RuleSet().Loads() != nil {
		root.assigned = make([]int64, root.Servers())
	}
	return root
}

func isPermutation(order []int32, count int) bool {
	seen := make([]bool, count)
	for _, j := range order {
		seen[j] = true
	}
	return len(order) == count && !slices.Contains(seen, false)
}

// readRows adds to a node the customers at a range of places in the layout's order.
func (b *Builder) readRows(ctx context.Context, nd *Node, layout Layout, from, to int) {
	if layout.Extents == nil { // whole lists, whose size is known
		entries := 0
		for j := from; j < to; j++ {
			entries += min(nd.in.ListLength(j), len(nd.ids)+len(nd.opened)) + 1
		}
		nd.site, nd.cost = make([]int32, 0, entries), make([]float64, 0, entries)
	}
	nd.rows, nd.ends = make([]Row, 0, to-from), make([]ending, 0, to-from)
	for k := from; k < to && (k%64 != 0 || ctx.Err() == nil); k++ {
		j, extent := int32(k), Whole
		if layout.Order != nil {
			j = layout.Order[k]
		}
		if layout.Extents != nil {
			extent = layout.Extents[j]
		}
		nd.endRow(b.read(nd, nil, int32(len(nd.site)), j, extent))
	}
}

// join appends the rows of some pieces to a node's, and empties the pieces.
func (nd *Node) join(pieces []*Node) {
	at, entries := len(nd.site), len(nd.site)
	for _, piece := range pieces {
		entries += len(piece.site)
	}
	nd.setEntries(nil, entries)
	for _, piece := range pieces {
		nd.base.Merge(piece.base)
		for server, demand := range piece.assigned {
			nd.assigned[server] += demand
		}
		for _, r := range piece.rows {
			r.Start += int32(at)
			nd.rows = append(nd.rows, r)
		}
		nd.ends = append(nd.ends, piece.ends...)
		copy(nd.site[at:], piece.site)
		at += copy(nd.cost[at:], piece.cost)
		*piece = Node{}
	}
}
