package branch

import (
	"cmp"
	"math"
	"slices"

	"uflh/internal/knob"
)

var (
	kShorten = knob.Int("SHORT", 1)
	kRule    = knob.Int("BR", 0)
	kPowL    = knob.Float("PL", 1)
	kPowY    = knob.Float("PY", 1)
	kPowN    = knob.Float("PN", 1)
	kAgain   = knob.Float("AGAIN", 0.5)
)

// expand bounds a node whose parent had the given bound, and leaves its children,
// if it needs any, on the worker's stack.
func (w *worker) expand(nd *node, inherited float64, e effort) {
	t := w.tree
	if len(nd.rows) == 0 {
		w.finish(nd)
		return
	}
	w.relaxation.attach(nd)
	w.gap = max(t.cutoff()-inherited, 0)
	w.branch(nd, max(inherited, w.tighten(e)))
}

// branch fixes the sites that the node's certificate decides, and splits on another.
func (w *worker) branch(nd *node, bound float64) {
	if w.dropped(bound) {
		return
	}
	if w.nodes%16 == 1 || !w.tree.hasPlan() {
		w.round(nd)
	}
	proof := &w.relaxation.proof
	proof.price(nd)
	decisions, fixedOpen := make([]decision, len(nd.ids)), false
	for i := range decisions {
		cannotOpen, cannotClose := w.dropped(proof.bound+proof.ifOpened[i]), w.dropped(proof.bound+proof.ifClosed[i])
		switch {
		case cannotOpen && cannotClose:
			return
		case cannotClose:
			decisions[i], fixedOpen = opened, true
		case cannotOpen || w.relaxation.lists[i] == 0 && nd.minOpen == 0:
			decisions[i] = closed
		}
	}
	i := w.branchingSite(nd, decisions)
	if kShorten > 0 {
		proof.shorten(nd, w.tree.proofBound()-proof.bound)
	}
	if i < 0 || fixedOpen {
		w.push(task{nd, decisions, bound})
		return
	}
	closing := slices.Clone(decisions)
	decisions[i], closing[i] = opened, closed
	w.push(task{nd, closing, atLeast(bound, proof.bound+proof.ifClosed[i])})
	w.push(task{nd, decisions, atLeast(bound, proof.bound+proof.ifOpened[i])})
}

// atLeast is max, for a second bound that may be NaN.
func atLeast(bound, other float64) float64 {
	if other > bound {
		return other
	}
	return bound
}

// branchingSite returns the undecided site that is nearest to half open, weighted
// by the lists that hold it, or -1.
func (w *worker) branchingSite(nd *node, decisions []decision) int {
	site, best := -1, 0.0
	for i, d := range decisions {
		if d != undecided {
			continue
		}
		y := min(max(float64(nd.share[i]), 1e-3), 1-1e-3)
		score := y * (1 - y) * float64(w.relaxation.lists[i])
		if kRule == 1 {
			score = math.Pow(y, kPowY) * math.Pow(1-y, kPowN) * math.Pow(float64(w.relaxation.lists[i]), kPowL)
		}
		if site < 0 || score > best {
			site, best = i, score
		}
	}
	return site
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
		w.tree.offer(nd, extra)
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
		w.tree.offer(nd, open)
	}
}
