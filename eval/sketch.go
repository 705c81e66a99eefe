package eval

// Sketch is [Tables] for costs that are rounded to seven bits above each list's cheapest.
// Where few sites are open on long lists, vector code updates whole rows of such prices
// sooner than the tables walk the lists' heads.
//
// Its prices can only steer: they are coarse, and far from good plans they may overflow.
// [Sketch.Value] is exact all the same. Penalties are the grid's first ones.
type Sketch struct {
	position
	canvas

	seats    []seat     // by customer
	stands   [][2]entry // scratch: the entries for a and b of the customers that have moved
	value    Ticks
	rough    int
	stranded int

	fixed []Step
	close []int
	rowOf []int32 // by open site: its swaps; noRow for the others, and for the end of the lists
	open  int32   // the row of the opening prices
}

// seat is a customer's first open site, its exact cost there, and the rounded c1 and c2.
type seat struct {
	paid   Ticks
	site   int32
	c1, c2 Step
}

// Sketch returns a sketch of the tables' plan, which should be a good one. It is nil
// where it would be no quicker than the tables, or too coarse.
func (t *Tables) Sketch() *Sketch {
	const mostOpen, mostPairs = 64, 1 << 23
	g := t.grid
	m, n := g.Sites(), g.Customers()
	if len(t.openSites) > mostOpen || m*n > mostPairs || !g.dense() {
		return nil
	}
	r, ok := t.roundingNear()
	if !ok {
		return nil
	}
	s := &Sketch{
		position: newPosition(g), canvas: newCanvas(g, r), seats: make([]seat, n), stands: make([][2]entry, n),
		fixed: make([]Step, m), close: make([]int, m+1), rowOf: make([]int32, m+1),
	}
	for i, fixed := range g.fixed {
		s.fixed[i] = r.steps(fixed, 2*usualSteps)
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
	s.place(open)
	s.value, s.rough, s.stranded = 0, 0, 0
	copy(s.OpeningPrices(), s.fixed)
	for _, i := range open {
		s.markOpen(i)
	}
	for j, at := range s.standing {
		list := s.grid.lists[j]
		now := s.seatOf(j, list[at.first], list[at.second])
		s.seats[j], s.work = now, s.work+customerWork
		s.close[now.site] += int(now.c2 - now.c1)
		s.count(j, now, 1)
		s.stroke(s.open, j, stop{at.first, now.c1}, stop{})
		s.stroke(s.rowOf[now.site], j, stop{at.second, now.c2}, stop{at.first, now.c1})
	}
	s.work += s.draw()
}

// Apply makes a move. The opening prices change by rows, as in [Tables.Apply].
func (s *Sketch) Apply(move Move) {
	if move.Close != None {
		addSteps(s.OpeningPrices(), s.SwapRow(move.Close), 1)
		s.markClosed(move.Close)
	}
	if move.Open != None {
		s.markOpen(move.Open)
	}
	moved := s.shift(move)
	stands := s.stands[:len(moved)]
	for k, m := range moved { // a loop of its own, so that the cache misses overlap
		at, list := s.standing[m.customer], s.grid.lists[m.customer]
		stands[k] = [2]entry{list[at.first], list[at.second]}
	}
	for k, m := range moved {
		j := int(m.customer)
		at, old, now := s.standing[j], s.seats[j], s.seatOf(j, stands[k][0], stands[k][1])
		s.seats[j] = now
		s.close[old.site] -= int(old.c2 - old.c1)
		s.close[now.site] += int(now.c2 - now.c1)
		second, oldSecond := stop{at.second, now.c2}, stop{m.from.second, old.c2}
		if now.site == old.site {
			s.stroke(s.rowOf[now.site], j, second, oldSecond)
			continue
		}
		s.count(j, old, -1)
		s.count(j, now, 1)
		s.stroke(s.rowOf[now.site], j, second, stop{at.first, now.c1})
		s.stroke(s.rowOf[old.site], j, stop{m.from.first, old.c1}, oldSecond)
	}
	if s.work += s.draw() + customerWork*int64(len(moved)); move.Open != None {
		addSteps(s.OpeningPrices(), s.SwapRow(move.Open), -1)
	}
}

func (s *Sketch) markOpen(i int) {
	s.value, s.rough = s.value+s.grid.fixed[i], s.rough+int(s.fixed[i])
	s.rowOf[i], s.close[i] = s.blankRow(), -int(s.fixed[i])
}

func (s *Sketch) markClosed(a int) {
	s.value, s.rough = s.value-s.grid.fixed[a], s.rough-int(s.fixed[a])
	s.release(s.rowOf[a])
	s.rowOf[a] = noRow
}

func (s *Sketch) seatOf(j int, first, second entry) seat {
	c1, c2 := s.grid.costs(first, second, s.grid.fallback[j])
	return seat{c1, int32(first.site()), s.entryCost(j, c1), s.entryCost(j, c2)}
}

// count adds customer j's seat to the totals, or with a sign of −1 takes it out.
func (s *Sketch) count(j int, at seat, sign int) {
	s.value, s.rough = s.value+Ticks(sign)*at.paid, s.rough+sign*int(at.c1)
	if int(at.site) == len(s.fixed) && s.grid.mustServe[j] {
		s.stranded += sign
	}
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

// OpeningPrices is as [Tables.OpeningPrices], but is good only until the next move, and is
// padded to a multiple of 64 sites.
func (s *Sketch) OpeningPrices() []Step { return s.row(s.open) }

// ClosingPrice is as [Tables.ClosingPrice].
func (s *Sketch) ClosingPrice(site int) int { return s.close[site] }

// SwapRow is as [Tables.SwapRow], and is as long as the opening prices.
func (s *Sketch) SwapRow(a int) []Step { return s.row(s.rowOf[a]) }
