package heuristics

import "uflh/eval"

// Descend makes the best move while one lowers the value. Where customers are
// then left stranded, it raises their penalties and goes on, a few times.
func (w *Walker) Descend() { w.descend(false, nil) }

// DescendNearby is [Walker.Descend] for a plan that differs little from a local
// optimum. On large instances it skips the swaps of sites far from the change.
// It makes only the moves that the filter admits.
func (w *Walker) DescendNearby(admit Filter) {
	w.descend(w.window() < len(w.Tables.OpenSites()), admit)
}

func (w *Walker) descend(nearby bool, admit Filter) {
	rounds := 2
	if w.best.value == unseen {
		rounds = 60 // enough doublings to reach any penalty
	}
	for ; ; rounds-- {
		for w.improve(nearby, admit) {
		}
		if len(w.Tables.Stranded()) == 0 || rounds == 0 || w.halted() {
			return
		}
		for _, j := range w.Tables.Stranded() {
			w.Tables.SetPenalty(j, 2*w.Tables.Penalty(j))
		}
	}
}

// improve makes one move that lowers the value, if there is one: the best of the
// flips and of the first window of swaps that holds any.
func (w *Walker) improve(nearby bool, admit Filter) bool {
	if w.halted() {
		return false
	}
	s := &w.scan
	w.scanFlips(admit, 0)
	w.prepareSwaps()
	window := w.window()
	for range w.Tables.OpenSites() {
		if window <= 0 && (s.move != noMove || w.halted()) {
			break
		}
		a := w.nextInTurn()
		closing := w.Tables.ClosingPrice(a)
		if nearby && s.barren[a] == closing {
			continue
		}
		w.scanSwaps(a)
		if window--; s.move == noMove && admit == nil {
			s.barren[a] = closing
		}
	}
	if s.move == noMove {
		return false
	}
	w.Apply(s.move)
	return true
}

// resetPenalties gives every customer its first penalty again.
func (w *Walker) resetPenalties() {
	for j := range w.grid.Customers() {
		w.Tables.SetPenalty(j, w.grid.FirstPenalty(j))
	}
}

// construct opens sites one by one, while that pays or the minimum demands it.
// Each is the best of a random share of the closed sites; a share of 1 is greedy.
func (w *Walker) construct(share float64) {
	admit := func(move eval.Move, _ eval.Ticks) bool { return move.Close == eval.None && w.Rand.Float64() < share }
	for !w.halted() {
		w.scanFlips(admit, anyPrice)
		short := len(w.Tables.OpenSites()) < w.minOpen
		switch {
		case w.scan.move != noMove && (short || w.scan.price < 0):
			w.Apply(w.scan.move)
		case !short:
			return
		}
	}
}
