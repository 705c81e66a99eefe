package tree

import (
	"cmp"
	"math"
	"slices"

	"uflh/exact/branch/internal/ascent"
	"uflh/exact/branch/internal/problem"
	"uflh/internal/frontier"
	"uflh/internal/trace"
)

// expand bounds an open subtree, and lets go of its parent. It returns the children that take its place,
// the one to explore first last, and a bound on all that they leave out. The children last until the next call.
func (w *worker) expand(t *tree, open task) (children []task, pruned float64) {
	const roundEvery = 64
	v := &visit{worker: w, tree: t, path: open.Path}
	if w.Tracer == nil && open.Bound >= v.Cutoff() {
		w.release(open.parent)
		return nil, open.Bound
	}
	v.enter(open.parent)
	defer func() { w.release(v.at) }()
	bound, pruned := open.Bound, math.Inf(1)
	for distant := open.parent == nil && len(open.Path) > 0; v.at != nil; distant = false {
		w.countNode()
		if v.at.node.Solved() {
			return nil, min(pruned, v.complete())
		}
		job := v.job(bound)
		job.Distant = distant
		v.method().Ascend(job)
		if v.certified >= v.Cutoff() {
			return nil, min(pruned, v.prune(v.certified))
		}
		if w.expanded%roundEvery == 1 || math.IsInf(w.bestCost(), 1) {
			v.round()
		}
		r := v.reduce()
		if r.Empty {
			return nil, min(pruned, v.prune(r.Pruned))
		}
		bound, pruned = max(bound, r.Bound), min(pruned, r.Pruned)
		// A site fixed open changes the node as much as a branch would.
		if !r.Rest.Has(problem.Opened) && r.Rest.Has(problem.Undecided) {
			return v.branch(job, r.Rest, bound), pruned
		}
		v.narrow(r.Rest)
	}
	return nil, min(pruned, v.prune(math.Inf(1)))
}

// enter builds the node at the end of the path: from a parent, of which it lets go, or else from the root.
func (v *visit) enter(parent *snapshot) {
	from := cmp.Or(parent, v.root)
	part, fits := from.rest.Below(v.path)
	if parent == nil {
		v.follow(v.rootForced)
	}
	if fits {
		v.at = v.build(from, part)
		v.follow(v.builder.Forced())
	}
	v.release(parent)
}

func (w *worker) countNode() {
	const reportEvery = 8
	nodes := w.nodes.Add(1)
	w.expanded++
	if w.expanded%reportEvery == 0 {
		w.gate.Raise(math.Inf(-1), nodes)
	}
}

// branch splits what a reduction has left of the node on the method's first site, the part
// with that site closed on its second, and so on.
func (v *visit) branch(job ascent.Job, rest problem.Restriction, bound float64) []task {
	sites := v.method().Branch(job, rest.Decisions())
	child := func(path []trace.Branch) task { return task{frontier.Subtree{Path: path, Bound: bound}, v.at.hold()} }
	closing := slices.Grow(slices.Clip(v.path), len(sites))
	v.at.rest, v.children = rest, v.children[:0]
	for _, site := range sites {
		id := v.at.node.ID(site)
		v.children = append(v.children, child(slices.Concat(closing, []trace.Branch{{Site: id, Open: true}})))
		closing = append(closing, trace.Branch{Site: id})
	}
	v.children = slices.Insert(v.children, 0, child(closing))
	return v.children
}

// complete ends a node in which no customer has a choice left.
func (v *visit) complete() (pruned float64) {
	nd := v.at.node
	open, bound := nd.Complete(&v.at.state.Multipliers)
	switch {
	case bound >= v.bestCost():
	case v.Completions != nil:
		var idle []int
		for site := range nd.Sites() {
			idle = append(idle, int(nd.ID(site)))
		}
		v.Completions(nd.Plan(nil), idle, nd.Base())
		v.updateCutoff()
	default:
		if err := v.offer(open); err != nil {
			panic("tree: a node broke a rule: " + err.Error())
		}
	}
	return v.prune(math.Inf(1)) // none of its plans is cheaper than the best
}
