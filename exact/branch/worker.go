package branch

import (
	"math"
	"slices"
)

// task is a node that is yet to be built: a parent under more decisions.
type task struct {
	parent    *node
	decisions []decision
	bound     float64
}

// worker explores subtrees depth first, opening before closing.
type worker struct {
	tree  *tree
	index int

	stack []task
	held  int     // bytes of the nodes that the stack holds
	spare []*node // to build in

	builder    builder
	relaxation relaxation // steers where preferences matter
	ascent     ascent     // steers in classical instances
	proof      certificate

	nodes, reported int64
	leastDropped    float64 // the least bound that was given up for the sake of the gap
	rebuilding      int64   // work spent on nodes that were built from the root
}

// work is the worker's clock, in the time that the kernel takes for one entry.
func (w *worker) work() int64 { return w.builder.work + w.relaxation.work + w.ascent.work }

// run works on tasks until there are none.
func (w *worker) run() {
	for {
		next, ok := w.tree.queue.take(w)
		if !ok {
			return
		}
		w.stack = append(w.stack, next)
		w.held += next.parent.bytes()
		w.dive()
	}
}

// dive explores from the stack for a while, then hands what is left to the queue,
// from which the task with the least bound is taken next. That way the lower
// bound rises steadily, in memory that grows with the logarithm of the time.
func (w *worker) dive() {
	budget := w.tree.budget
	until, report := w.work()+max(budget.dive, w.work()/64), w.work()+budget.report
	if w.work() > budget.dive && w.rebuilding < w.work()/16 {
		until = w.work() + 1 // spare time for the top of the tree
	}
	for len(w.stack) > 0 && !w.tree.stopped() {
		if w.work() >= until && w.tree.queue.hasRoom() {
			w.give(len(w.stack))
			return
		}
		if len(w.stack) > 1 && w.tree.queue.hungry() {
			w.give(1)
		}
		w.step()
		if w.work() >= report {
			report = w.work() + budget.report
			w.tree.queue.report(w)
			w.tree.improve(w)
		}
	}
}

// step builds and expands the task on top of the stack.
func (w *worker) step() {
	t := w.pop()
	defer w.release(t.parent)
	if w.dropped(t.bound) {
		return
	}
	nd, before := w.newNode(), w.work()
	nd.holders.Store(1)
	defer w.release(nd)
	if !w.builder.build(nd, t.parent, t.decisions) {
		return
	}
	w.nodes++
	steps := nodeSteps
	if t.parent == w.tree.root {
		steps *= 2 // its multipliers come from far away
	}
	if w.expand(nd, t.bound, steps); t.parent == w.tree.root {
		w.rebuilding += w.work() - before
	}
}

func (w *worker) push(t task) {
	if w.held > w.tree.budget.stack {
		t = w.tree.fromRoot(t)
	}
	t.parent.holders.Add(1)
	w.stack, w.held = append(w.stack, t), w.held+t.parent.bytes()
}

func (w *worker) pop() task {
	last := len(w.stack) - 1
	t := w.stack[last]
	w.stack[last] = task{}
	w.stack, w.held = w.stack[:last], w.held-t.parent.bytes()
	return t
}

// give moves the oldest tasks, the largest subtrees, to the queue.
func (w *worker) give(count int) {
	for _, t := range w.stack[:count] {
		w.held -= t.parent.bytes()
		w.tree.queue.put(t, w)
	}
	w.stack = slices.Delete(w.stack, 0, count)
}

func (w *worker) newNode() *node {
	last := len(w.spare) - 1
	if last < 0 {
		return new(node)
	}
	nd := w.spare[last]
	w.spare = w.spare[:last]
	return nd
}

// release gives up a hold on a node, whose memory the last holder may reuse.
func (w *worker) release(nd *node) {
	const mostSpare = 16
	if nd.holders.Add(-1) == 0 && len(w.spare) < mostSpare && len(w.spare)*nd.bytes() < w.tree.budget.stack/4 {
		w.spare = append(w.spare, nd)
	}
}

// dropped reports whether plans with this lower bound can be given up.
func (w *worker) dropped(bound float64) bool {
	if !(bound >= w.tree.cutoff()) {
		return false
	}
	if bound < w.tree.proofBound() {
		w.leastDropped = min(w.leastDropped, bound)
	}
	return true
}

// leastBound returns a bound on all that the worker holds.
func (w *worker) leastBound() float64 {
	least := math.Inf(1)
	for _, t := range w.stack {
		least = min(least, t.bound)
	}
	return least
}
