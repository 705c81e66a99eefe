package tree

import (
	"cmp"
	"slices"
)

// split branches on the open subtrees that look largest, until the keeper has as many as it
// asked for. Those are the ones with the least bound and, in turn, with the fewest sites
// opened: closing a site raises the bound, but leaves much of the problem as it was.
func (s *solve) split() {
	w, t, held := s.workers[0], s.full, 0
	var open tiers
	for len(t.queue) > 0 {
		open.add(t.dequeue())
	}
	for turn := 0; open.count > 0 && open.count < s.Keeper.Subtrees && s.bound < s.cutoff() && !s.stopped(); turn++ {
		next := open.take(turn%2 == 0)
		children, pruned := w.expand(t, next)
		held, t.pruned = held-next.parent.bytes(), min(t.pruned, pruned)
		w.release(next.parent)
		for _, child := range children {
			if held > 8*s.Tuning.StackBytes {
				w.release(child.parent)
				child = task{Subtree: child.Subtree}
			}
			held += child.parent.bytes()
			open.add(child)
		}
	}
	for _, tier := range open.byOpened {
		t.queue = append(t.queue, tier.queue...)
	}
	slices.SortStableFunc(t.queue, func(a, b task) int { return cmp.Compare(b.Bound, a.Bound) })
	s.takeStock(t)
}

// tiers hold open subtrees in a queue for each number of sites opened.
type tiers struct {
	byOpened []*tree
	count    int
}

func (ts *tiers) add(open task) {
	opened := open.Opened()
	for len(ts.byOpened) <= opened {
		ts.byOpened = append(ts.byOpened, new(tree))
	}
	ts.byOpened[opened].enqueue(open)
	ts.count++
}

// take returns the subtree with the least bound: of them all, or else of the first tier.
func (ts *tiers) take(ofAll bool) task {
	least := func(t *tree) float64 { return t.queue[len(t.queue)-1].Bound }
	var from *tree
	for _, tier := range ts.byOpened {
		if len(tier.queue) > 0 && (from == nil || ofAll && least(tier) < least(from)) {
			from = tier
		}
	}
	ts.count--
	return from.dequeue()
}
