package heuristics

// A thread's search is a series of episodes, as in any multi-start method. In each, an improver
// searches on from a local optimum until it stops finding better plans. The first starts from a greedy
// plan, and the next from random ones. The best plans that they end with form an elite set, and while that is
// full, episodes start between two of its plans. It is emptied when several episodes in a row add nothing
// (path_relinking.go). Where reaching every customer is the hard part, some start from a cover (covering.go).

import (
	"math"
	"slices"
)

// Improver searches on from a walker's plan, a local optimum. It calls
// [Walker.Next] before each iteration, and returns when that is false or when a
// restart would be the better use of time.
type Improver func(w *Walker)

func endlessEpisodes(improvers []Improver) task {
	return func(w *Walker, thread int) {
		w.begin(thread)
		w.runEpisodes(improvers, thread, math.MaxInt)
	}
}

// runEpisodes runs so many episodes. The first starts from the current plan, with the improver of a given number.
func (w *Walker) runEpisodes(improvers []Improver, firstImprover, count int) {
	var elite eliteSet
	// A region has too few episodes to judge the improvers by.
	selector := operatorSelector{first: firstImprover, inTurn: w.isRegion, scores: make([]score, len(improvers))}
	began := w.work() // an episode's work includes its restart, or an idle improver would get them all
	for episode := 1; ; episode++ {
		improver := selector.next()
		improvers[improver](w)
		if episode == count || !w.Next() {
			return
		}
		success := elite.add(w.episode)
		selector.score(improver, w.work()-began, success)
		began = w.work()
		switch budget, useCover := w.coverBudget(); {
		case useCover:
			w.restartAtCover(budget)
		case len(elite.plans) == eliteSize:
			w.restartAt(w.between(elite.pair(w.Rand)))
		default:
			w.restartAt(w.randomPlan())
		}
	}
}

// begin takes the walker from the start, or from the forced sites, to a local optimum.
// Threads after the first construct with some chance, so that they begin apart.
func (w *Walker) begin(thread int) {
	if thread == 0 {
		w.construct(1)
	} else {
		w.construct(0.5)
	}
	w.Descend()
	if w.best.value == noSolution && w.grid.Constrained() {
		w.restartAt(w.largestPlan())
	}
}

// restartAt begins an episode at the local optimum of a plan.
func (w *Walker) restartAt(open []int) {
	w.newEpisode()
	w.MoveTo(open)
	w.Descend()
}

func (w *Walker) newEpisode() {
	w.episode.value = noSolution
	if w.best.value != noSolution {
		w.tables.ResetPenalties()
	}
}

// randomPlan returns one of about the best plan's size.
func (w *Walker) randomPlan() []int {
	size := len(w.tables.OpenSites())
	if w.best.value != noSolution {
		size = len(w.best.open)
	}
	return w.fill(slices.Clone(w.forced), slices.Clone(w.free), size+w.Rand.IntN(3)-1)
}

// fill adds random candidates to a plan, up to a size, which it first brings within the limits.
func (w *Walker) fill(open, candidates []int, size int) []int {
	w.Rand.Shuffle(len(candidates), func(a, b int) { candidates[a], candidates[b] = candidates[b], candidates[a] })
	size = min(max(size, w.minOpen), w.maxOpen)
	return append(open, candidates[:max(size-len(open), 0)]...)
}
