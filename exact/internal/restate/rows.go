package restate

import (
	"math"
	"slices"

	"uflh/exact/mip"
)

// rowBits limits the numbers in a row, to about a million.
const rowBits = 20

// WithSmallRows returns a program whose rows hold only small whole numbers, and which keeps every
// solution of p in 0s and 1s. A row is then kept exactly or missed by 1 or more, so a solver's
// tolerances cannot lose a plan that lies at a limit.
//
// A row Σ a·x ≤ b with other numbers becomes Σ ⌊a/q⌋·x ≤ ⌊b/q⌋, a Chvátal–Gomory rounding. That may let
// in plans which break the rule by a few millionths. The recount turns them down, and a bound that
// rests on one is no proof. Rows with two limits must be small already.
func WithSmallRows(p *mip.Program) *mip.Program {
	small := *p
	small.Value = slices.Clone(p.Value)
	small.RowLower, small.RowUpper = slices.Clone(p.RowLower), slices.Clone(p.RowUpper)
	for r := range small.Rows() {
		_, values := small.Row(r)
		limit, round := &small.RowUpper[r], math.Floor
		if math.IsInf(*limit, 1) {
			limit, round = &small.RowLower[r], math.Ceil
		}
		largest, whole := math.Abs(*limit), *limit == round(*limit)
		for _, value := range values {
			largest, whole = max(largest, math.Abs(value)), whole && value == round(value)
		}
		_, bits := math.Frexp(largest)
		if whole && bits <= rowBits {
			continue
		}
		*limit = round(math.Ldexp(*limit, rowBits-bits))
		for t, value := range values {
			values[t] = round(math.Ldexp(value, rowBits-bits))
		}
	}
	return &small
}
