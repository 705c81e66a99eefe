package write

import (
	"math"

	"uflh/internal/proof"
)

// roundListFree gives the record a list-free leaf's values. Rounding one down by less than a step takes
// less than a step off the bound, and lowers no residual. So the step follows without a trial.
func (r *rounder) roundListFree() {
	value := func(j int) float64 { return min(r.ListFree[j], r.in.UnservedCost(j)) }
	size, largest := r.gatherPrices()+r.BaseSize+math.Abs(r.Bound), 0.0
	for place, site := range r.Sites {
		size += math.Abs(r.in.Site(int(site)).FixedCost - r.Fixed[place]) // what the customers would save there
	}
	for j := range r.ListFree {
		largest = max(largest, math.Abs(value(j)))
	}
	spare := min(r.Bound-r.Needed, size) / float64(len(r.ListFree)+len(r.prices)+r.terms)
	exponent := exponentAbove(max(spare/4, largest*0x1p-62, size*0x1p-72))
	r.record.ListFree, r.record.Exponent = true, exponent
	for j := range r.ListFree {
		steps := int64(math.Floor(math.Ldexp(value(j), -exponent)))
		r.record.Rows = append(r.record.Rows, proof.Row{Customer: int32(j), Value: steps})
	}
	r.fillRules(exponent)
}
