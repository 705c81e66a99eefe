package branch

import (
	"math"

	"uflh/internal/trim"
)

// begin is the first worker's work on the root, while the others wait.
func (w *worker) begin() {
	t := w.tree
	if t.stopped() {
		w.stack = append(w.stack, task{bound: math.Inf(-1)}) // nothing is ruled out
		return
	}
	t.rules = newCostRules(t.in)
	t.aim()
	lists := trim.Safe(t.in)
	root := newRoot(t.in, lists)
	if root == nil {
		return
	}
	t.root, t.classical, t.cutting, w.nodes = root, lists.Classical, !lists.Classical && worthCutting(root), 1
	root.holders.Store(1) // for good
	if len(root.rows) == 0 {
		w.finish(root)
		t.setRootBound(t.incumbent())
		return
	}
	bound := w.proof.certify(root)
	if t.queue.reportBound(w, bound); t.classical {
		bound = w.climbRoot(bound)
	} else {
		bound = w.coolRoot(bound)
	}
	if twins := closeTwins(root); twins != nil {
		w.push(task{root, twins, bound})
	} else {
		if t.cutting && bound < t.cutoff() {
			w.relaxation.attach(root)
			bound = max(bound, w.tighten(rootSteps, t.cutoff()-bound))
		}
		w.branch(root, bound)
	}
	t.queue.report(w)
	w.dive()
}

// coolRoot brings the root near to Model 2's LP bound, and leaves it certified.
func (w *worker) coolRoot(bound float64) float64 {
	const leastBlur = 0.005
	t, r, steps := w.tree, &w.relaxation, 12
	if t.cutting { // a large tree is likely, which repays a better root
		steps = min(max(len(t.root.ids)/4, 16), 50)
	}
	r.attach(t.root)
	// A cost far beyond the best plan's, such as that of a forbidden link, sets no scale.
	spread := min(t.root.costSpread(), math.Abs(t.cutoff())+math.Abs(bound))
	for blur := range r.cool(spread, steps, t.stopped) {
		bound = w.checkpoint(bound)
		// The best plan may be far off, or missing: the bound's own size also sets the scale.
		if gap := t.cutoff() - bound; gap <= 0 || blur < leastBlur*min(gap, math.Abs(bound)/3) {
			break
		}
	}
	return bound
}

// climbRoot is coolRoot for a classical instance.
func (w *worker) climbRoot(bound float64) float64 {
	const rounds, steps, leastGain = 20, 200, 0.05
	t := w.tree
	for range rounds {
		before := bound
		w.ascent.climb(t.root, t.cutoff(), steps, true, t.stopped)
		bound = w.checkpoint(bound)
		if gap := t.cutoff() - bound; gap <= 0 || t.stopped() || bound-before < leastGain*gap {
			break
		}
	}
	return bound
}

// checkpoint certifies and reports the root's bound, and tries the rounded plan.
func (w *worker) checkpoint(bound float64) float64 {
	t := w.tree
	bound = max(bound, w.proof.certify(t.root))
	t.setRootBound(bound)
	t.queue.reportBound(w, bound)
	w.round(t.root)
	return bound
}

// worthCutting says whether the lists are dense enough for the search for cuts,
// whose work grows with sites × customers.
func worthCutting(root *node) bool {
	const mostSites, sparsest = 4096, 64
	return len(root.ids) <= mostSites && len(root.ids)*len(root.rows) <= sparsest*len(root.site)
}
