package heuristics

import (
	"slices"

	"uflh/eval"
)

// Course is a plan on the move. Its values and prices share a unit, which may be coarser
// than the grid's, and may include a rent on each open site.
type Course interface {
	// BestMove returns the cheapest allowed move that the filter admits, and false where there is none.
	BestMove(admit Filter) (eval.Move, bool)
	// Apply makes a move.
	Apply(move eval.Move)
	// Value returns the plan's value.
	Value() eval.Ticks
	// Record returns the least value of a feasible plan so far, or the greatest value there is.
	Record() eval.Ticks
}

// Roam has a search move on from the walker's plan, a local optimum, in the quickest way.
// Where that is on an [eval.Sketch], the walker remembers the plans by their true values but
// stays where it is. If the episode's best plan is near the run's, it then goes there and descends.
func (w *Walker) Roam(search func(Course)) {
	// A walker's first plan may be unlike all good ones, and a region is too short-lived to pay for a
	// sketch. Each new one rounds otherwise, so that no plan stays at a disadvantage.
	const sketchLife = 64
	if w.roamed++; w.roamed%sketchLife == 2 && w.in != nil && !w.halted() {
		w.draft = newDraft(w)
	}
	d := w.draft
	if d == nil || w.Value() != w.Record() {
		search(w)
		return
	}
	d.begin(w.Tables.OpenSites())
	d.drawRent()
	search(d)
	if w.episode.value-w.best.value <= d.sketch.Doubt() {
		w.MoveTo(w.episode.open)
		w.Descend()
	}
}

// drawRent charges or pays each open site a random share of the mean closing price at the draft's
// plan. A search dwells at the size that has the most good plans, which need not be the best plan's.
func (d *draft) drawRent() {
	const least, most = -6, 10 // per cent
	open, closing := d.sketch.OpenSites(), 0
	for _, a := range open {
		closing += d.sketch.ClosingPrice(a)
	}
	share := least + d.w.Rand.IntN(most-least+1)
	d.rent = eval.Ticks(closing / max(len(open), 1) * share / 100)
	d.record = d.Value()
}

// descend makes the best move from a plan while one pays, at the start of an episode. It returns the
// best plan on the way, or the last if none was feasible.
func (d *draft) descend(open []int) []int {
	d.begin(open)
	for !d.w.halted() {
		before := d.Value()
		move, ok := d.cheapest(nil, 0)
		if !ok {
			break
		}
		if d.Apply(move); d.Value() >= before { // the price had overflowed
			break
		}
	}
	if best := d.w.episode; best.value != unseen {
		return slices.Clone(best.open)
	}
	return d.sketch.OpenSites()
}
