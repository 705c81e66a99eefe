package branch

import (
	"cmp"
	"slices"
)

// expand bounds a node whose parent had the given bound, and leaves its children,
// if it needs any, on the worker's stack.
func (w *worker) expand(nd *node, inherited float64, steps int) {
	if len(nd.rows) == 0 {
		w.finish(nd)
		return
	}
	if w.tree.classical {
		w.ascent.climb(nd, w.tree.cutoff(), 2*steps, false, w.tree.stopped) // its steps are cheaper
		w.branch(nd, max(inherited, w.proof.certify(nd)))
		return
	}
	w.relaxation.attach(nd)
	w.branch(nd, max(inherited, w.tighten(steps, max(w.tree.cutoff()-inherited, 0))))
}

// branch fixes the sites that the node's certificate decides, and splits on another.
func (w *worker) branch(nd *node, bound float64) {
	if w.dropped(bound) {
		return
	}
	const roundEvery = 16
	if w.nodes%roundEvery == 1 || !w.tree.hasPlan() {
		w.round(nd)
	}
	proof := &w.proof
	proof.price(nd)
	decisions, fixedOpen := make([]decision, len(nd.ids)), false
	for i := range decisions {
		cannotOpen, cannotClose := w.dropped(proof.bound+proof.ifOpened[i]), w.dropped(proof.bound+proof.ifClosed[i])
		switch {
		case cannotOpen && cannotClose:
			return
		case cannotClose:
			decisions[i], fixedOpen = opened, true
		case cannotOpen:
			decisions[i] = closed
		}
	}
	i := w.branchingSite(decisions)
	proof.shorten(nd, w.tree.proofBound()-proof.bound)
	if i < 0 || fixedOpen {
		w.push(task{nd, decisions, bound})
		return
	}
	closing := slices.Clone(decisions)
	decisions[i], closing[i] = opened, closed
	w.push(task{nd, closing, atLeast(bound, proof.bound+proof.ifClosed[i])})
	w.push(task{nd, decisions, atLeast(bound, proof.bound+proof.ifOpened[i])})
}

func (w *worker) branchingSite(decisions []decision) int {
	if w.tree.classical {
		return w.ascent.branchingSite(decisions)
	}
	return w.relaxation.branchingSite(decisions)
}

// atLeast is max, for a second bound that may be NaN.
func atLeast(bound, other float64) float64 {
	if other > bound {
		return other
	}
	return bound
}

// finish settles a node in which no customer has a choice left: all that remains
// is to reach the minimum with the cheapest sites.
func (w *worker) finish(nd *node) {
	var extra []int
	if nd.minOpen > 0 {
		for i := range nd.ids {
			extra = append(extra, i)
		}
		slices.SortStableFunc(extra, func(a, b int) int { return cmp.Compare(nd.fixed[a], nd.fixed[b]) })
		extra = extra[:nd.minOpen]
	}
	total := nd.base
	for _, i := range extra {
		total.Add(nd.fixed[i])
	}
	if safely(total, 0) < w.tree.incumbent() {
		w.tree.offer(nd.plan(extra))
	}
}

// round tries the plan that opens the sites which the relaxation more than half opens.
func (w *worker) round(nd *node) {
	var open []int
	cost := nd.base.Float()
	for i, share := range nd.share {
		if share > 0.5 {
			open, cost = append(open, i), cost+nd.fixed[i]
		}
	}
	for _, r := range nd.rows {
		e := r.start
		for e < r.end() && !(nd.share[nd.site[e]] > 0.5) {
			e++
		}
		cost += nd.cost[e]
	}
	if cost < w.tree.incumbent() && len(open) >= nd.minOpen && len(open) <= nd.maxOpen {
		w.tree.offer(nd.plan(open))
	}
}
