package tree

import (
	"cmp"
	"math"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"uflh/internal/frontier"
	"uflh/internal/parallel"
)

// tree is one branch and bound over all plans. Workers explore it depth first, a
// slice of time at once, and hand their largest subtrees to those who have none.
type tree struct {
	number int     // in a proof; negative for a tree that is not recorded
	limit  float64 // a cutoff of its own, or +Inf

	stacks [][]task // by worker

	mu       sync.Mutex
	wake     sync.Cond
	queue    queue
	idle     int
	over     bool          // the slice has ended
	pruned   float64       // the least bound of what has been pruned
	work     time.Duration // added up over the workers
	expanded int

	wanted atomic.Bool // a worker waits, and there is no task for it
}

func newTree(number int, limit float64, open []frontier.Subtree, workers int) *tree {
	t := &tree{number: number, limit: limit, stacks: make([][]task, workers), pruned: math.Inf(1)}
	t.wake.L = &t.mu
	for _, subtree := range open {
		t.queue.add(task{Subtree: subtree})
	}
	return t
}

// queue holds tasks, the least bound last.
type queue []task

func byFallingBound(a, b task) int { return cmp.Compare(b.Bound, a.Bound) }

func (q *queue) add(next task) {
	at, _ := slices.BinarySearchFunc(*q, next, byFallingBound)
	*q = slices.Insert(*q, at, next)
}

func pop[S ~[]T, T any](items *S) T {
	last := len(*items) - 1
	top := (*items)[last]
	*items = slices.Delete(*items, last, last+1)
	return top
}

// open returns the subtrees of a tree at rest.
func (t *tree) open() []task { return slices.Concat(append(slices.Clip(t.stacks), t.queue)...) }

func (t *tree) finished() bool {
	return len(t.queue) == 0 && !slices.ContainsFunc(t.stacks, func(stack []task) bool { return len(stack) > 0 })
}

// bound returns a bound on all plans of a tree at rest, apart from those it has offered.
func (t *tree) bound() float64 {
	least := t.pruned
	for _, open := range t.open() {
		least = min(least, open.Bound)
	}
	return least
}

// run is one slice. It returns when the tree is at rest again.
func (t *tree) run(workers []*worker, until time.Time) {
	t.idle, t.over = 0, false
	t.wanted.Store(false)
	parallel.Do(len(workers), func(k int) { t.employ(workers[k], until) })
}

// employ keeps a worker busy until the slice ends or nothing is open.
func (t *tree) employ(w *worker, until time.Time) {
	stack, pruned, work, before := t.stacks[w.index], math.Inf(1), time.Duration(0), w.expanded
	for more := true; more && (len(stack) > 0 || t.take(&stack)); {
		if len(stack) > 1 && t.wanted.Load() {
			t.give(stack[0]) // the oldest is the largest
			stack = slices.Delete(stack, 0, 1)
		}
		began := time.Now()
		children, bound := w.expand(t, pop(&stack))
		stack, pruned = append(stack, children...), min(pruned, bound)
		if len(children) > 0 {
			w.shed(stack, len(children))
		}
		ended := time.Now()
		work, more = work+ended.Sub(began), ended.Before(until) && !w.Stopped()
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	t.stacks[w.index], t.pruned, t.work, t.over = stack, min(t.pruned, pruned), t.work+work, true
	t.expanded += w.expanded - before
	t.wake.Broadcast()
}

func (t *tree) give(spare task) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.queue.add(spare)
	t.wanted.Store(t.idle > len(t.queue))
	t.wake.Signal()
}

// take waits for the queue's task with the least bound, and puts it on a stack. It
// returns false when the slice has ended or all workers are idle.
func (t *tree) take(stack *[]task) bool {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.idle++
	for len(t.queue) == 0 && t.idle < len(t.stacks) && !t.over {
		t.wanted.Store(true)
		t.wake.Wait()
	}
	if t.over || len(t.queue) == 0 {
		return false
	}
	t.idle--
	*stack = append(*stack, pop(&t.queue))
	t.wanted.Store(t.idle > len(t.queue))
	return true
}
