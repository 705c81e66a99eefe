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
	t.root, t.cutting, w.nodes = root, !lists.Classical && worthCutting(root), 1
	root.holders.Store(1) // for good
	if len(root.rows) == 0 {
		w.finish(root)
		t.setRootBound(t.incumbent())
		return
	}
	bound := w.coolRoot()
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
func (w *worker) coolRoot() float64 {
	const leastBlur = 0.005
	t, r, steps := w.tree, &w.relaxation, 12
	if t.cutting { // a large tree is likely, which repays a better root
		steps = min(max(len(t.root.ids)/4, 16), 50)
	}
	bound := r.proof.certify(t.root)
	t.queue.reportBound(w, bound)
	r.attach(t.root)
	for blur := range r.cool(steps, t.stopped) {
		bound = max(bound, r.proof.certify(t.root))
		t.setRootBound(bound)
		t.queue.reportBound(w, bound)
		w.round(t.root)
		// The best plan may be far off, or missing: the bound's own size also sets the scale.
		if gap := t.cutoff() - bound; gap <= 0 || blur < leastBlur*min(gap, math.Abs(bound)/3) {
			break
		}
	}
	return bound
}

// worthCutting says whether the lists are dense enough for the search for cuts,
// whose work grows with sites × customers.
func worthCutting(root *node) bool {
	const mostSites, sparsest = 4096, 64
	return len(root.ids) <= mostSites && len(root.ids)*len(root.rows) <= sparsest*len(root.site)
}
