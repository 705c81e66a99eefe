package heuristics

// A descent makes the best open, close or swap move until none lowers the plan's value, which is its
// cost with its penalties. If that local optimum is infeasible, the descent increases the penalties
// that it pays, and goes on. On a large instance, best means the best that one scan sees (scan.go).

import "uflh/eval"

// Descend takes the plan to a local optimum.
func (w *Walker) Descend() { w.descend(false, nil) }

// DescendNearby is [Walker.Descend] for a plan that differs little from a local optimum. On large
// instances it skips the swaps of sites far from the change. It makes only the moves that admit
// accepts at their prices, or any if that is nil.
func (w *Walker) DescendNearby(admit func(move eval.Move, price eval.Ticks) bool) {
	w.descend(w.window() < len(w.tables.OpenSites()), admit)
}

func (w *Walker) descend(nearby bool, admit filter) {
	const weightsUp, weightsDown = 1.5, 1.05 // factors
	rounds := 2                              // of increasing the penalties
	if w.best.value == noSolution {
		rounds = 60 // nothing is feasible yet: enough doublings to reach the greatest penalty
	} else if w.grid.Constrained() {
		rounds = 6 // weights grow more slowly than customers' penalties
	}
	for ; ; rounds-- {
		for w.improve(nearby, admit) {
		}
		if w.tables.Violations() == 0 {
			w.tables.AdaptWeights(weightsDown) // divides, as nothing is broken
			return
		}
		if rounds == 0 || w.halted() {
			return
		}
		if w.tables.RulePenalty() > 0 {
			w.tables.AdaptWeights(weightsUp)
		}
		w.tables.DoublePenalties()
	}
}

// improve makes one move that lowers the value, if there is one: the best of the
// flips and of the first window of swaps that holds any.
func (w *Walker) improve(nearby bool, admit filter) bool {
	if w.halted() {
		return false
	}
	s := &w.scan
	w.scanFlips(admit, 0)
	w.prepareSwaps()
	window := w.window()
	for range w.tables.OpenSites() {
		if window <= 0 && (s.move != noMove || w.halted()) {
			break
		}
		a := w.nextInTurn()
		closing := w.tables.ClosingPrice(a)
		if nearby && s.dontLook[a] == closing && s.mostSaved == 0 {
			continue
		}
		w.scanSwaps(a)
		window--
		if s.move == noMove && admit == nil {
			s.dontLook[a] = closing
		}
	}
	if s.move == noMove {
		return false
	}
	w.Apply(s.move)
	return true
}

// construct opens sites one by one, while that pays or too few are open.
// Each is the best of a random share of the closed sites; a share of 1 is greedy.
func (w *Walker) construct(share float64) {
	admit := func(move eval.Move, _ eval.Ticks) bool { return move.Close == eval.None && w.Rand.Float64() < share }
	for !w.halted() {
		w.scanFlips(admit, anyPrice)
		tooFew := len(w.tables.OpenSites()) < w.minOpen
		switch {
		case w.scan.move != noMove && (tooFew || w.scan.price < 0):
			w.Apply(w.scan.move)
		case !tooFew:
			return
		}
	}
}
