package write

import (
	"math"
	"math/bits"
	"slices"

	"uflh/internal/proof"
	"uflh/internal/trace"
)

// fill gives the record the multipliers, rounded as in [rounder.try].
func (r *rounder) fill(exponent int) {
	per := math.Ldexp(1, -exponent)
	r.record.Exponent = exponent
	clear(r.rowOf)
	for k, row := range r.Rows {
		r.rowOf[row.Customer] = int32(k + 1)
	}
	r.slot = slices.Grow(r.slot[:0], len(r.Rows))[:len(r.Rows)]
	for _, k := range r.rowOf {
		if k == 0 {
			continue
		}
		k--
		r.slot[k] = int32(len(r.record.Rows))
		from, row := r.Rows[k], proof.Extend(&r.record.Rows)
		*row = proof.Row{Credits: row.Credits[:0], Cuts: row.Cuts[:0], GroupCuts: row.GroupCuts[:0]}
		row.Customer, row.Value = from.Customer, int64(math.Floor(r.Value[k]*per))
		if r.penalties.byRow {
			row.Reach = int64(math.Ceil(r.penalties.reach[k] * per))
		}
		if r.in.RuleSet().Loads() != nil {
			row.Probe = r.probeDepth(from)
			// Rounded prices raise a cost by up to two steps, and the checker must still read as far.
			row.Reach += 2 * min(row.Reach, 1)
		}
		if r.Lambda == nil {
			continue
		}
		sum := credits{perStep: per}
		for e := from.Start + from.Length - 1; e >= from.Start; e-- {
			if amount := sum.next(r.Lambda[e]); amount > 0 {
				row.Credits = append(row.Credits, proof.Credit{Site: r.Sites[r.Site[e]], Amount: int64(amount)})
			}
		}
	}
	for _, from := range r.Cuts {
		if mu := int64(math.RoundToEven(from.Mu * per)); mu > 0 {
			cut := proof.Extend(&r.record.Rows[r.slot[from.Cover]].Cuts)
			*cut = proof.Cut{Chooser: r.Rows[from.Chooser].Customer, Mu: mu, Corners: r.corners(cut.Corners[:0], from)}
		}
	}
}

// probeDepth returns how many of a row's entries the checker must close to see all that are barred.
func (r *rounder) probeDepth(row trace.Row) int {
	for k := row.Head; k >= 0; k-- {
		if math.IsInf(r.Cost[row.Start+k], 1) {
			return max(int(k), 1)
		}
	}
	return 0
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
