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
	s := newRootSolve(ctx, in, threads)
	s.thorough = true
	s.workers[0].builder.CountsBudgets = false
	s.aim()
	s.solveRoot()
	if math.IsInf(s.rootBound, -1) {
		return s.bound
	}
	return s.rootBound
}

// newRootSolve returns a solve of which only the root is wanted.
func newRootSolve(ctx context.Context, in *instance.Instance, threads int) *solve {
	s := newSolve(ctx, in, gate.New(in, run.Proving, nil), engine.Settings{Threads: threads}, nil)
	s.cutoffs = problem.CutoffsOf(in)
	return s
}

// rootWork is the work on the root node, before any branching.
type rootWork struct {
	visit   // in a tree of one leaf, which holds the root's bound in a proof
	problem problem.Problem

	// A warm stage can lower the bound. The highest is reported, but only the current one has
	// multipliers to prune or reduce with.
	current, highest float64

	screened bool // the ascent began from a screening's values
	whole    bool // it has been neither cut nor reduced, so its bound is Model 2's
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
	r := s.newRootWork()
	screened := r.screen()
	if s.finished() || !r.begin(screened) {
		return
	}
	for more := true; more && r.undecided(); {
		more = r.stage()
	}
	r.end()
}

func (s *solve) newRootWork() *rootWork {
	r := &rootWork{problem: problem.New(s.in), highest: math.Inf(-1)}
	r.worker, r.tree = s.workers[0], s.newTree(math.Inf(1))
	return r
}

// begin builds the root node, from what a screening has found. It returns false if the solve is stopped first.
func (r *rootWork) begin(screened *screening) bool {
	nd, err := r.builder.Root(r.ctx, r.problem, r.layout(screened), r.Threads)
	if err != nil {
		return false
	}
	r.follow(r.builder.Forced())
	r.nodes.Add(1)
	if nd == nil {
		return true
	}
	r.at = (&snapshot{node: nd}).hold()
	r.at.state.Reset(nd)
	r.whole, r.screened = len(screened.closed) == 0, screened.values != nil
	if r.screened {
		screened.start(nd, &r.at.state)
	}
	r.certify()
	if nd.Rules().Loads() != nil {
		r.rebuild(nd.All()) // only now are there lists to tell which sites are overloaded
	}
	return true
}

// ascend makes one stage of the dual ascent, on all threads.
func (r *rootWork) ascend() ascent.Phase {
	job := r.job(r.highest)
	job.Threads, job.Thorough, job.Screened = r.Threads, r.thorough, r.screened
	phase := r.method().Stage(job)
	r.certify()
	return phase
}

// undecided reports whether there is still a bound to raise, and time for it.
func (r *rootWork) undecided() bool {
	return r.at != nil && !r.at.node.Solved() && r.current < r.Cutoff() && !r.Stopped()
}

// stage makes one stage, and reports whether another is worth making.
func (r *rootWork) stage() (more bool) {
	const fewRows = 256 // where under one row in so many is too short, the children can lengthen those
	phase := r.ascend()
	if r.Stopped() {
		return false
	}
	r.searchAtRoot(phase)
	part, reduced := r.at.node.All(), false
	if phase != ascent.Rising && !r.thorough {
		part, reduced = r.core()
	}
	tooShort := len(r.at.lengthen())
	more = phase != ascent.Finished || reduced || tooShort > r.at.node.Rows()/fewRows
	r.whole = r.whole && !reduced
	if reduced || tooShort > 0 {
		r.rebuild(part)
	}
	return more
}

// rebuild puts a part of the root in its place.
func (r *rootWork) rebuild(part problem.Restriction) {
	r.narrow(part)
	if r.at != nil {
		r.certify()
	}
}

// certify takes the bound of the root's present multipliers.
func (r *rootWork) certify() {
	r.current = r.Certify()
	r.highest, r.whole = max(r.highest, r.current), r.whole && len(r.at.state.Cuts)+len(r.at.state.RuleCuts.List) == 0
	r.establish(r.highest, false)
	if r.whole {
		r.setRootBound(r.highest)
	}
}

// end establishes the root's bound, and hands an unsolved root to the full tree.
func (r *rootWork) end() {
	// The root is a tree of one leaf, whether or not its bound reaches the cutoff. So a proof
	// that is stopped early still shows that bound.
	switch {
	case r.at == nil:
		r.establish(r.prune(math.Inf(1)), true)
		return
	case r.at.node.Solved():
		r.establish(r.complete(), true)
		if r.whole {
			r.setRootBound(r.bestCost())
		}
		return
	case !math.IsInf(r.current, -1):
		r.establish(r.prune(r.recordable(r.current)), true)
	}
	r.at.rest = r.at.node.All()
	r.root, r.rootForced, r.passes.floor = r.at, r.path, r.highest
	for k := range r.full.queue {
		r.full.queue[k].Bound = max(r.full.queue[k].Bound, r.highest)
	}
	if r.searching.ended == 0 { // the root was quick, so the first search has just had its turn
		r.searching = searching{leastSearchShare, 2 * r.Tuning.Slice}
	}
	r.formTeams()
}

// recordable returns a bound of the root, less some room to round its record coarsely if it is
// short of the cutoff.
func (r *rootWork) recordable(bound float64) float64 {
	const spared = 1e-4 // of the gap
	gap := r.Cutoff() - bound
	if gap <= 0 {
		return bound
	}
	return bound - r.margin(bound) - spared*min(gap, math.Abs(bound))
}

// searchAtRoot rounds the root's relaxation and gives the search a turn, where those are due.
func (r *rootWork) searchAtRoot(phase ascent.Phase) {
	if phase != ascent.Rising || r.Search == nil {
		r.round()
	}
	if phase != ascent.Rising && r.searchDue(searchEvery) {
		r.search(r.searching.share, r.at, r.at)
	} else if r.elapsed() > 4*r.Tuning.Slice && r.searchDue(2) {
		r.search(r.searching.share/4, r.at, r.at) // seldom and briefly, for the relaxation is a poor guide as yet
	}
}

// core returns the part of the root that its multipliers leave, and true, where that is much smaller.
func (r *rootWork) core() (problem.Restriction, bool) {
	left := r.certifier.Reduce(r.at.node, &r.at.state.Multipliers, r.Cutoff())
	if left.Small() || !r.mayFix(r.path) {
		return r.at.node.All(), false
	}
	if r.problem.Classical() {
		left.Fixed = nil // a proof's checker finds them by itself
	}
	r.leaveOut(left.Fixed, left.Pruned)
	return left.Rest, true
}

// mayFix reports whether the root may fix sites, after the rules have forced some decisions. In a proof that takes
// the record of a core, which has no path, and so cannot follow such decisions. And it applies to all later
// records, so it could invalidate the cuts of those that a resumed run or another part adds.
func (r *rootWork) mayFix(forced []trace.Branch) bool {
	return r.Tracer == nil || len(forced) == 0 && (r.Keeper.Save == nil || r.problem.Classical())
}

// leaveOut takes some plans of the root, which have a bound, out of every tree.
func (v *visit) leaveOut(fixed []trace.Branch, bound float64) {
	if v.Tracer != nil {
		v.recorder.Core(v.describe(fixed, bound))
		bound = v.leaf.Needed
	}
	v.rootPruned = min(v.rootPruned, bound)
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
