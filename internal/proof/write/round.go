package write

// This file chooses a record's step. Short numbers make a small proof, so it is the coarsest with
// which rounding cannot take the bound below what the engine counts on. Each multiplier is rounded
// in a direction that leaves all the others valid, so what that loses is known beforehand:
//
//	multiplier    rounded                                   loses at most
//	a value       down                                      a step
//	a credit      down, as a sum from the row's end         a step; and each row's penalty a step
//	a cut         down, and its chooser's value by a step   that step
//	a price       so that customers' costs rise             a step
//	a load cut    up                                        a step for each customer that it allows
//	a group cut   down                                      a step for each of its sites
//
// So the entries that the engine's rows lack still need no multiplier either.

import (
	"math"

	"uflh/internal/proof"
	"uflh/internal/trace"
)

// rounder turns a leaf into a record.
type rounder struct {
	*trace.Leaf
	*Blocks
	record proof.Record

	prices []price
	spans  []float64 // by linear rule: the amounts of the undecided sites, in absolute value
	rowOf  []int32   // by customer: 1 + its row, or 0
}

// round returns the record of a leaf or a core, which lasts until the next call.
func (r *rounder) round(leaf *trace.Leaf, core bool) *proof.Record {
	last := r.record
	r.Leaf, r.record = leaf, proof.Record{
		Core: core, Empty: math.IsInf(leaf.Bound, 1), Cutoff: leaf.Needed, Tree: leaf.Tree,
		Path: appendCodes(last.Path[:0], leaf.Path), Implied: appendCodes(last.Implied[:0], leaf.Implied),
		Prices: last.Prices[:0], Rows: last.Rows[:0], LoadCuts: last.LoadCuts[:0],
	}
	if math.IsInf(leaf.Bound, 0) || math.IsNaN(leaf.Bound) {
		return &r.record
	}
	r.gatherPrices()
	r.record.Exponent, r.record.ListFree = r.exponent(), leaf.ListFree != nil
	per := math.Ldexp(1, -r.record.Exponent)
	r.fillRows(per)
	r.fillCuts(per)
	r.fillRules(per)
	return &r.record
}

func appendCodes(buffer []proof.Branch, from []trace.Branch) []proof.Branch {
	for _, branch := range from {
		buffer = append(buffer, proof.Branch(branch.Code()))
	}
	return buffer
}

// exponent returns that of the record's step. At the finest, each multiplier fits in 62 bits, and no
// cost that matters is beyond the checker's 2^76 steps.
func (r *rounder) exponent() int {
	size, largest, lost := r.measure()
	finest := exponentAbove(max(largest*0x1p-61, size*0x1p-72))
	noise := 0x1p-50 * size * float64(r.terms+len(r.Cuts)+8) // of the engine's own sums
	spare := min(r.Bound-r.Needed, size) - noise
	if r.record.HasCutoff() || !(spare > 0) { // of such a core, the engine relies on more than the bound
		return finest
	}
	return max(exponentAbove(spare/lost)-1, finest)
}

// measure returns the size of the bound's terms together, the largest multiplier, and the most steps
// that rounding loses.
func (r *rounder) measure() (size, largest, lost float64) {
	size, largest = r.BaseSize+math.Abs(r.Base)+math.Abs(r.Bound), r.Rise
	if !math.IsInf(r.Needed, 0) {
		size += math.Abs(r.Needed)
	}
	lost = 1 + 3*0x1p-20*float64(r.terms+len(r.Cost)) // the checker rounds each cost and charge down to ticks
	add := func(multiplier, times float64) {
		size, largest, lost = size+multiplier*times, max(largest, multiplier), lost+times
	}
	for k, row := range r.Rows {
		add(math.Abs(r.Value[k]), 1)
		least, credit := min(r.Cost[row.Start], r.Cost[row.End()], 0), 0.0
		for e := row.Start; e < row.End() && r.Lambda != nil; e++ {
			least = min(least, r.Cost[e])
			if r.Lambda[e] < 0 {
				credit, lost = credit-float64(r.Lambda[e]), lost+1
			}
		}
		size, largest = size+credit-least, max(largest, credit)
	}
	if r.hasPenalties() {
		lost += float64(len(r.Rows))
	}
	for j := range r.ListFree {
		add(math.Abs(r.listFreeValue(j)), 1)
	}
	for place := 0; place < len(r.Sites) && r.ListFree != nil; place++ {
		size += math.Abs(r.in.Site(int(r.Sites[place])).FixedCost - r.Fixed[place]) // what customers would save there
	}
	for _, cut := range r.Cuts {
		add(cut.Mu, 1)
	}
	for _, cut := range r.LoadCuts {
		add(cut.Mu, float64(cut.Most))
	}
	for _, cut := range r.GroupCuts {
		add(cut.Mu, float64(cut.Length))
	}
	for _, p := range r.prices {
		size, lost = size+math.Abs(p.value)*p.span, lost+1
	}
	return size, largest, lost
}

// hasPenalties reports whether the rows add to what it costs to go against an implied branch.
func (r *rounder) hasPenalties() bool { return len(r.Implied) > 0 && r.Lambda != nil }

func (r *rounder) listFreeValue(j int) float64 { return min(r.ListFree[j], r.in.UnservedCost(j)) }

// exponentAbove returns the least exponent of a record whose step is more than x.
func exponentAbove(x float64) int {
	_, exponent := math.Frexp(x)
	return min(max(exponent, -proof.MaxExponent), proof.MaxExponent)
}
