package tree

import (
	"cmp"
	"math"
	"slices"
	"time"
)

// estimator measures the work in some subtrees by Chen's stratified sampling. Subtrees that
// look alike share a stratum. One of them is drawn to stand for all, and only that one is
// expanded. The estimate is unbiased however they are grouped.
type estimator struct {
	strata  []delegate // the next to expand last
	steps   int        // into which the root's gap is divided
	seconds float64    // found so far
	bytes   int        // of the parents that the strata hold
}

type delegate struct {
	task
	stratum
	weight float64 // how many subtrees it stands for
}

// stratum is what the size of a subtree mostly depends on. None comes before its parent's.
type stratum struct {
	opened int
	closed int // 0 after opening a site, when the bound is far behind; else 1
	step   int // of the bound, from the root's to the cutoff
	depth  int // in ever wider bands
}

func (a stratum) compare(b stratum) int {
	return cmp.Or(a.opened-b.opened, a.closed-b.closed, a.step-b.step, a.depth-b.depth)
}

// add takes over a hold on the task's parent.
func (e *estimator) add(w *worker, t task, weight float64) {
	at := stratum{opened: t.Opened(), closed: 1, depth: int(1.5 * math.Sqrt(float64(len(t.Path))))}
	if len(t.Path) > 0 && t.Path[len(t.Path)-1].Open {
		at.closed = 0
	}
	if share := (t.Bound - w.passes.floor) / (w.bestCutoff() - w.passes.floor); share > 0 {
		at.step = int(min(share, 1) * float64(e.steps))
	}
	k, found := slices.BinarySearchFunc(e.strata, at, func(s delegate, at stratum) int { return at.compare(s.stratum) })
	// A subtree that has lost its parent is far dearer than the tree will find it, so
	// where memory is short it joins a neighbouring stratum, if there are enough.
	const leastStrata = 8
	if short := e.bytes+t.parent.bytes() > 2*w.Tuning.StackBytes; short && len(e.strata) < leastStrata {
		w.orphan(&t)
	} else if short && !found {
		found = true
		if k == len(e.strata) || k > 0 && e.strata[k].opened != at.opened {
			k--
		}
	}
	e.bytes += t.parent.bytes()
	if !found {
		e.strata = slices.Insert(e.strata, k, delegate{t, at, weight})
		return
	}
	drawn := &e.strata[k]
	drawn.weight += weight
	if w.random.Float64()*drawn.weight < weight {
		drawn.task, t = t, drawn.task
	}
	e.bytes -= t.parent.bytes()
	w.release(t.parent)
}

// advance goes on until a time, or until no stratum is left.
func (e *estimator) advance(w *worker, until time.Time) {
	unrecorded := &tree{number: -1, limit: w.full.limit}
	for now, more := time.Now(), true; more && len(e.strata) > 0; more = now.Before(until) && !w.Stopped() {
		began, next := now, pop(&e.strata)
		e.bytes -= next.parent.bytes()
		children, _ := w.expand(unrecorded, next.task)
		for _, child := range children {
			e.add(w, child, next.weight)
		}
		now = time.Now()
		e.seconds += next.weight * now.Sub(began).Seconds()
	}
}
