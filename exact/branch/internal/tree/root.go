package tree

import (
	"context"
	"math"
	"slices"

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
	s.solveRoot()
	if math.IsInf(s.rootBound, -1) {
		return s.bound
	}
	return s.rootBound
}

// root is the work on the root node, before any branching.
type root struct {
	*worker
	tree  *tree     // of one leaf, which records the root in a proof
	at    *snapshot // nil where no plan is feasible
	bound float64   // by its present multipliers
	best  float64   // by any so far
	warm  bool      // it began from a screening
	plain bool      // it has been neither cut nor reduced, so its bound is Model 2's
}

// solveRoot screens the root, lays out its lists, and raises its bound in stages. After each stage it
//
//  1. looks for plans near the relaxation, where that is due;
//  2. fixes the sites that no cheaper plan can change, once the bound has nearly converged;
//  3. lengthens the short rows that hold the bound back.
//
// It stops when the bound reaches the cutoff, or when the ascent has finished and steps 2 and 3
// change little. Unless that ends the solve, it leaves the root from which every tree grows.
func (s *solve) solveRoot() {
	r := s.newRoot()
	screened := r.screen()
	if s.finished() || !r.layOut(screened) {
		return
	}
	for more := true; more && r.undecided(); {
		more = r.stage()
	}
	r.end()
}

func (s *solve) newRoot() *root {
	return &root{worker: s.workers[0], tree: s.newTree(math.Inf(1)), best: math.Inf(-1), plain: true}
}

// layOut builds the root node, from a screening if there was one. It returns false if the solve is stopped first.
func (r *root) layOut(screened *screening) bool {
	nd, err := r.builder.Root(r.ctx, r.in, r.layout(screened), r.Threads)
	if err != nil {
		return false
	}
	r.rootForced = slices.Clone(r.builder.Forced())
	r.nodes.Add(1)
	if nd == nil {
		return true
	}
	r.at = (&snapshot{node: nd}).hold()
	r.at.state.Reset(nd)
	if screened != nil && screened.values != nil {
		screened.start(nd, &r.at.state)
		r.best, r.warm, r.plain = screened.bound, true, len(screened.closed) == 0
		r.setRootBound(r.best)
	}
	r.certify()
	if nd.Rules().Loads() != nil {
		r.rebuild(nd.All()) // only now are there lists to tell which sites are overloaded
	}
	return true
}

// ascend makes one stage of the dual ascent, on all threads.
func (r *root) ascend() ascent.Phase {
	job := r.job(r.tree, r.at, r.best)
	job.Threads, job.Thorough, job.Screened = r.Threads, r.thorough, r.warm
	phase := r.method(r.at.node).Stage(job)
	r.certify()
	return phase
}

// undecided reports whether there is still a bound to raise, and time for it.
func (r *root) undecided() bool {
	return r.at != nil && !r.at.node.Solved() && r.bound < r.target(r.tree) && !r.stopped()
}

// stage makes one stage, and reports whether another is worth making.
func (r *root) stage() (more bool) {
	const fewRows = 256 // one in so many may wait for the children to lengthen it
	phase := r.ascend()
	if r.stopped() {
		return false
	}
	r.searchAtRoot(r.at, phase)
	part, reduced := r.at.node.All(), false
	if phase != ascent.Rising && !r.thorough {
		part, reduced = r.reduceRoot(r.tree, r.at)
	}
	tooShort := len(r.at.lengthen())
	more = phase != ascent.Finished || reduced || tooShort > r.at.node.Rows()/fewRows
	r.plain = r.plain && !reduced
	if reduced || tooShort > 0 {
		r.rebuild(part)
	}
	return more
}

// rebuild puts a part of the root in its place.
func (r *root) rebuild(part problem.Restriction) {
	next := r.build(r.at, part)
	r.release(r.at)
	r.at, r.rootForced = next, append(r.rootForced, r.builder.Forced()...)
	if next != nil {
		r.certify()
	}
}

// certify takes the bound of the root's present multipliers.
func (r *root) certify() {
	r.bound = r.certifier.Bound(r.at.node, &r.at.state.Multipliers)
	r.best, r.plain = max(r.best, r.bound), r.plain && len(r.at.state.Cuts)+len(r.at.state.RuleCuts.List) == 0
	r.establish(r.best, false)
	if r.plain {
		r.setRootBound(r.best)
	}
}

// end records the root as a tree of one leaf and, unless it is solved, hands it to the full tree.
func (r *root) end() {
	var path []trace.Branch
	r.follow(r.tree, &path, r.rootForced)
	switch {
	case r.at == nil:
		r.establish(r.prune(r.tree, path, nil, math.Inf(1)), true)
		return
	case r.at.node.Solved():
		r.establish(r.complete(r.tree, path, r.at), true)
		if r.plain {
			r.setRootBound(r.bestCost())
		}
		return
	case r.bound >= r.target(r.tree):
		r.establish(r.prune(r.tree, path, r.at, r.bound), true)
	case !math.IsInf(r.bound, -1):
		const spared = 1e-4 // of the gap, so that the record can be rounded coarsely
		spare := r.margin(r.bound) + spared*min(r.target(r.tree)-r.bound, math.Abs(r.bound))
		r.establish(r.prune(r.tree, path, r.at, r.bound-spare), true)
	}
	r.root, r.passes.floor = r.at, r.best
	if r.searching.ended == 0 { // a small instance, which the warm start has searched well
		r.searching = searching{leastSearchShare, 2 * r.Tuning.Slice}
	}
	r.formTeams()
	for k := range r.full.queue {
		r.full.queue[k].Bound = max(r.full.queue[k].Bound, r.best)
	}
}

// searchAtRoot looks for plans near the root's relaxation, where that is due.
func (s *solve) searchAtRoot(root *snapshot, phase ascent.Phase) {
	s.workers[0].round(root)
	if phase != ascent.Rising && s.searchDue(1.5) {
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
	case len(s.rootForced) > 0: // a core has no path to hold those
		return nd.All(), false
	default:
		r, implied = w.certifier.Imply(nd, multipliers, w.target(own))
	}
	if r.Empty || float64(r.Rest.Entries()) >= mostKept*float64(nd.Entries()) {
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
