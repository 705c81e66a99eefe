package tree

// The root is screened (screen.go), and its lists are laid out (layout.go). Its bound then rises in stages
// of dual ascent. After each stage, the solve
//
//  1. looks for plans near the relaxation, where that is due;
//  2. fixes the sites that no cheaper plan can change, once the bound has nearly converged;
//  3. lengthens the short rows that hold the bound back.
//
// It stops when the bound reaches the cutoff, or when the ascent has finished and steps 2 and 3 change little.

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
	s.updateCutoff()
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

// rootWork is the work on the root node, before any branching. It is a [visit] by the first [worker]
// of a [solve], and has the fields of all three: at and path are the visit's, root and full the solve's.
type rootWork struct {
	visit   // in a tree of one leaf, which holds the root's bound in a proof
	problem problem.Problem

	// A warm stage can lower the bound. The highest is reported, but only the current one has
	// multipliers to prune or reduce with.
	current, highest float64

	screened bool // the ascent began from a screening's values
	plainLP  bool // the root has been neither cut nor reduced, so its bound counts for [solve.rootBound]
}

// solveRoot either ends the solve, or leaves the root from which every tree grows.
func (s *solve) solveRoot() {
	r := s.newRootWork()
	screened := r.screen()
	if s.finished() {
		return
	}
	if err := r.buildRoot(screened); err != nil {
		return // the solve was stopped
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

// buildRoot makes the root node, from what a screening has found. The only error is the context's.
func (r *rootWork) buildRoot(screened *screening) error {
	nd, err := r.builder.Root(r.ctx, r.problem, r.layout(screened), r.Threads)
	if err != nil {
		return err
	}
	r.follow(r.builder.Forced())
	r.nodes.Add(1)
	if nd == nil { // the rules leave no plan
		return nil
	}
	r.at = (&snapshot{node: nd}).hold()
	r.at.state.Reset(nd)
	r.plainLP, r.screened = len(screened.closed) == 0, screened.values != nil
	if r.screened {
		screened.start(nd, &r.at.state)
	}
	r.takeBound()
	if nd.Rules().Loads() != nil {
		r.rebuild(nd.All()) // only now are there lists to tell which sites are overloaded
	}
	return nil
}

// ascend makes one stage of the dual ascent, on all threads.
func (r *rootWork) ascend() ascent.Phase {
	job := r.job(r.highest)
	job.Threads, job.Thorough, job.Screened = r.Threads, r.thorough, r.screened
	phase := r.method().Stage(job)
	r.takeBound()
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
		part, reduced = r.reduceToCore()
	}
	tooShort := len(r.at.rowsToLengthen())
	more = phase != ascent.Finished || reduced || tooShort > r.at.node.Rows()/fewRows
	r.plainLP = r.plainLP && !reduced
	if reduced || tooShort > 0 {
		r.rebuild(part)
	}
	return more
}

// rebuild puts a part of the root in its place.
func (r *rootWork) rebuild(part problem.Restriction) {
	r.narrow(part)
	if r.at != nil {
		r.takeBound()
	}
}

// takeBound certifies the root's present multipliers, and reports the highest bound so far.
func (r *rootWork) takeBound() {
	r.current = r.Certify()
	r.highest = max(r.highest, r.current)
	r.plainLP = r.plainLP && len(r.at.state.Cuts)+len(r.at.state.RuleCuts.List) == 0
	r.establish(r.highest, false)
	if r.plainLP {
		r.setRootBound(r.highest)
	}
}

// end establishes the root's bound, and hands an unsolved root to the full tree.
func (r *rootWork) end() {
	// The root is a tree of one leaf, whether or not its bound reaches the cutoff. So a proof
	// that is stopped early still shows that bound.
	switch {
	case r.at == nil:
		r.establishAsLeaf(math.Inf(1))
		return
	case r.at.node.Solved():
		pruned := r.complete()
		r.establish(pruned, true)
		if r.plainLP {
			r.setRootBound(r.bestCost())
		}
		return
	case !math.IsInf(r.current, -1):
		r.establishAsLeaf(r.recordable(r.current))
	}
	r.at.rest = r.at.node.All()
	r.root, r.rootForced, r.passes.floor = r.at, r.path, r.highest
	for k := range r.full.queue {
		r.full.queue[k].Bound = max(r.full.queue[k].Bound, r.highest)
	}
	// A root too quick to give the search a turn began just after the caller's own search. So the next can wait.
	if r.searching.ended == 0 {
		r.searching = searching{share: leastSearchShare, ended: 2 * r.Tuning.Slice}
	}
	r.formTeams()
}

// recordable lowers a bound that is short of the cutoff a little, so that a proof can store
// its multipliers with fewer digits.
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
	// A classical relaxation often rounds to the optimum before its bound has risen. Others seldom do.
	if phase != ascent.Rising || r.Search == nil || r.problem.Classical() {
		r.round()
	}
	if phase != ascent.Rising && r.searchDue(searchEvery) {
		r.giveSearchTurn(r.searching.share, r.at, r.at)
	} else if r.elapsed() > 4*r.Tuning.Slice && r.searchDue(2) {
		r.giveSearchTurn(r.searching.share/4, r.at, r.at) // seldom and briefly, for the relaxation is a poor guide as yet
	}
}

// reduceToCore fixes the sites that the root's multipliers decide, if they are many, and returns the part that remains.
func (r *rootWork) reduceToCore() (part problem.Restriction, reduced bool) {
	reduction := r.certifier.Reduce(r.at.node, &r.at.state.Multipliers, r.Cutoff())
	if reduction.Empty || reduction.Small() || !r.mayFix(r.path) {
		return r.at.node.All(), false
	}
	if r.problem.Classical() {
		reduction.Fixed = nil // a proof's checker finds them by itself
	}
	r.leaveOut(reduction.Fixed, reduction.Pruned)
	return reduction.Rest, true
}

// mayFix reports whether the root may fix sites, once the rules have forced some decisions. Without a proof
// it always may. In a proof, fixing is written as a core record, which has two limits. It has no path, so it cannot
// come after forced decisions. And it applies to every later record, so it could invalidate the cuts
// of a resumed run or of another part. A classical root has no cuts.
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
