package heuristics

import (
	"math"
	"math/rand/v2"
	"slices"

	"uflh/eval"
	"uflh/internal/delta"
)

// Walker is one thread of a search: a current plan, and the best feasible plans that it has been at.
// It keeps to the forced sites and the limits on the number open. It may break other rules on
// the way, and its tables then charge a penalty.
type Walker struct {
	Tables *eval.Tables // the current plan; change it through the walker
	Rand   *rand.Rand

	*problem
	tables    *delta.Tables // the same as Tables
	stop      stopRules
	scan      scanner
	best      solution // of the whole run
	episode   solution // the best since the last restart
	coverWork int64    // spent on set covering
	marks     []bool   // scratch, by site; all false between uses
	list      []int    // scratch for RandomList
}

// solution is a feasible plan and its value, which is noSolution while there is none.
type solution struct {
	open  []int
	value eval.Ticks
}

const noSolution = math.MaxInt64

func (s *solution) set(open []int, value eval.Ticks) {
	s.open, s.value = append(s.open[:0], open...), value
}

func newWalker(p *problem, stop stopRules, start []int, random *rand.Rand) *Walker {
	w := &Walker{Rand: random, problem: p, stop: stop, scan: newScanner(p), marks: make([]bool, p.grid.Sites())}
	w.tables = p.grid.NewTables(start)
	w.Tables = (*eval.Tables)(w.tables)
	w.best.value, w.episode.value = noSolution, noSolution
	w.remember()
	return w
}

// Allows reports whether a move keeps to the forced sites and the limits on the number open.
func (w *Walker) Allows(move eval.Move) bool {
	count := len(w.tables.OpenSites())
	closable := move.Close != eval.None && w.isFree[move.Close] && w.tables.IsOpen(move.Close)
	openable := move.Open != eval.None && w.isFree[move.Open] && !w.tables.IsOpen(move.Open)
	switch {
	case move.Close == eval.None:
		return openable && count < w.maxOpen
	case move.Open == eval.None:
		return closable && count > w.minOpen
	}
	return closable && openable
}

// Apply makes a move, and remembers the plan if it is feasible and the best so far.
func (w *Walker) Apply(move eval.Move) {
	w.tables.Apply(move)
	w.remember()
}

func (w *Walker) remember() {
	open, value := w.tables.OpenSites(), w.tables.Value()
	if value >= w.episode.value || w.tables.Violations() > 0 || !w.allows(len(open)) {
		return
	}
	w.episode.set(open, value)
	if value < w.best.value {
		w.best.set(open, value)
		w.stop.unreported, w.stop.improvedAt = w.stop.gate != nil, w.work()
	}
}

// MoveTo makes the given sites the open ones.
func (w *Walker) MoveTo(open []int) {
	moveTo(w.tables, open, w.marks)
	w.remember()
}

// moveTo takes tables to a plan, by moves or by a rebuild, whichever is less work.
// The marks are by site, and all false before and after.
func moveTo(t *delta.Tables, open []int, marks []bool) {
	for _, i := range open {
		marks[i] = true
	}
	closing := slices.DeleteFunc(slices.Clone(t.OpenSites()), func(a int) bool { return marks[a] })
	opening := slices.DeleteFunc(slices.Clone(open), t.IsOpen)
	for _, i := range open {
		marks[i] = false
	}
	if 3*max(len(closing), len(opening)) > len(open) {
		t.Reset(open)
	} else {
		exchange(t, closing, opening)
	}
}

// exchange closes some open sites and opens some closed ones, in swaps as far as they pair up.
func exchange(t *delta.Tables, closing, opening []int) {
	for k := range max(len(closing), len(opening)) {
		move := noMove
		if k < len(closing) {
			move.Close = closing[k]
		}
		if k < len(opening) {
			move.Open = opening[k]
		}
		t.Apply(move)
	}
}

// RandomSite returns a free site that is open, or one that is closed; eval.None
// where there is no such site.
func (w *Walker) RandomSite(open bool) int {
	from, count := w.tables.OpenSites(), len(w.tables.OpenSites())-len(w.forced)
	if !open {
		from, count = w.free, len(w.free)-count
	}
	for count > 0 {
		i := from[w.Rand.IntN(len(from))]
		if w.isFree[i] && w.tables.IsOpen(i) == open {
			return i
		}
	}
	return eval.None
}

// RandomList returns the sites on a random customer's list, best first. Those near its head are
// neighbours. The slice is good until the next call.
func (w *Walker) RandomList() []int {
	if w.grid.Customers() == 0 {
		return nil
	}
	j := w.Rand.IntN(w.grid.Customers())
	w.list = w.list[:0]
	for rank := range w.grid.ListLength(j) {
		i, _ := w.grid.Entry(j, rank)
		w.list = append(w.list, i)
	}
	return w.list
}
