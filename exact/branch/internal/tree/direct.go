package tree

import (
	"cmp"
	"math"
	"time"

	"uflh/exact/branch/internal/problem"
	"uflh/internal/frontier"
)

// direct is the main loop of a solve.
func (s *solve) direct() error {
	s.cutoffs = problem.CutoffsOf(cmp.Or(s.Unmerged, s.in))
	s.updateCutoff()
	if s.in.Obstacle() != "" {
		all := visit{worker: s.workers[0], tree: s.newTree(math.Inf(1))}
		all.establishAsLeaf(math.Inf(1))
	}
	s.exchange()
	s.takeStock(s.full)
	if s.finished() || s.Keeper.Task == frontier.Judge {
		s.publishForecast()
		return nil
	}
	s.solveRoot()
	if s.Keeper.Task == frontier.Split && s.root != nil {
		s.split()
		return nil
	}
	for !s.finished() && !s.Stopped() {
		switch {
		case s.searchDue(searchEvery):
			s.giveSearchTurn(s.searching.share, s.root, s.guide())
		case s.estimateDue():
			s.runEstimators()
		case s.passDue():
			s.runPass()
		default:
			s.runSlice(s.full)
		}
		s.publishForecast()
		s.exchange()
		if s.Keeper.Save != nil && s.elapsed()-s.savedAt >= s.Keeper.Every {
			if err := s.save(); err != nil {
				return err
			}
		} else if err := s.flush(); err != nil {
			return err
		}
	}
	return nil
}

// finished reports whether nothing is left to do.
func (s *solve) finished() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.bound >= s.bestCutoff() || s.full.finished()
}

// runSlice works on a tree for a while, on all threads.
func (s *solve) runSlice(t *tree) {
	if s.running != t {
		for k, stack := range s.running.stacks {
			s.workers[k].shed(stack, 0)
		}
		s.running = t
	}
	t.run(s.workers, time.Now().Add(s.sliceLength()))
	s.takeStock(t)
}

// sliceLength grows with the time so far, so that little is lost while the threads come to rest.
func (s *solve) sliceLength() time.Duration {
	const longest = 5 * time.Second
	length := min(s.elapsed()/16, longest)
	if s.Keeper.Save != nil {
		length = min(length, s.savedAt+s.Keeper.Every-s.elapsed())
	}
	return max(length, s.Tuning.Slice)
}

// takeStock establishes what a tree at rest shows.
func (s *solve) takeStock(t *tree) {
	if s.Keeper.Task != frontier.Part { // the other parts may hold cheaper plans
		s.establish(t.bound(), t.finished())
	}
}

// exchange trades best plans with whoever works on the other parts.
func (s *solve) exchange() {
	if s.Keeper.Exchange == nil {
		return
	}
	if open := s.Keeper.Exchange(s.gate.State().Open); open != nil {
		_ = s.offer(open) // a plan that is not feasible is no news
	}
}

// flush passes on what the workers have recorded.
func (s *solve) flush() (err error) {
	for _, w := range s.workers {
		if w.recorder != nil && err == nil {
			err = w.recorder.Flush()
		}
	}
	return err
}

// save hands the frontier to the keeper.
func (s *solve) save() error {
	if err := s.flush(); err != nil || s.Keeper.Save == nil {
		return err
	}
	s.savedAt = s.elapsed()
	f := &frontier.Frontier{
		Pruned: min(s.full.pruned, s.rootPruned), Bound: s.bound,
		Nodes: s.nodes.Load(), Work: s.full.work, Remaining: s.forecast.remaining(s.full.work),
		Passes: s.passes.finished, NextTree: s.nextTree,
	}
	if best := s.gate.Best(); best != nil {
		f.Plan = append([]int{}, best.Open...)
	}
	for _, open := range s.full.open() {
		f.Open = append(f.Open, open.Subtree)
	}
	if s.incumbent.Load() != nil && f.Bound >= s.bestCutoff() && len(f.Open) > 0 {
		f.Open, f.Pruned = nil, min(f.Pruned, f.Bound)
	}
	return s.Keeper.Save(f)
}
