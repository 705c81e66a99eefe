package heuristics

import (
	"math"

	"uflh/eval"
)

// Filter may turn down a move at a price. Nil admits all.
type Filter func(move eval.Move, price eval.Ticks) bool

// windowCells bounds the swaps that one scan prices. Where there are more, each
// scan takes the next few open sites in turn.
const windowCells = 1 << 16

// blocked is the price of opening a site that cannot be opened. It is above any
// real price, and can be added to one.
const blocked = math.MaxInt64 / 2

// anyPrice is above every real price, and well below blocked.
const anyPrice = blocked / 2

// scanner is the working memory of the scans.
type scanner struct {
	barred  []eval.Ticks // by site: 0 if it is free, or blocked
	opening []eval.Ticks // by site: the price of opening it, or blocked
	cursor  int          // where the next window begins among the open sites
	// barren holds, for an open site whose swaps did not pay, its closing price
	// then. While that price stands, little near the site can have changed.
	barren []eval.Ticks
	work   int64

	admit Filter
	move  eval.Move
	price eval.Ticks
}

var noMove = eval.Move{Close: eval.None, Open: eval.None}

func (s *scanner) consider(move eval.Move, price eval.Ticks) {
	if price < s.price && (s.admit == nil || s.admit(move, price)) {
		s.move, s.price = move, price
	}
}

// window returns how many open sites' swaps one scan prices.
func (w *Walker) window() int {
	return min(len(w.Tables.OpenSites()), max(1, windowCells/w.grid.Sites()))
}

// BestMove returns the cheapest allowed move that the filter admits, and false
// where there is none. On large instances each call sees a part of the swaps.
func (w *Walker) BestMove(admit Filter) (eval.Move, bool) {
	w.scanFlips(admit, anyPrice)
	w.prepareSwaps()
	if w.window() == len(w.Tables.OpenSites()) {
		w.scan.cursor++ // so that ties do not always fall to the same site
	}
	for range w.window() {
		w.scanSwaps(w.nextInTurn())
	}
	return w.scan.move, w.scan.move != noMove
}

func (w *Walker) nextInTurn() int {
	open := w.Tables.OpenSites()
	if w.scan.cursor++; w.scan.cursor >= len(open) {
		w.scan.cursor %= len(open)
	}
	return open[w.scan.cursor]
}

// scanFlips begins a scan for moves cheaper than a price, with those that only
// open or only close a site.
func (w *Walker) scanFlips(admit Filter, below eval.Ticks) {
	s, t := &w.scan, w.Tables
	s.admit, s.move, s.price = admit, noMove, below
	s.work += int64(len(s.barred) / 2)
	count, prices := len(t.OpenSites()), t.OpeningPrices()
	for _, a := range t.OpenSites() {
		if count > w.minOpen && w.isFree[a] {
			s.consider(eval.Move{Close: a, Open: eval.None}, t.ClosingPrice(a))
		}
	}
	for i := 0; count < w.maxOpen; i++ {
		if i += firstBelow(prices[i:], s.barred[i:], s.price); i == len(prices) {
			return
		} else if !t.IsOpen(i) {
			s.consider(eval.Move{Close: eval.None, Open: i}, prices[i])
		}
	}
}

// prepareSwaps must come before the first scanSwaps of a scan.
func (w *Walker) prepareSwaps() {
	s, prices := &w.scan, w.Tables.OpeningPrices()
	s.work += int64(3 * len(w.free) / 2)
	if opening := s.opening; len(w.free) == len(opening) {
		copy(opening, prices)
	} else {
		for _, i := range w.free {
			opening[i] = prices[i]
		}
	}
	for _, a := range w.Tables.OpenSites() {
		s.opening[a] = blocked
	}
}

// scanSwaps adds the swaps that close site a to the scan.
func (w *Walker) scanSwaps(a int) {
	if !w.isFree[a] {
		return
	}
	s := &w.scan
	closing, row := w.Tables.ClosingPrice(a), w.Tables.SwapRow(a)
	s.work += int64(len(row) / 4)
	for i := 0; ; i++ {
		if i += firstBelow(s.opening[i:], row[i:], s.price-closing); i == len(row) {
			return
		}
		s.consider(eval.Move{Close: a, Open: i}, closing+s.opening[i]+row[i])
	}
}
