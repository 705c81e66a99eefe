package heuristics

import (
	"math"
	"slices"

	"uflh/eval"
)

// draft is the [Course] on a sketch.
type draft struct {
	w       *Walker
	sketch  *eval.Sketch
	record  eval.Ticks
	rent    eval.Ticks // on each open site, in the values and prices
	counted int64      // of the sketch's work

	unfree  []int       // the columns that no move opens, with the padding
	opening []eval.Step // by column: the price of opening its site, or blockedStep
	noSwap  []eval.Step // all 0
}

const blockedStep = math.MaxInt16

// newDraft returns nil where no sketch suits the walker's plan.
func newDraft(w *Walker) *draft {
	sketch := w.Tables.Sketch()
	if sketch == nil {
		return nil
	}
	width := len(sketch.OpeningPrices())
	d := &draft{w: w, sketch: sketch, opening: make([]eval.Step, width), noSwap: make([]eval.Step, width)}
	for i := range width {
		if i >= len(w.isFree) || !w.isFree[sketch.SiteIn(i)] {
			d.unfree = append(d.unfree, i)
		}
	}
	return d
}

// begin puts the draft at a plan, without rent.
func (d *draft) begin(open []int) {
	at := d.sketch.OpenSites()
	if len(at) != len(open) || slices.ContainsFunc(open, func(i int) bool { return !slices.Contains(at, i) }) {
		d.sketch.Reset(open)
	}
	d.rent = 0
	d.record = d.Value()
}

func (d *draft) Value() eval.Ticks {
	return eval.Ticks(d.sketch.RoughValue()) + d.rent*eval.Ticks(len(d.sketch.OpenSites()))
}

func (d *draft) Record() eval.Ticks { return d.record }

func (d *draft) Apply(move eval.Move) {
	s := d.sketch
	s.Apply(move)
	d.w.scan.work, d.counted = d.w.scan.work+s.Work()-d.counted, s.Work()
	if s.Stranded() == 0 {
		d.record = min(d.record, d.Value())
		d.w.remember(s.OpenSites(), s.Value())
	}
}

func (d *draft) BestMove(admit Filter) (eval.Move, bool) { return d.cheapest(admit, anyPrice) }

// cheapest is BestMove among the moves below a price.
func (d *draft) cheapest(admit Filter, below eval.Ticks) (eval.Move, bool) {
	w, s, open := d.w, &d.w.scan, d.sketch.OpenSites()
	s.admit, s.move, s.price = admit, noMove, below
	s.work += int64((len(open) + 2) * len(d.opening) / 32)
	copy(d.opening, d.sketch.OpeningPrices())
	for _, i := range d.unfree {
		d.opening[i] = blockedStep
	}
	for _, a := range open {
		if d.opening[d.sketch.Column(a)] = blockedStep; len(open) > w.minOpen && w.isFree[a] {
			s.consider(eval.Move{Close: a, Open: eval.None}, eval.Ticks(d.sketch.ClosingPrice(a))-d.rent)
		}
	}
	if len(open) < w.maxOpen {
		d.scanRow(eval.None, d.rent, d.noSwap)
	}
	s.cursor++
	for k := range open {
		if a := open[(k+s.cursor)%len(open)]; w.isFree[a] {
			d.scanRow(a, eval.Ticks(d.sketch.ClosingPrice(a)), d.sketch.SwapRow(a))
		}
	}
	return s.move, s.move != noMove
}

// scanRow adds to the scan the moves that open a site, and close a, which may be none. Each costs
// the base price more than its columns say.
func (d *draft) scanRow(a int, base eval.Ticks, row []eval.Step) {
	s := &d.w.scan
	for i := 0; ; i++ {
		limit := eval.Step(min(max(s.price-base, math.MinInt16+1), math.MaxInt16))
		if i = nextBelow(d.opening, row, i, limit); i == len(row) {
			return
		} else if d.opening[i] != blockedStep {
			s.consider(eval.Move{Close: a, Open: d.sketch.SiteIn(i)}, base+eval.Ticks(d.opening[i])+eval.Ticks(row[i]))
		}
	}
}
