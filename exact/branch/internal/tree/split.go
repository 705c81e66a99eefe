package tree

import "slices"

// split branches on the open subtrees that look largest, until the keeper has as many as it
// asked for. Those are the ones with the least bound and, in turn, with the fewest sites
// opened: closing a site raises the bound, but leaves much of the problem as it was.
func (s *solve) split() {
	w, t, held := s.workers[0], s.full, 0
	var tiers []queue // by the number of sites opened
	count := 0
	add := func(open task) {
		if held > 8*s.Tuning.StackBytes {
			w.orphan(&open)
		}
		for len(tiers) <= open.Opened() {
			tiers = append(tiers, nil)
		}
		tiers[open.Opened()].add(open)
		count, held = count+1, held+open.parent.bytes()
	}
	for _, open := range t.queue {
		add(open)
	}
	for turn := 0; count > 0 && count < s.Keeper.Subtrees && s.bound < s.bestCutoff() && !s.Stopped(); turn++ {
		next := popLeast(tiers, turn%2 == 0)
		count, held = count-1, held-next.parent.bytes()
		children, pruned := w.expand(t, next)
		t.pruned = min(t.pruned, pruned)
		for _, child := range children {
			add(child)
		}
	}
	t.queue = slices.Concat(tiers...)
	slices.SortStableFunc(t.queue, byFallingBound)
	s.takeStock(t)
}

// popLeast takes the subtree with the least bound: of all tiers, or else of the first that has any.
func popLeast(tiers []queue, ofAll bool) task {
	least := func(k int) float64 { return tiers[k][len(tiers[k])-1].Bound }
	from := -1
	for k := range tiers {
		if len(tiers[k]) > 0 && (from < 0 || ofAll && least(k) < least(from)) {
			from = k
		}
	}
	return pop(&tiers[from])
}
