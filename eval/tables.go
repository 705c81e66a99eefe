package eval

import "slices"

// None stands in a [Move] for no site.
const None = -1

// Move closes one open site, opens one closed site, or does both: a swap.
type Move struct{ Close, Open int }

// Tables holds a plan and the price of every move from it.
//
// For a customer, let a and b be the first and second open sites on its list, at
// costs c1 and c2; the end of the list stands in for a missing one. With f the
// fixed costs, the tables are sums over the customers:
//
//	open[i]    = f_i  + Σ (c_i − c1) for i before a
//	close[a]   = −f_a + Σ (c2 − c1)
//	swap[a][i] = Σ −(c2 − c1) for i before a, and (c_i − c2) for i between a and b
//
// A swap changes the cost by open[i] + close[a] + swap[a][i]. This is Resende and
// Werneck's scheme for the p-median problem, with rank in place of distance.
//
// A customer that must be served and has no open site is stranded, and is charged
// a penalty that a search may adjust. Forced sites and limits on the number open
// are the caller's to respect. Tables are not safe for concurrent use.
type Tables struct {
	position

	fallback []Ticks // by customer: the cost at the end of its list
	stranded []int
	strandAt []int32 // by customer: its place in stranded
	value    Ticks

	open, close []Ticks
	// swap has a row for as many open sites as memory allows. The other rows are
	// nil, and are worked out in scratch when they are asked for.
	swap      [][]Ticks
	spareRows [][]Ticks
	scratch   []Ticks
	sparse    sparseRow
}

// NewTables returns the tables of the plan that opens the given distinct sites.
func (g *Grid) NewTables(open []int) *Tables {
	const leastCells = 1 << 20
	return g.newTables(open, max(leastCells, g.entries/8)/g.Sites())
}

// NewSparseTables is like [Grid.NewTables], but stores no swaps. That suits many open
// sites, whose swaps [Tables.BestSwap] prices when they are wanted.
func (g *Grid) NewSparseTables(open []int) *Tables { return g.newTables(open, 0) }

func (g *Grid) newTables(open []int, rows int) *Tables {
	m, n := g.Sites(), g.Customers()
	t := &Tables{
		position: newPosition(g), fallback: slices.Clone(g.fallback),
		stranded: make([]int, 0, n), strandAt: make([]int32, n),
		open: make([]Ticks, m), close: make([]Ticks, m+1),
		swap: make([][]Ticks, m+1), scratch: make([]Ticks, m),
	}
	t.spareRows = slices.Collect(slices.Chunk(make([]Ticks, min(rows, g.maxOpen+1)*m), m))
	t.Reset(open)
	return t
}

// Reset rebuilds the tables for the plan that opens the given distinct sites.
// Penalties stay as they are.
func (t *Tables) Reset(open []int) {
	for _, a := range t.openSites {
		clear(t.swap[a])
		t.releaseRow(a)
	}
	t.place(open)
	t.value, t.stranded = 0, t.stranded[:0]
	copy(t.open, t.grid.fixed)
	for i, fixed := range t.grid.fixed {
		t.close[i] = -fixed
	}
	for _, i := range open {
		t.markOpen(i)
	}
	for j := range t.grid.lists {
		t.enter(j)
	}
}

// OpenSites returns the open sites in no order. The slice is good until the next
// move, and must not be changed.
func (t *Tables) OpenSites() []int { return t.openSites }

// IsOpen reports whether the plan opens a site.
func (t *Tables) IsOpen(site int) bool { return t.isOpen[site] }

// Value returns the plan's cost, with the penalties of its stranded customers.
func (t *Tables) Value() Ticks { return t.value }

// Stranded returns the customers that must be served and are not, in no order. The
// slice is good until the next move, and must not be changed.
func (t *Tables) Stranded() []int { return t.stranded }

// Work returns how many list entries the tables have touched: a clock that gives
// the same reading in every run.
func (t *Tables) Work() int64 { return t.work }

// OpeningPrice returns the change in [Tables.Value] from opening a closed site.
func (t *Tables) OpeningPrice(site int) Ticks { return t.open[site] }

// OpeningPrices returns [Tables.OpeningPrice] by site; an open site's means nothing.
// The slice follows the moves, and must not be changed.
func (t *Tables) OpeningPrices() []Ticks { return t.open }

// ClosingPrice returns the change in [Tables.Value] from closing an open site.
func (t *Tables) ClosingPrice(site int) Ticks { return t.close[site] }

// Price returns the change in [Tables.Value] that a move would make.
func (t *Tables) Price(move Move) Ticks {
	switch {
	case move.Close == None:
		return t.open[move.Open]
	case move.Open == None:
		return t.close[move.Close]
	}
	return t.open[move.Open] + t.close[move.Close] + t.SwapRow(move.Close)[move.Open]
}

// SwapRow returns swap[a] for an open site a: for each closed site, what swapping
// it for a costs beyond the two moves apart. The slice is good until the next
// call on the tables, and must not be changed.
func (t *Tables) SwapRow(a int) []Ticks {
	if row := t.swap[a]; row != nil {
		return row
	}
	clear(t.scratch)
	t.work += int64(len(t.grid.listings[a]))
	for _, at := range t.grid.listings[a] {
		j, rank := t.grid.place(at, a)
		if s := t.standing[j]; s.first == rank {
			list := t.grid.lists[j]
			c1, c2 := t.costs(j, s)
			addFlat(t.scratch, list[:s.first], c1-c2)
			addCosts(t.scratch, between(list, s), -c2)
		}
	}
	return t.scratch
}
