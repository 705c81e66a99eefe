package eval

import (
	"math"
	"slices"
)

// Sketch is [Tables] for costs that are rounded to seven bits above each list's cheapest.
// Where few sites are open on long lists, vector code updates whole rows of such prices
// sooner than the tables walk the lists' heads.
//
// Its prices can only steer: they are coarse, and far from good plans they may overflow.
// [Sketch.Value] is exact all the same. Penalties are the grid's first ones.
type Sketch struct {
	canvas
	grid      *Grid
	openSites []int
	work      int64

	keys  rankMatrix
	find  finder
	found []standings // of keys

	seats    []seat    // by customer
	arrivals []arrival // scratch
	strokes  []stroke  // scratch: two for each customer
	value    Ticks
	rough    int
	stranded int

	fixed []Step // by column
	rowOf []row  // by open site: its swaps; noRow for the others, and for the end of the lists
	open  row    // the opening prices
}

// Sketch returns a sketch of the tables' plan, which should be a good one. It is nil
// where it would be no quicker than the tables, or too coarse.
func (t *Tables) Sketch() *Sketch {
	const mostOpen, mostPairs = 64, 1 << 23
	g := t.grid
	m, n := g.Sites(), g.Customers()
	if len(t.openSites) > mostOpen || m*n > mostPairs || m > longestKeyed || !g.dense() {
		return nil
	}
	r, ok := t.roundingNear()
	if !ok {
		return nil
	}
	keys := newKeys(g, &r)
	s := &Sketch{
		canvas: newCanvas(g, r), grid: g, keys: keys, find: findStandings, found: make([]standings, keys.width/block),
		seats: make([]seat, n), arrivals: make([]arrival, n),
		strokes: make([]stroke, 2*n), fixed: make([]Step, m), rowOf: slices.Repeat([]row{noRow}, m+1),
	}
	if s.find == nil {
		s.find = followStandings
	}
	for i, fixed := range g.fixed {
		s.fixed[s.Column(i)] = r.steps(fixed, 2*usualSteps)
	}
	s.open = s.blankRow()
	s.Reset(t.openSites)
	return s
}

// Reset rebuilds the sketch for the plan that opens the given distinct sites.
func (s *Sketch) Reset(open []int) {
	for _, a := range s.openSites {
		s.markClosed(a)
	}
	s.openSites = append(s.openSites[:0], open...)
	s.value, s.rough, s.stranded = 0, 0, 0
	copy(s.OpeningPrices(), s.fixed)
	for _, i := range open {
		s.markOpen(i)
	}
	s.work += s.draw(s.seatAll()) + customerWork*int64(len(s.seats))
}

// Apply makes a move. The opening prices change by rows, as in [Tables.Apply].
func (s *Sketch) Apply(move Move) {
	a, b := move.sites()
	if a == None {
		return
	}
	s.openSites = move.changed(s.openSites)
	if move.Close != None {
		addSteps(s.OpeningPrices(), s.SwapRow(move.Close), 1)
		s.markClosed(move.Close)
	}
	if move.Open != None {
		s.markOpen(move.Open)
	}
	strokes, concerned := s.reseat(a, b)
	s.work += s.draw(strokes) + customerWork*int64(concerned) + int64(s.grid.listingsIn(move))
	if move.Open != None {
		addSteps(s.OpeningPrices(), s.SwapRow(move.Open), -1)
	}
}

func (s *Sketch) markOpen(i int) {
	s.value, s.rough = s.value+s.grid.fixed[i], s.rough+int(s.fixed[s.Column(i)])
	s.rowOf[i] = s.blankRow()
}

func (s *Sketch) markClosed(a int) {
	s.value, s.rough = s.value-s.grid.fixed[a], s.rough-int(s.fixed[s.Column(a)])
	s.release(s.rowOf[a])
	s.rowOf[a] = noRow
}

// OpenSites is as [Tables.OpenSites].
func (s *Sketch) OpenSites() []int { return s.openSites }

// Work is as [Tables.Work], in units that take about as long.
func (s *Sketch) Work() int64 { return s.work }

// Value returns the plan's exact cost, with the penalties of its stranded customers.
func (s *Sketch) Value() Ticks { return s.value }

// Stranded returns how many customers must be served and are not.
func (s *Sketch) Stranded() int { return s.stranded }

// RoughValue returns the plan's cost in steps, less a constant. The prices are changes in it.
func (s *Sketch) RoughValue() int { return s.rough }

// Doubt returns how far the rounding may misjudge the difference between two plans, as a rule.
func (s *Sketch) Doubt() Ticks { return s.step * Ticks(math.Sqrt(float64(len(s.seats)))) }

// Column returns a site's place in the rows of prices. Their first columns are the sites in some
// order, and the rest pad them to a multiple of 64.
func (s *Sketch) Column(site int) int { return int(s.columnOf[site]) }

// SiteIn undoes [Sketch.Column].
func (s *Sketch) SiteIn(column int) int { return s.siteIn[column] }

// OpeningPrices is as [Tables.OpeningPrices], but by column, and is good only until the next move.
func (s *Sketch) OpeningPrices() []Step { return s.prices(s.open) }

// ClosingPrice is as [Tables.ClosingPrice]. To swap a site for itself would change nothing, which gives the price.
func (s *Sketch) ClosingPrice(site int) int {
	column := s.Column(site)
	return -int(s.fixed[column]) - int(s.SwapRow(site)[column])
}

// SwapRow is as [Tables.SwapRow], but by column.
func (s *Sketch) SwapRow(a int) []Step { return s.prices(s.rowOf[a]) }
