package branch

import (
	"container/heap"
	"math"
	"slices"
	"sync"
	"sync/atomic"
)

// taskBytes is the size of a task, apart from its decisions.
const taskBytes = 64

// queue holds the subtrees that no worker has, and knows the bound of the whole tree.
type queue struct {
	tree *tree

	mu        sync.Mutex
	wake      sync.Cond
	tasks     taskHeap
	snapshots int
	bounds    []float64 // by worker: a bound on all that it holds
	dropped   float64   // the least bound that was given up for the sake of the gap
	nodes     int64
	idle      int
	over      bool

	wanted atomic.Bool // a worker waits, and there is no task for it
	bytes  atomic.Int64
}

func (q *queue) init(t *tree, workers int) {
	q.tree, q.wake.L, q.dropped = t, &q.mu, math.Inf(1)
	q.bounds = slices.Repeat([]float64{math.Inf(1)}, workers)
	q.bounds[0] = math.Inf(-1) // the first worker holds the root
}

func (q *queue) hungry() bool  { return q.wanted.Load() }
func (q *queue) hasRoom() bool { return q.bytes.Load() < int64(q.tree.budget.queue) }

func (q *queue) put(t task, from *worker) {
	q.mu.Lock()
	defer q.mu.Unlock()
	if parent := t.parent; q.snapshots+parent.bytes() > q.tree.budget.snapshots && !q.hungry() {
		t = q.tree.fromRoot(t)
		t.parent.holders.Add(1)
		from.release(parent)
	}
	heap.Push(&q.tasks, t)
	q.account(t, 1)
	q.wake.Signal()
}

func (q *queue) account(t task, sign int) {
	if t.parent != q.tree.root {
		q.snapshots += sign * t.parent.bytes()
	}
	q.bytes.Add(int64(sign * (taskBytes + len(t.decisions))))
	q.wanted.Store(q.idle > len(q.tasks))
}

// take waits for the task with the least bound. It returns false when the tree is
// finished or stopped.
func (q *queue) take(w *worker) (task, bool) {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.note(w, w.leastBound())
	q.idle++
	for len(q.tasks) == 0 && q.idle < len(q.bounds) && !q.over && !q.tree.stopped() {
		q.wanted.Store(true)
		q.wake.Wait()
	}
	if q.over || len(q.tasks) == 0 || q.tree.stopped() {
		q.over = true
		q.wake.Broadcast()
		return task{}, false
	}
	t := heap.Pop(&q.tasks).(task)
	q.idle--
	q.bounds[w.index] = t.bound
	q.account(t, -1)
	return t, true
}

func (q *queue) note(w *worker, bound float64) {
	q.bounds[w.index], q.dropped = bound, min(q.dropped, w.leastDropped)
	q.nodes, w.reported = q.nodes+w.nodes-w.reported, w.nodes
}

// report passes on the bound of the tree, from a worker that is between nodes.
func (q *queue) report(w *worker) { q.reportBound(w, w.leastBound()) }

func (q *queue) reportBound(w *worker, bound float64) {
	q.mu.Lock()
	q.note(w, bound)
	q.mu.Unlock()
	pending, dropped, nodes := q.state()
	q.tree.gate.Raise(min(pending, dropped), nodes)
}

// state returns the least bound of the subtrees that are still to be explored, the
// least of those given up for the sake of the gap, and the nodes so far.
func (q *queue) state() (pending, dropped float64, nodes int64) {
	q.mu.Lock()
	defer q.mu.Unlock()
	pending = slices.Min(q.bounds)
	if len(q.tasks) > 0 {
		pending = min(pending, q.tasks[0].bound)
	}
	return pending, q.dropped, q.nodes
}

// taskHeap has the least bound first.
type taskHeap []task

func (h taskHeap) Len() int           { return len(h) }
func (h taskHeap) Less(a, b int) bool { return h[a].bound < h[b].bound }
func (h taskHeap) Swap(a, b int)      { h[a], h[b] = h[b], h[a] }
func (h *taskHeap) Push(t any)        { *h = append(*h, t.(task)) }

func (h *taskHeap) Pop() any {
	last := len(*h) - 1
	t := (*h)[last]
	(*h)[last], *h = task{}, (*h)[:last]
	return t
}
