package write

import (
	"math"
	"math/bits"
	"slices"

	"uflh/internal/proof"
	"uflh/internal/trace"
)

// slack is the steps that are added to a reach. The checker reads a list as far as the value and the reach,
// and must get no less far where the value has been rounded down and the prices up.
const slack = 4

// fillRows gives the record its rows, in the order of their customers. A cost of 1 is per steps.
func (r *rounder) fillRows(per float64) {
	for j := range r.ListFree {
		value := int64(math.Floor(r.listFreeValue(j) * per))
		r.record.Rows = append(r.record.Rows, proof.Row{Customer: int32(j), Value: value})
	}
	clear(r.rowOf)
	for k, row := range r.Rows {
		r.rowOf[row.Customer] = int32(k + 1)
	}
	for j, k := range r.rowOf {
		if k > 0 {
			r.fillRow(extend(&r.record.Rows), r.Rows[k-1], r.Value[k-1], per)
			r.rowOf[j] = int32(len(r.record.Rows)) // no longer the leaf's row, but the record's
		}
	}
}

// recorded returns the record's row for one of the leaf's.
func (r *rounder) recorded(row int32) *proof.Row {
	return &r.record.Rows[r.rowOf[r.Rows[row].Customer]-1]
}

func (r *rounder) fillRow(row *proof.Row, from trace.Row, value, per float64) {
	*row = proof.Row{Credits: row.Credits[:0], Cuts: row.Cuts[:0], GroupCuts: row.GroupCuts[:0]}
	row.Customer, row.Value = from.Customer, int64(math.Floor(value*per))
	// The checker must close so many entries to see all that are barred.
	for k := from.Head; k >= 0 && row.Probe == 0 && r.in.RuleSet().Loads() != nil; k-- {
		if math.IsInf(r.Cost[from.Start+k], 1) {
			row.Probe = max(int(k), 1)
		}
	}
	var credits, largest float64
	var given int64
	for e := from.End() - 1; e >= from.Start && r.Lambda != nil; e-- {
		credit := -float64(min(r.Lambda[e], 0))
		credits, largest = credits+credit, max(largest, credit)
		if amount := int64(credits*per) - given; amount > 0 {
			row.Credits = append(row.Credits, proof.Credit{Site: r.Sites[r.Site[e]], Amount: amount})
			given += amount
		}
	}
	if r.hasPenalties() { // none is more than a credit, and the excess of one of the first two entries
		excess := max(r.Cost[from.Start], r.Cost[from.Start+1], value) - value
		row.Reach = int64(min(excess+largest, r.Rise)*per) + slack
	}
}

// fillCuts gives the rows the cuts that they cover.
func (r *rounder) fillCuts(per float64) {
	for _, from := range r.Cuts {
		mu, cover, chooser := int64(from.Mu*per), r.recorded(from.Cover), r.recorded(from.Chooser)
		if float64(mu) < from.Mu*per {
			chooser.Value--
		}
		if r.hasPenalties() { // a charge adds to an excess
			chooser.Reach += max(min(mu, int64(r.Rise*per)-chooser.Reach), 0) + 2
			cover.Reach++
		}
		if mu > 0 {
			cut := extend(&cover.Cuts)
			*cut = proof.Cut{Chooser: chooser.Customer, Mu: mu, Corners: r.corners(cut.Corners[:0], from)}
		}
	}
}

// corners appends the sites of a cut's B that the cover likes less than all before them.
func (r *rounder) corners(corners []int32, cut trace.Cut) []int32 {
	chooser := r.Site[r.Rows[cut.Chooser].Start:]
	cover, level := r.Site[r.Rows[cut.Cover].Start:][:bits.Len64(cut.CoverMask)], 0
	for mask := cut.ChooserMask; mask != 0; mask &= mask - 1 {
		place := chooser[bits.TrailingZeros64(mask)]
		// The cover's A holds all of B, but for the sites at the barred end of its list.
		if rank := slices.Index(cover, place); rank < 0 || rank >= level {
			corners, level = append(corners, r.Sites[place]), max(level, rank+1)
		}
	}
	return corners
}

// extend lengthens a slice by one element, which it returns as it was last left, so
// that the slices within are used again.
func extend[T any](s *[]T) *T {
	*s = slices.Grow(*s, 1)[:len(*s)+1]
	return &(*s)[len(*s)-1]
}
