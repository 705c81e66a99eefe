package heuristics

// A course is a series of best moves, even worsening ones, as tabu search makes. Two things widen it.
//
// It would dwell at the number of open sites that has the most good plans, and the best plan often
// has a site or two more or fewer. So each course adds a small random surcharge, which may be negative,
// to every open site. A region's search is too short for that.
//
// Under rules there is no surcharge. Instead the weights of their penalties adapt after every move,
// so that the course oscillates between feasible and infeasible plans.

import "uflh/eval"

// Course is a series of best moves. Its values and prices may include a surcharge on each open site.
type Course interface {
	// BestMove returns the cheapest allowed move that admit accepts at its price, and false where there
	// is none. Nil admits all. On large instances each call sees a part of the swaps.
	BestMove(admit func(move eval.Move, price eval.Ticks) bool) (eval.Move, bool)
	// Apply makes a move.
	Apply(move eval.Move)
	// Value returns the plan's cost with its penalties.
	Value() eval.Ticks
	// BestValue returns the least value of a feasible plan on the course so far, or math.MaxInt64.
	BestValue() eval.Ticks
}

// Roam lets a search follow a course from the walker's plan, a local optimum. The walker remembers
// the plans on the way by their true costs.
func (w *Walker) Roam(search func(Course)) {
	const least, most = -6, 10 // per cent of the mean closing price
	c := &course{w: w, best: noSolution}
	open := w.tables.OpenSites()
	if len(open) > 0 && w.tables.Violations() == 0 && !w.isRegion && !w.grid.Constrained() {
		var closing eval.Ticks
		for _, a := range open {
			closing += w.tables.ClosingPrice(a)
		}
		mean, percent := float64(closing)/float64(len(open)), least+w.Rand.IntN(most-least+1)
		w.scan.surcharge = eval.Ticks(mean * float64(percent) / 100)
	}
	c.noteBest()
	search(c)
	w.scan.surcharge = 0
}

type course struct {
	w    *Walker
	best eval.Ticks
}

func (c *course) BestMove(admit filter) (eval.Move, bool) {
	w := c.w
	w.scanFlips(admit, anyPrice)
	w.prepareSwaps()
	if w.window() == len(w.tables.OpenSites()) {
		w.scan.cursor++ // so that ties do not always fall to the same site
	}
	for range w.window() {
		w.scanSwaps(w.nextInTurn())
	}
	return w.scan.move, w.scan.move != noMove
}

func (c *course) Apply(move eval.Move) {
	const weightFactor = 1.03
	c.w.Apply(move)
	c.w.tables.AdaptWeights(weightFactor) // up for the broken constraints, or down for all
	c.noteBest()
}

func (c *course) Value() eval.Ticks {
	return c.w.tables.Value() + c.w.scan.surcharge*eval.Ticks(len(c.w.tables.OpenSites()))
}

func (c *course) BestValue() eval.Ticks { return c.best }

func (c *course) noteBest() {
	if c.w.tables.Violations() == 0 {
		c.best = min(c.best, c.Value())
	}
}
