package heuristics

// A scan finds the cheapest move of a walker. The tables hold the price of every move, so it only
// reads rows of prices, and passes quickly over those that do not beat the best so far.
//
// The tables' rows leave out what a move does to the penalties of rules, which takes longer to work
// out. So a scan asks for that part of the price only where the rest is low enough for it to matter.

import (
	"math"
	"slices"

	"uflh/eval"
)

// filter may turn down a move at a price. Nil admits all.
type filter = func(move eval.Move, price eval.Ticks) bool

const (
	// blocked is the price of opening a site that cannot be opened. It is above any
	// real price, and can be added to one.
	blocked = math.MaxInt64 / 2
	// anyPrice is above every real price, and well below blocked.
	anyPrice = blocked / 2
)

var noMove = eval.Move{Close: eval.None, Open: eval.None}

// scanner is the working memory of a walker's scans.
type scanner struct {
	barred  []eval.Ticks // by site: 0 if it is free, or else blocked
	opening []eval.Ticks // by site: the price of opening it, or blocked
	cursor  int          // the place among the open sites of the last one whose swaps were read
	// dontLook holds, for an open site none of whose swaps paid, its closing price at that time.
	// While that price stands, little near the site can have changed.
	dontLook  []eval.Ticks
	surcharge eval.Ticks // on each open site, during a call of Roam
	work      int64

	admit     filter
	move      eval.Move  // the best so far
	price     eval.Ticks // of that move
	mostSaved eval.Ticks // of the rules' penalties, by any move
}

func newScanner(p *problem) scanner {
	barred := slices.Repeat([]eval.Ticks{blocked}, p.grid.Sites())
	s := scanner{barred: barred, opening: slices.Clone(barred), dontLook: slices.Clone(barred)}
	for _, i := range p.free {
		s.barred[i] = 0
	}
	return s
}

// consider takes a move as the scan's best if it is. The price leaves out the rules' penalties.
func (w *Walker) consider(move eval.Move, price eval.Ticks) {
	s := &w.scan
	if w.grid.Constrained() {
		if price-s.mostSaved >= s.price || price+w.tables.LeastRulePrice(move) >= s.price {
			return
		}
		price += w.tables.RulePrice(move)
	}
	if price < s.price && (s.admit == nil || s.admit(move, price)) {
		s.move, s.price = move, price
	}
}

// window returns how many open sites' swaps one scan reads. On a large instance that is
// not all of them, and each scan takes the next few in turn.
func (w *Walker) window() int {
	const mostSwaps = 1 << 16
	return min(len(w.tables.OpenSites()), max(1, mostSwaps/w.grid.Sites()))
}

// nextInTurn moves the cursor on to the next open site.
func (w *Walker) nextInTurn() int {
	open := w.tables.OpenSites()
	w.scan.cursor++
	if w.scan.cursor >= len(open) {
		w.scan.cursor %= len(open)
	}
	return open[w.scan.cursor]
}

// scanFlips begins a scan for moves cheaper than a price, with those that only
// open or only close a site.
func (w *Walker) scanFlips(admit filter, below eval.Ticks) {
	s, t := &w.scan, w.tables
	s.admit, s.move, s.price, s.mostSaved = admit, noMove, below, t.RulePenalty()
	s.work += int64(len(s.barred) / 2)
	count, prices := len(t.OpenSites()), t.OpeningPrices()
	for _, a := range t.OpenSites() {
		if count > w.minOpen && w.isFree[a] {
			w.consider(eval.Move{Close: a, Open: eval.None}, t.ClosingPrice(a)-s.surcharge)
		}
	}
	for i := 0; count < w.maxOpen; i++ {
		i += firstBelow(prices[i:], s.barred[i:], s.price+s.mostSaved-s.surcharge)
		if i == len(prices) {
			return
		}
		if !t.IsOpen(i) {
			w.consider(eval.Move{Close: eval.None, Open: i}, prices[i]+s.surcharge)
		}
	}
}

// prepareSwaps must come before the first scanSwaps of a scan.
func (w *Walker) prepareSwaps() {
	s, prices := &w.scan, w.tables.OpeningPrices()
	s.work += int64(3 * len(w.free) / 2)
	if len(w.free) == len(prices) {
		copy(s.opening, prices)
	} else {
		for _, i := range w.free {
			s.opening[i] = prices[i]
		}
	}
	for _, a := range w.tables.OpenSites() {
		s.opening[a] = blocked
	}
}

// scanSwaps adds the swaps that close site a to the scan.
func (w *Walker) scanSwaps(a int) {
	if !w.isFree[a] {
		return
	}
	s := &w.scan
	closing, row := w.tables.ClosingPrice(a), w.tables.SwapRow(a)
	s.work += int64(len(row) / 4)
	for i := 0; ; i++ {
		i += firstBelow(s.opening[i:], row[i:], s.price+s.mostSaved-closing)
		if i == len(row) {
			return
		}
		w.consider(eval.Move{Close: a, Open: i}, closing+s.opening[i]+row[i])
	}
}
