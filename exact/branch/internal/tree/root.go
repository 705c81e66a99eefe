package tree

import (
	"context"
	"math"

	"uflh/exact/branch/internal/ascent"
	"uflh/exact/branch/internal/problem"
	"uflh/instance"
	"uflh/internal/engine"
	"uflh/internal/gate"
	"uflh/internal/trace"
	"uflh/run"
)

// RootBound returns Model 2's LP bound, approached from below until the context ends.
func RootBound(ctx context.Context, in *instance.Instance, threads int) float64 {
	s := newSolve(ctx, in, gate.New(in, run.Proving, nil), engine.Settings{Threads: threads}, nil)
	s.thorough, s.cutoffs = true, problem.CutoffsOf(in)
	s.aim()
	if s.solveRoot(); math.IsInf(s.rootBound, -1) {
		return s.bound
	}
	return s.rootBound
}

// solveRoot raises the root's bound stage by stage, on all threads. Between stages it
// looks for plans, lengthens the rows that need it, and reduces the root. Unless that
// ends the solve, it leaves the root from which every tree grows.
func (s *solve) solveRoot() {
	nd, err := problem.NewRoot(s.ctx, s.in, s.layout(), s.Threads)
	if err != nil {
		return
	}
	w, own := s.workers[0], s.newTree(math.Inf(1))
	var root *snapshot
	if nd != nil {
		root = (&snapshot{node: nd}).hold()
		root.state.Reset(nd)
	}
	s.nodes.Add(1)
	bound, plain := math.Inf(-1), true // plain: the root has been neither cut nor reduced
	certify := func() float64 {
		current := w.certifier.Bound(root.node, &root.state.Multipliers)
		bound, plain = max(bound, current), plain && len(root.state.Cuts) == 0
		if s.establish(bound, false); plain {
			s.setRootBound(bound)
		}
		return current
	}
	for last, stale, current := false, true, 0.0; root != nil && root.node.Rows() > 0; {
		if stale {
			current = certify()
		}
		if last || current >= w.target(own) || s.stopped() {
			s.endRoot(own, root, current, bound)
			return
		}
		job := w.job(own, root, bound)
		job.Threads, job.Thorough = s.Threads, s.thorough
		phase := w.method(root.node).Stage(job)
		if current, stale = certify(), false; s.stopped() {
			continue
		}
		s.searchAtRoot(root, phase)
		part, reduced := root.node.All(), false
		if phase != ascent.Rising && !s.thorough {
			part, reduced = s.reduceRoot(own, root)
		}
		const fewRows = 256 // one in so many may wait for the children to lengthen it
		last, plain = phase == ascent.Finished && !reduced && len(root.lengthen()) <= root.node.Rows()/fewRows, plain && !reduced
		if stale = reduced || len(root.lengthen()) > 0; stale {
			next := w.build(root, part)
			w.release(root)
			root = next
		}
	}
	if root == nil {
		s.establish(w.prune(own, nil, nil, math.Inf(1)), true)
		return
	}
	pruned := w.complete(own, nil, root)
	if s.establish(pruned, true); plain {
		s.setRootBound(s.bestCost())
	}
}

// searchAtRoot looks for plans near the root's relaxation, where that is due.
func (s *solve) searchAtRoot(root *snapshot, phase ascent.Phase) {
	if s.workers[0].round(root); phase != ascent.Rising && s.searchDue(1.5) {
		s.search(s.searching.share, root)
	} else if s.elapsed() > 4*s.Tuning.Slice && s.searchDue(2) {
		s.search(s.searching.share/4, root) // the relaxation is a poor guide as yet
	}
}

// reduceRoot returns the part of the root that its multipliers leave, and true, where
// that is much smaller.
func (s *solve) reduceRoot(own *tree, root *snapshot) (problem.Restriction, bool) {
	const mostKept = 0.9
	w, nd, multipliers := s.workers[0], root.node, &root.state.Multipliers
	var r problem.Reduction
	var implied []trace.Branch
	switch {
	case s.Tracer == nil || nd.Classical():
		r = w.certifier.Reduce(nd, multipliers, w.target(own))
	case s.Keeper.Save != nil: // the cuts of another run's leaves might not hold beside this core
		return nd.All(), false
	default:
		r, implied = w.certifier.Imply(nd, multipliers, w.target(own))
	}
	if r.Empty || float64(r.Rest.Entries()) > mostKept*float64(nd.Entries()) {
		return nd.All(), false
	}
	if s.Tracer != nil {
		w.describe(own, root, nil, implied, r.Pruned)
		w.recorder.Core(&w.leaf)
		r.Pruned = w.leaf.Needed
	}
	s.rootPruned = min(s.rootPruned, r.Pruned)
	return r.Rest, true
}

// endRoot records the root as a tree of one leaf, and hands it to the full tree.
func (s *solve) endRoot(own *tree, root *snapshot, current, best float64) {
	if w := s.workers[0]; current >= w.target(own) {
		s.establish(w.prune(own, nil, root, current), true)
	} else if !math.IsInf(current, -1) {
		const spared = 1e-4 // of the gap, so that the record can be rounded coarsely
		spare := w.margin(current) + spared*min(w.target(own)-current, math.Abs(current))
		s.establish(w.prune(own, nil, root, current-spare), true)
	}
	if s.root, s.passes.floor = root, best; s.searching.ended == 0 { // a small instance, which the warm start has searched well
		s.searching = searching{leastSearchShare, 2 * s.Tuning.Slice}
	}
	s.formTeams()
	for k := range s.full.queue {
		s.full.queue[k].Bound = max(s.full.queue[k].Bound, best)
	}
}

// formTeams keeps fewer workers where nodes are large, and gives each several threads to
// ascend with, so that the memory for each thread stays moderate.
func (s *solve) formTeams() {
	const bytesForEachThread = 8 << 20 // of a node; a worker needs over ten times that
	count := max(s.Threads/(1+s.root.bytes()/bytesForEachThread), 1)
	clear(s.workers[count:])
	s.workers, s.full.stacks = s.workers[:count], s.full.stacks[:count]
}

func (s *solve) setRootBound(bound float64) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.rootBound = max(s.rootBound, bound)
}
