package heuristics

import (
	"math"
	"math/rand/v2"
	"slices"

	"uflh/eval"
	"uflh/instance"
)

// Walker is one thread of a search: a current plan, and what the thread has seen.
// It keeps to the forced sites and the limits on the number open.
type Walker struct {
	Tables *eval.Tables // the current plan; change it through the walker
	Rand   *rand.Rand

	*problem
	clock   clock
	scan    scanner
	best    visit // of the whole run
	episode visit // since the last restart
	unsent  bool  // best has not been through the gate
	sent    *eval.Plan
	covered int64  // work spent on covers
	roamed  int    // calls of Roam
	draft   *draft // nil while no sketch suits
	marks   []bool // scratch, by site; all false between uses
}

// visit is a feasible plan that a walker has been at.
type visit struct {
	open  []int
	value eval.Ticks
}

const unseen = math.MaxInt64

func (v *visit) take(open []int, value eval.Ticks) {
	v.open, v.value = append(v.open[:0], open...), value
}

// Instance returns the instance that is being searched. It is nil in a region of an
// [Explorer], which has only a grid.
func (w *Walker) Instance() *instance.Instance { return w.in }

// Grid returns the sites and lists that the walker's tables price.
func (w *Walker) Grid() *eval.Grid { return w.grid }

// Value returns the value of the current plan.
func (w *Walker) Value() eval.Ticks { return w.Tables.Value() }

// Record returns the value of the best feasible plan since the last restart, or
// the greatest value there is.
func (w *Walker) Record() eval.Ticks { return w.episode.value }

// Apply makes a move, and remembers the plan if it is feasible and the best so far.
func (w *Walker) Apply(move eval.Move) {
	w.Tables.Apply(move)
	w.note()
}

func (w *Walker) note() {
	if t := w.Tables; len(t.Stranded()) == 0 {
		w.remember(t.OpenSites(), t.Value())
	}
}

// remember keeps a plan that strands nobody, if it is within the limits and the best so far.
func (w *Walker) remember(open []int, value eval.Ticks) {
	if value >= w.episode.value || !w.allows(len(open)) {
		return
	}
	if w.in != nil && w.ruled {
		if _, err := eval.Recount(w.in, open); err != nil {
			return
		}
	}
	if w.episode.take(open, value); value < w.best.value {
		w.best.take(open, value)
		w.unsent, w.clock.improvedAt = w.clock.gate != nil, w.work()
	}
}

// MoveTo makes the given sites the open ones, by moves or by a rebuild, whichever
// is less work.
func (w *Walker) MoveTo(open []int) {
	closing, opening := w.difference(open)
	if moves := max(len(closing), len(opening)); 3*moves > len(open) {
		w.Tables.Reset(open)
	} else {
		for k := range moves {
			w.Tables.Apply(eval.Move{Close: siteAt(closing, k), Open: siteAt(opening, k)})
		}
	}
	w.note()
}

func siteAt(sites []int, k int) int {
	if k < len(sites) {
		return sites[k]
	}
	return eval.None
}

// difference returns the sites to close and to open on the way to another plan.
func (w *Walker) difference(open []int) (closing, opening []int) {
	for _, i := range open {
		w.marks[i] = true
	}
	closing = slices.DeleteFunc(slices.Clone(w.Tables.OpenSites()), func(a int) bool { return w.marks[a] })
	for _, i := range open {
		w.marks[i] = false
	}
	return closing, slices.DeleteFunc(slices.Clone(open), w.Tables.IsOpen)
}

// Allows reports whether a move keeps to the forced sites and the limits.
func (w *Walker) Allows(move eval.Move) bool {
	count := len(w.Tables.OpenSites())
	closable := move.Close != eval.None && w.isFree[move.Close] && w.Tables.IsOpen(move.Close)
	openable := move.Open != eval.None && w.isFree[move.Open] && !w.Tables.IsOpen(move.Open)
	switch {
	case move.Close == eval.None:
		return openable && count < w.maxOpen
	case move.Open == eval.None:
		return closable && count > w.minOpen
	}
	return closable && openable
}

// RandomSite returns a free site that is open, or one that is closed; eval.None
// where there is no such site.
func (w *Walker) RandomSite(open bool) int {
	from, count := w.Tables.OpenSites(), len(w.Tables.OpenSites())-len(w.forced)
	if !open {
		from, count = w.free, len(w.free)-count
	}
	for count > 0 {
		if i := from[w.Rand.IntN(len(from))]; w.isFree[i] && w.Tables.IsOpen(i) == open {
			return i
		}
	}
	return eval.None
}
