package tree

import (
	"math"
	"time"

	"uflh/internal/frontier"
)

// passes raise the bound while the full tree, explored depth first, cannot. A pass is
// a tree of its own with a cutoff below the best plan's cost. Its work grows about
// geometrically with that cutoff, so a series of passes costs a small multiple of the
// last, and each tells what the next will cost.
type passes struct {
	floor    float64 // the root's bound
	finished []frontier.Pass
	current  *tree
	planned  time.Duration // the work that the current one should take
	overshot float64       // how many passes have been abandoned since one was finished
	work     time.Duration // in this run
}

const (
	passShare  = 20 // the full tree gets this many times the passes' work, if it can be finished
	passGrowth = 4  // of the work from one pass to the next
)

// newTree returns a tree, other than the full one, that has all plans open.
func (s *solve) newTree(limit float64) *tree {
	s.nextTree++
	return newTree(s.nextTree-1, limit, []frontier.Subtree{{Bound: s.passes.floor}}, s.Threads)
}

// workLeft returns how much work fits before the deadline, and false where there is none.
func (s *solve) workLeft() (time.Duration, bool) {
	deadline, limited := s.ctx.Deadline()
	return time.Until(deadline) * time.Duration(s.Threads), limited
}

// racing reports whether the full tree will be lost at the deadline, so that the time is
// better spent on passes.
func (s *solve) racing() bool {
	left, limited := s.workLeft()
	if !limited || s.Keeper.Save != nil {
		return false
	}
	const doubt = 1.5
	return float64(s.forecast.remaining(s.full.work)) > doubt*float64(left) || !s.forecast.complete && s.full.work > left/8
}

func (s *solve) passDue() bool {
	p := &s.passes
	if s.Keeper.Task == frontier.Part || math.IsInf(s.bestCost(), 1) || math.IsInf(p.floor, 0) {
		return false
	}
	turn := s.Tuning.Slice * time.Duration(s.Threads)
	if !s.racing() && passShare*(p.work+turn) >= s.full.work-s.from.Work {
		return false
	}
	if p.current != nil {
		return p.current.limit < s.cutoff()
	}
	_, _, ok := s.planPass()
	return ok
}

// planPass returns the cutoff of the next pass and the work that it should take, and
// false where no pass is worth beginning.
func (s *solve) planPass() (cutoff float64, work time.Duration, ok bool) {
	const firstShare = 1.0 / 16 // of the root's gap
	p := &s.passes
	last, step := frontier.Pass{Cutoff: p.floor}, firstShare*(s.cutoff()-p.floor)
	if count := len(p.finished); count > 0 {
		last = p.finished[count-1]
	}
	work = max(passGrowth*last.Work, s.Tuning.Slice/8)
	if left, _ := s.workLeft(); s.racing() && left < passGrowth*work {
		// The last pass is of no use unless it ends.
		if work = left * 3 / 4; work < last.Work*9/8 {
			return 0, 0, false
		}
	}
	if count := len(p.finished); count > 1 {
		before := p.finished[count-2]
		growth := math.Log(float64(last.Work+1) / float64(before.Work+1))
		ratio := math.Log(float64(work+1)/float64(last.Work+1)) / max(growth, 0.1)
		step = min(ratio, 2) * (last.Cutoff - before.Cutoff)
	}
	from := max(last.Cutoff, p.floor)
	cutoff = from + step/math.Pow(3, p.overshot)
	return cutoff, work, cutoff > from && cutoff < s.cutoff()
}

// runPass works on the current pass for a slice, beginning one if need be.
func (s *solve) runPass() {
	const leastNodes = 64 // before a pass that takes too long is abandoned
	p := &s.passes
	if p.current == nil {
		cutoff, work, ok := s.planPass()
		if !ok {
			return
		}
		p.current, p.planned = s.newTree(cutoff), work
	}
	before := p.current.work
	s.runSlice(p.current)
	switch p.work += p.current.work - before; {
	case p.current.finished():
		p.finished = append(p.finished, frontier.Pass{Cutoff: p.current.limit, Work: p.current.work})
		p.current, p.overshot = nil, 0
	case p.current.work > passGrowth*p.planned && p.current.expanded > leastNodes:
		p.current = nil
		p.overshot++
	}
}
