package tree

// split branches on the open subtree with the least bound, which is likely the largest,
// until the keeper has as many as it asked for.
func (s *solve) split() {
	w, t, held := s.workers[0], s.full, 0
	for len(t.queue) > 0 && len(t.queue) < s.Keeper.Subtrees && !s.finished() && !s.stopped() {
		next := t.dequeue()
		children, givenUp := w.expand(t, next)
		held, t.givenUp = held-next.parent.bytes(), min(t.givenUp, givenUp)
		w.release(next.parent)
		for _, child := range children {
			if held > 2*s.Tuning.StackBytes {
				w.release(child.parent)
				child = task{Subtree: child.Subtree}
			}
			held += child.parent.bytes()
			t.enqueue(child)
		}
	}
	s.takeStock(t)
}
