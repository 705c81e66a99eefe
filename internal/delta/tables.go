// Package delta is delta evaluation: it keeps the price of every open, close and swap move
// of a plan current while the plan changes. A price is the change in the plan's value,
// which is its cost with any penalties.
//
// The scheme is Resende and Werneck's for the p-median problem ("A fast swap-based local
// search procedure for location problems", 2007), with a customer's ranking in place of
// distance. Let a and b be the first and second open sites on a customer's list, at costs c1
// and c2. With f the fixed costs, the tables are these sums over the customers:
//
//	open[i]    =  f_i + Σ (c_i − c1), where i comes before a
//	close[a]   = −f_a + Σ (c2 − c1)
//	swap[a][i] = Σ (c1 − c2), where i comes before a; + Σ (c_i − c2), where i is between a and b
//
// To close a and open i changes the cost by open[i] + close[a] + swap[a][i]. A move changes
// the terms of only those customers whose a or b it changes.
//
// A plan may be infeasible, and then pays penalties of two kinds. A stranded customer's penalty stands in for
// its cost, so it is in the tables above (stranded.go). A broken constraint's penalty is not, and is priced
// move by move (constraints.go). Forced sites and the number open are the caller's to respect.
package delta

import "slices"

// None stands in a [Move] for no site.
const None = -1

// Move closes one open site, opens one closed site, or does both: a swap.
type Move struct{ Close, Open int }

// Tables holds a plan and the price of every move from it. It is for one goroutine's use.
type Tables struct {
	choices
	lists    [][]entry // the grid's lists, or copies with this search's penalties at far sites
	endCost  []Ticks   // a copy of the grid's, with this search's penalties
	penalty  []Ticks   // by customer
	cost     Ticks     // with the penalties of stranded customers
	stranded int
	sums     *sums // nil where the grid has no constraints

	open, close []Ticks
	// swap has a row for as many open sites as memory allows. The other rows are
	// nil, and are worked out in scratch when they are asked for.
	swap      [][]Ticks
	spareRows [][]Ticks // all zero
	scratch   []Ticks
	near      sparseRow
}

// NewTables returns the tables of the plan that opens the given distinct sites.
func (g *Grid) NewTables(open []int) *Tables {
	const leastCells = 1 << 20
	return g.newTables(open, max(leastCells, g.entries/8)/g.Sites())
}

// NewSparseTables is like [Grid.NewTables], but stores no swaps. That suits many open
// sites, whose swaps [Tables.NearSwaps] prices when they are wanted.
func (g *Grid) NewSparseTables(open []int) *Tables { return g.newTables(open, 0) }

func (g *Grid) newTables(open []int, rows int) *Tables {
	m := g.Sites()
	t := &Tables{
		choices: newChoices(g), lists: g.lists, endCost: slices.Clone(g.endCost), penalty: slices.Clone(g.penalty),
		open: make([]Ticks, m), close: make([]Ticks, m+1), swap: make([][]Ticks, m+1), scratch: make([]Ticks, m),
	}
	if g.anyFar {
		t.lists = slices.Clone(g.lists)
	}
	if g.constraints != nil {
		t.sums = newSums(&t.choices)
	}
	t.spareRows = slices.Collect(slices.Chunk(make([]Ticks, min(rows, g.maxOpen+1)*m), m))
	t.Reset(open)
	return t
}

// Reset rebuilds the tables for the plan that opens the given distinct sites.
// The penalties stay as they are.
func (t *Tables) Reset(open []int) {
	for _, a := range t.openSites {
		clear(t.swap[a])
		t.releaseRow(a)
	}
	t.setPlan(open)
	t.cost, t.stranded = 0, 0
	for i, fixed := range t.grid.fixed {
		t.open[i], t.close[i] = fixed, -fixed
	}
	for _, i := range open {
		t.markOpen(i)
	}
	for j := range t.lists {
		t.addCustomer(j)
	}
	if t.sums != nil {
		t.sums.recount()
	}
}

// Grid returns the sites and lists that the tables price.
func (t *Tables) Grid() *Grid { return t.grid }

// OpenSites returns the open sites in no order. The slice is good until the next
// move, and must not be changed.
func (t *Tables) OpenSites() []int { return t.openSites }

// IsOpen reports whether the plan opens a site.
func (t *Tables) IsOpen(site int) bool { return t.isOpen[site] }

// Value returns the plan's cost with all its penalties.
func (t *Tables) Value() Ticks { return t.cost + t.RulePenalty() }

// Violations counts the stranded customers and the broken constraints.
func (t *Tables) Violations() int {
	if t.sums == nil {
		return t.stranded
	}
	return t.stranded + t.sums.broken
}

// Work returns how many list entries the tables have touched: a clock that gives
// the same reading in every run.
func (t *Tables) Work() int64 { return t.work }

// Price returns the change in [Tables.Value] that a move would make.
func (t *Tables) Price(move Move) Ticks {
	price := t.RulePrice(move)
	switch {
	case move == Move{Open: None, Close: None}:
		return 0
	case move.Close == None:
		return price + t.open[move.Open]
	case move.Open == None:
		return price + t.close[move.Close]
	}
	return price + t.open[move.Open] + t.close[move.Close] + t.SwapRow(move.Close)[move.Open]
}

// OpeningPrices returns the table open, by site, which leaves out [Tables.RulePrice]. An open site's
// entry means nothing. The slice follows the moves, and must not be changed.
func (t *Tables) OpeningPrices() []Ticks { return t.open }

// ClosingPrice returns close[a] for an open site a, which leaves out [Tables.RulePrice].
func (t *Tables) ClosingPrice(a int) Ticks { return t.close[a] }

// SwapRow returns swap[a] for an open site a. The slice is good until the next call on the
// tables, and must not be changed.
func (t *Tables) SwapRow(a int) []Ticks {
	if row := t.swap[a]; row != nil {
		return row
	}
	clear(t.scratch)
	t.work += int64(len(t.grid.occurrences[a]))
	for _, at := range t.grid.occurrences[a] {
		j, rank := t.grid.locate(at, a)
		if s := t.firstTwo[j]; s.first == rank {
			c1, c2 := t.costs(j, s)
			addSwapTerms(t.scratch, t.lists[j], s, c1, c2, 1)
		}
	}
	return t.scratch
}
