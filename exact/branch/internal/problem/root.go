package problem

import (
	"context"
	"slices"
	"sync"

	"uflh/instance"
	"uflh/internal/trim"
)

// Layout says how a root holds the lists. Any layout gives true bounds.
type Layout struct {
	Order   []int32  // of the customers; nil for the instance's
	Extents []Extent // by customer; nil for whole lists
	Closed  []int32  // free sites to leave out, from [Twins]
}

// NewRoot returns the node that has only the instance's forced sites decided, or nil
// where those already rule out every plan. The only error is the context's.
func NewRoot(ctx context.Context, in *instance.Instance, layout Layout, threads int) (*Node, error) {
	all := &Node{in: in, classical: trim.Classical(in), minOpen: in.MinOpen(), maxOpen: in.MaxOpen()}
	decisions := make([]Decision, in.Sites())
	for i := range decisions {
		site := in.Site(i)
		all.ids, all.fixed = append(all.ids, int32(i)), append(all.fixed, site.FixedCost)
		decisions[i] = [...]Decision{instance.Free: Undecided, instance.ForcedOpen: Opened, instance.ForcedClosed: Closed}[site.State]
	}
	for _, i := range layout.Closed {
		decisions[i] = Closed
	}
	root := new(Node)
	if !new(Builder).decideSites(root, all, decisions) {
		return nil, nil
	}
	if layout.Order != nil && !isPermutation(layout.Order, in.Customers()) {
		panic("problem: the order does not hold each customer once")
	}
	const leastShare = 512 // customers that are worth a thread
	pieces := make([]Node, max(1, min(threads, in.Customers()/leastShare)))
	var group sync.WaitGroup
	for k := range pieces {
		pieces[k] = Node{in: in, classical: root.classical, ids: root.ids, opened: root.opened}
		group.Go(func() {
			pieces[k].readRows(ctx, layout, k*in.Customers()/len(pieces), (k+1)*in.Customers()/len(pieces))
		})
	}
	if group.Wait(); ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if root.join(pieces); root.base.Infinite() {
		return nil, nil
	}
	return root, nil
}

func isPermutation(order []int32, count int) bool {
	seen := make([]bool, count)
	for _, j := range order {
		seen[j] = true
	}
	return len(order) == count && !slices.Contains(seen, false)
}

// readRows adds the customers at a range of places in the layout's order.
func (nd *Node) readRows(ctx context.Context, layout Layout, from, to int) {
	var b Builder
	if layout.Extents == nil { // whole lists, whose size is known
		entries := 0
		for j := from; j < to; j++ {
			entries += nd.in.ListLength(j) + 1
		}
		nd.site, nd.cost = make([]int32, 0, entries), make([]float64, 0, entries)
	}
	nd.rows, nd.longer = make([]Row, 0, to-from), make([]Extent, 0, to-from)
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

// join gives a node the rows of some pieces, which it empties.
func (nd *Node) join(pieces []Node) {
	if only := &pieces[0]; len(pieces) == 1 && cap(only.site) == len(only.site) {
		nd.rows, nd.longer, nd.site, nd.cost = only.rows, only.longer, only.site, only.cost
		nd.base.Merge(only.base)
		return
	}
	entries := 0
	for k := range pieces {
		entries += len(pieces[k].site)
	}
	nd.site, nd.cost = make([]int32, 0, entries), make([]float64, 0, entries)
	for k, piece := range pieces {
		for _, r := range piece.rows {
			r.Start += int32(len(nd.site))
			nd.rows = append(nd.rows, r)
		}
		nd.longer, nd.site, nd.cost = append(nd.longer, piece.longer...), append(nd.site, piece.site...), append(nd.cost, piece.cost...)
		nd.base.Merge(piece.base)
		pieces[k] = Node{}
	}
}
