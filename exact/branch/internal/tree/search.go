package tree

import (
	"context"
	"slices"
	"time"
)

// searching shares time with the search for plans. The search keeps a large share
// while it finds better plans, and soon has a small one when it does not.
type searching struct {
	share float64       // of the time since its last turn
	ended time.Duration // when that turn ended
}

const (
	mostSearchShare, leastSearchShare = 0.5, 1.0 / 32
	searchEvery                       = 1.5 // it gets a turn whenever the time so far has grown by this factor
)

// searchDue reports whether the time has grown by a factor since the last turn.
func (s *solve) searchDue(factor float64) bool {
	return s.Search != nil && s.elapsed() >= max(time.Duration(factor*float64(s.searching.ended)), s.Tuning.Slice/4)
}

// guide returns the deepest node that a worker holds, or else the root. Its relaxation is
// nearer to a plan than the root's, and differs from turn to turn.
func (s *solve) guide() *snapshot {
	for _, stack := range s.running.stacks {
		if last := len(stack) - 1; last >= 0 && stack[last].parent != nil {
			return stack[last].parent
		}
	}
	return s.root
}

// giveSearchTurn lets it run for a share of the time since its last turn. The root says
// what sites are of use, and the guide's relaxation is followed.
func (s *solve) giveSearchTurn(share float64, root, guide *snapshot) {
	relaxedY := slices.Repeat([]float32{-1}, s.in.Sites())
	for i := range root.node.Sites() {
		relaxedY[root.node.ID(i)] = 0
	}
	for i, y := range guide.state.RelaxedY {
		relaxedY[guide.node.ID(i)] = min(max(y, 0), 1)
	}
	for _, id := range guide.node.Opened().All() {
		relaxedY[id] = 1
	}
	turn, before := &s.searching, s.bestCost()
	ctx, cancel := context.WithTimeout(s.ctx, time.Duration(share*float64(s.elapsed()-turn.ended)))
	defer cancel()
	if open := s.Search(ctx, s.gate.State().Open, relaxedY, s.Threads); open != nil {
		_ = s.offer(open) // a plan that is not feasible is no news
	}
	turn.ended, turn.share = s.elapsed(), max(turn.share/2, leastSearchShare)
	if s.bestCost() < before {
		turn.share = mostSearchShare
	}
}
