package tree

import (
	"math"

	"uflh/exact/branch/internal/ascent"
	"uflh/exact/branch/internal/buffer"
	"uflh/exact/branch/internal/problem"
	"uflh/internal/frontier"
	"uflh/internal/trace"
)

// expand bounds an open subtree. It returns the children that take its place, the
// one to explore first last, and a bound on all that they leave out. The children last
// until the next call. The caller keeps its hold on the task's parent.
func (w *worker) expand(t *tree, open task) (children []task, pruned float64) {
	if w.Tracer == nil && open.Bound >= w.target(t) {
		return nil, open.Bound
	}
	distant := open.parent == nil && len(open.Path) > 0
	at, bound, pruned := w.materialise(t, &open), open.Bound, math.Inf(1)
	defer func() { w.release(at) }()
	for ; ; distant = false {
		if at == nil {
			return nil, min(pruned, w.prune(t, open.Path, nil, math.Inf(1)))
		}
		w.countNode()
		if at.node.Solved() {
			return nil, min(pruned, w.complete(t, open.Path, at))
		}
		method, job := w.method(at.node), w.job(t, at, bound)
		job.Distant = distant
		method.Ascend(job)
		if w.host.certified >= w.target(t) {
			return nil, min(pruned, w.prune(t, open.Path, at, w.host.certified))
		}
		const roundEvery = 16
		if w.expanded%roundEvery == 1 || math.IsInf(w.bestCost(), 1) {
			w.round(at)
		}
		r := w.reduce(t, &open.Path, at)
		if r.Empty {
			return nil, min(pruned, w.prune(t, open.Path, at, r.Pruned))
		}
		bound, pruned = max(bound, r.Bound), min(pruned, r.Pruned)
		// A site fixed open changes the node as much as a branch would.
		if r.Rest.Count(problem.Opened) == 0 && r.Rest.Count(problem.Undecided) > 0 {
			return w.branch(open.Path, at, &r, job, bound), pruned
		}
		reduced := w.build(at, r.Rest)
		w.follow(t, &open.Path, w.builder.Forced())
		w.release(at)
		at = reduced
	}
}

// materialise returns an open subtree's node, or nil where nothing is left of it. In a proof,
// it lengthens the subtree's path by what the rules force.
func (w *worker) materialise(t *tree, open *task) *snapshot {
	parent, part := open.parent, open.part
	if parent == nil {
		var fits bool
		parent = w.root
		part, fits = parent.node.Below(open.Path)
		w.follow(t, &open.Path, w.rootForced)
		if !fits {
			return nil
		}
	}
	at := w.build(parent, part)
	w.follow(t, &open.Path, w.builder.Forced())
	return at
}

func (w *worker) countNode() {
	const reportEvery = 8
	nodes := w.nodes.Add(1)
	w.expanded++
	if w.expanded%reportEvery == 0 {
		w.gate.Raise(math.Inf(-1), nodes)
	}
}

// branch splits what a reduction has left of a node on the method's first site, the part
// with that site closed on its second, and so on.
func (w *worker) branch(path []trace.Branch, at *snapshot, r *problem.Reduction, job ascent.Job, bound float64) []task {
	sites := w.method(at.node).Branch(job, r.Rest.Decisions())
	longest := len(path) + len(sites)
	paths := buffer.Resize[trace.Branch](nil, (len(sites)+1)*longest) // one allocation for all
	rest := task{frontier.Subtree{Path: append(paths[:0:longest], path...), Bound: bound}, at, r.Rest}
	decide := func(t *task, site int, open bool) {
		part, priced := r.Split(t.part, site, open)
		t.Path = append(t.Path, trace.Branch{Site: at.node.ID(site), Open: open})
		t.Bound, t.part = max(t.Bound, priced), part
	}
	w.children = append(w.children[:0], task{}) // for the rest
	for _, site := range sites {
		opened := rest
		paths = paths[longest:]
		opened.Path = append(paths[:0:len(rest.Path)+1], rest.Path...)
		decide(&opened, site, true)
		decide(&rest, site, false)
		w.children = append(w.children, opened)
	}
	w.children[0] = rest
	at.holders.Add(int32(len(w.children)))
	return w.children
}

// complete ends a node in which no customer has a choice left.
func (w *worker) complete(t *tree, path []trace.Branch, at *snapshot) (pruned float64) {
	open, bound := at.node.Complete(&at.state.Multipliers)
	if nd := at.node; bound < w.bestCost() && w.Completions != nil {
		var idle []int
		for site := range nd.Sites() {
			idle = append(idle, int(nd.ID(site)))
		}
		w.Completions(nd.Plan(nil), idle, nd.Base())
		w.aim()
	} else if bound < w.bestCost() {
		if err := w.offer(open); err != nil {
			panic("tree: a node broke a rule: " + err.Error())
		}
	}
	return w.prune(t, path, at, math.Inf(1)) // none of its plans is cheaper than the best
}

// round tries the plan that opens the sites which the relaxation more than half opens.
func (w *worker) round(at *snapshot) {
	var open []int
	nd, relaxedY := at.node, at.state.RelaxedY
	cost := nd.Base()
	for i, share := range relaxedY {
		if share > 0.5 {
			open, cost = append(open, i), cost+nd.Fixed().At(i)
		}
	}
	plan := nd.Plan(open)
	if !nd.Rules().Totals(plan).Allows(-1, -1) {
		return
	}
	for j := range nd.Rows() {
		sites, costs := nd.List(j)
		paid := nd.Fallback(j)
		for k := range sites.Len() {
			if relaxedY[sites.At(k)] > 0.5 {
				paid = costs.At(k)
				break
			}
		}
		cost += paid
	}
	if cost < w.bestCost() {
		_ = w.offer(plan) // its loads, or a short row, may make it infeasible
	}
}
