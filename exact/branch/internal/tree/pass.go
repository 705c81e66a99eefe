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
	allowed  time.Duration // the work after which the current one aims lower
	work     time.Duration // in this run
}

const (
	passShare  = 20 // the full tree gets this many times the passes' work, if it can be finished
	passGrowth = 4  // of the work from one pass to the next
)

// newTree returns a tree, other than the full one, that has all plans open.
func (s *solve) newTree(limit float64) *tree {
	s.nextTree++
	return newTree(s.nextTree-1, limit, []frontier.Subtree{{Bound: s.passes.floor}}, len(s.workers))
}

// workLeft returns how much work fits before the deadline, and false where there is none.
func (s *solve) workLeft() (time.Duration, bool) {
	deadline, limited := s.ctx.Deadline()
	return time.Until(deadline) * time.Duration(len(s.workers)), limited
}

// racing reports whether the full tree will be lost at the deadline, so that the time is
// better spent on passes. An estimate can be several times too high. So for most of the time
// only a hopeless one counts, and a proof that needs two thirds of the limit is never lost.
func (s *solve) racing() bool {
	const lastShare = 0.27 // of the time
	const doubt, hopeless = 2.5, 100
	deadline, limited := s.ctx.Deadline()
	if !limited || s.Keeper.Save != nil {
		return false
	}
	left, _ := s.workLeft()
	needed := s.forecast.remaining(s.full.work)
	if time.Until(deadline).Seconds() > lastShare*deadline.Sub(s.began).Seconds() {
		return needed.Seconds() > hopeless*left.Seconds()
	}
	return needed.Seconds() > doubt*left.Seconds() || !s.forecast.known() && s.full.work > 0
}

func (s *solve) passDue() bool {
	p := &s.passes
	if s.Keeper.Task == frontier.Part || s.Below != nil || math.IsInf(s.bestCost(), 1) || math.IsInf(p.floor, 0) {
		return false
	}
	turn := s.Tuning.Slice * time.Duration(len(s.workers))
	if !s.racing() && passShare*(p.work+turn) >= s.full.work-s.from.Work {
		return false
	}
	if p.current != nil {
		return p.current.limit < s.bestCutoff()
	}
	_, _, ok := s.planPass()
	return ok
}

// planPass returns the cutoff of the next pass and the work that it should take, and
// false where no pass is worth beginning.
func (s *solve) planPass() (cutoff float64, work time.Duration, ok bool) {
	const firstShare = 1.0 / 16 // of the root's gap
	p := &s.passes
	last, step := frontier.Pass{Cutoff: p.floor}, firstShare*(s.bestCutoff()-p.floor)
	if count := len(p.finished); count > 0 {
		last = p.finished[count-1]
	}
	work = max(passGrowth*last.Work, s.Tuning.Slice/8)
	if left, _ := s.workLeft(); s.racing() && left < passGrowth*work {
		// The last pass is of no use unless it ends.
		work = left * 2 / 3
		if work < last.Work*9/8 {
			return 0, 0, false
		}
	}
	if count := len(p.finished); count > 1 {
		before := p.finished[count-2]
		growth := math.Log(float64(last.Work+1) / float64(before.Work+1))
		ratio := math.Log(float64(work+1)/float64(last.Work+1)) / max(growth, 0.1)
		step = min(ratio, 1.3) * (last.Cutoff - before.Cutoff)
	}
	cutoff = p.proved() + step
	return cutoff, work, cutoff > p.proved() && cutoff < s.bestCutoff()
}

// proved returns the highest cutoff so far.
func (p *passes) proved() float64 {
	if count := len(p.finished); count > 0 {
		return max(p.finished[count-1].Cutoff, p.floor)
	}
	return p.floor
}

// allow gives the current pass more work, but no more than a share of what is left.
func (s *solve) allow(work time.Duration, share float64) {
	if left, _ := s.workLeft(); s.racing() {
		work = min(work, time.Duration(share*float64(left)))
	}
	s.passes.allowed = s.passes.current.work + work
}

// runPass works on the current pass for a slice, beginning one if need be. A pass that
// takes too long lowers its cutoff, which keeps all that it has done.
func (s *solve) runPass() {
	const leastNodes, stepKept = 64, 0.6
	p := &s.passes
	if p.current == nil {
		cutoff, work, ok := s.planPass()
		if !ok {
			return
		}
		p.current = s.newTree(cutoff)
		s.allow(2*work, 0.55)
	}
	before := p.current.work
	s.runSlice(p.current)
	p.work += p.current.work - before
	switch {
	case p.current.finished():
		p.finished = append(p.finished, frontier.Pass{Cutoff: p.current.limit, Work: p.current.work})
		p.current = nil
	case p.current.work > p.allowed && p.current.expanded > leastNodes:
		p.current.limit = p.proved() + stepKept*(p.current.limit-p.proved())
		s.allow(p.current.work/2, 0.3)
	}
}
