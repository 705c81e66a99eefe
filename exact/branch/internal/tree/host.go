package tree

import (
	"math"
	"slices"

	"uflh/exact/branch/internal/ascent"
	"uflh/exact/branch/internal/problem"
	"uflh/internal/trace"
)

// host is a worker's side of an [ascent.Job].
type host struct {
	w         *worker
	tree      *tree
	at        *snapshot
	certified float64 // by the last call of Certify
}

// job begins the dual ascent at a node.
func (w *worker) job(t *tree, at *snapshot, inherited float64) ascent.Job {
	w.host = host{w: w, tree: t, at: at, certified: math.Inf(-1)}
	return ascent.Job{
		Node: at.node, State: &at.state, Host: &w.host,
		Inherited: inherited, Threads: w.Threads / len(w.workers),
	}
}

func (h *host) Cutoff() float64 { return h.w.target(h.tree) }
func (h *host) Stopped() bool   { return h.w.stopped() }

func (h *host) Certify() float64 {
	h.certified = h.w.certifier.Bound(h.at.node, &h.at.state.Multipliers)
	return h.certified
}

func (h *host) Offer(sites []int) {
	_ = h.w.offer(h.at.node.Plan(sites)) // it need not be feasible
}

// needed returns the bound from which a tree may prune plans.
func (w *worker) needed(t *tree) float64 { return min(t.limit, w.cutoff()) }

// target is needed, with room for the rounding of a proof.
func (w *worker) target(t *tree) float64 { return w.needed(t) + w.margin(w.needed(t)) }

func (w *worker) margin(bound float64) float64 {
	if w.Tracer == nil || math.IsInf(bound, 0) {
		return 0
	}
	return w.Tracer.Margin(math.Abs(bound))
}

// prune ends a subtree that has a bound, by the multipliers of its node or, with no
// node, for want of a feasible plan. It returns the bound that may be counted on.
func (w *worker) prune(t *tree, path []trace.Branch, at *snapshot, bound float64) float64 {
	if w.recorder == nil || t.number < 0 {
		return bound
	}
	w.describe(t, at, path, nil, bound)
	w.recorder.Leaf(&w.leaf)
	return w.leaf.Needed
}

// follow lengthens a path in a proof by decisions that the rules force, and records that no plan
// goes against them. It stops where the path itself does.
func (w *worker) follow(t *tree, path *[]trace.Branch, forced []trace.Branch) {
	if w.Tracer == nil {
		return
	}
	for _, branch := range forced {
		against := trace.Branch{Site: branch.Site, Open: !branch.Open}
		if slices.Contains(*path, against) {
			return
		}
		if !slices.Contains(*path, branch) {
			*path = append(slices.Clip(*path), against)
			w.prune(t, *path, nil, math.Inf(1))
			(*path)[len(*path)-1] = branch
		}
	}
}

// describe makes w.leaf the record of some plans that have a bound: all of a subtree's, or
// those that go against implied branches.
func (w *worker) describe(t *tree, at *snapshot, path, implied []trace.Branch, bound float64) {
	w.leaf = trace.Leaf{
		Tree: t.number, Path: path, Implied: implied,
		Bound: math.Inf(1), Needed: min(bound, w.needed(t)), Cuts: w.leaf.Cuts[:0],
	}
	if at != nil {
		w.certifier.Describe(&w.leaf, at.node, &at.state.Multipliers)
	}
	if len(implied) > 0 {
		w.leaf.Bound, w.leaf.Rise = bound, bound-w.leaf.Bound
	}
}

// reduce is what a node's multipliers rule out. In a proof the sites that they fix take
// a record, and lengthen the path.
func (w *worker) reduce(t *tree, path *[]trace.Branch, at *snapshot) problem.Reduction {
	if w.Tracer == nil {
		return w.certifier.Reduce(at.node, &at.state.Multipliers, w.target(t))
	}
	r, implied := w.certifier.Imply(at.node, &at.state.Multipliers, w.target(t))
	if len(implied) > 0 && t.number >= 0 {
		w.describe(t, at, *path, implied, r.Pruned)
		w.recorder.Leaf(&w.leaf)
		r.Pruned = w.leaf.Needed
	}
	*path = append(slices.Clip(*path), implied...)
	return r
}
