package write

import (
	"math"
	"math/bits"
	"slices"

	"uflh/internal/proof"
	"uflh/internal/trace"
)

// rounder turns a leaf into a record. It rounds the multipliers to the coarsest step that keeps
// the bound, for short numbers make a small proof.
//
// Values are rounded down and sums of credits towards 0, so the entries that the
// engine's rows lack still need no multiplier.
type rounder struct {
	*trace.Leaf
	*subject
	record proof.Record

	size      float64   // of the bound's terms together
	charged   []float64 // by entry: the cost with the charges of the cuts
	residual  []float64 // by place
	penalties penalties
	prices    []price
	spans     []float64 // by linear rule: the amounts of the undecided sites, in absolute value

	// lossPerStep is how much of the bound the last rounding lost, in steps.
	lossPerStep float64

	rowOf []int32 // by customer: 1 + its row, or 0
	slot  []int32 // by row: its place in the record
}

// round returns the record of a leaf or a core, which lasts until the next call.
func (r *rounder) round(leaf *trace.Leaf, core bool) *proof.Record {
	r.record.Reset()
	r.Leaf, r.record.Tree, r.record.Cutoff = leaf, leaf.Tree, leaf.Needed
	r.record.Core, r.record.Empty = core, math.IsInf(leaf.Bound, 1)
	r.record.Path, r.record.Implied = appendCodes(r.record.Path, leaf.Path), appendCodes(r.record.Implied, leaf.Implied)
	if math.IsInf(leaf.Bound, 0) || math.IsNaN(leaf.Bound) {
		return &r.record
	}
	if leaf.ListFree != nil {
		r.roundListFree()
		return &r.record
	}
	r.penalties.begin(leaf)
	finest := r.finest()
	exponent := finest
	if !r.record.HasCutoff() { // of which the engine relies on more than the bound
		exponent = r.coarsest(finest)
	}
	if exponent == finest && r.penalties.byRow {
		r.try(math.Ldexp(1, exponent)) // for the reaches
	}
	r.fill(exponent)
	r.fillRules(exponent)
	return &r.record
}

func appendCodes(buffer []proof.Branch, from []trace.Branch) []proof.Branch {
	for _, branch := range from {
		buffer = append(buffer, proof.Branch(branch.Code()))
	}
	return buffer
}

// finest returns the least exponent at which each multiplier fits in 63 bits, and no
// cost that matters is beyond the checker's 2^76 steps. It also finds r.size.
func (r *rounder) finest() int {
	largest := r.Rise
	r.size = r.gatherPrices() + r.BaseSize + math.Abs(r.Base) + math.Abs(r.Bound)
	if !math.IsInf(r.Needed, 0) {
		r.size += math.Abs(r.Needed)
	}
	for k, row := range r.Rows {
		term := math.Abs(r.Value[k])
		least := min(r.Cost[row.Start], r.Cost[row.End()], 0)
		for e := row.Start; e < row.End() && r.Lambda != nil; e++ {
			term, least = term+creditOf(float64(r.Lambda[e])), min(least, r.Cost[e])
		}
		largest, r.size = max(largest, term), r.size+term-least
	}
	for _, cut := range r.Cuts {
		largest, r.size = max(largest, cut.Mu), r.size+cut.Mu
	}
	for _, cut := range r.LoadCuts {
		largest = max(largest, cut.Mu)
	}
	for _, cut := range r.GroupCuts {
		largest = max(largest, cut.Mu)
	}
	return exponentAbove(max(largest*0x1p-62, r.size*0x1p-72))
}

// coarsest returns an exponent at which the bound stays at what is needed, or else
// the finest. It guesses from the last loss, which is about proportional to the step.
func (r *rounder) coarsest(finest int) int {
	terms := float64(len(r.Rows) + len(r.Sites) + len(r.Cuts) + len(r.LoadCuts) + len(r.GroupCuts) + len(r.prices) + 8)
	spare := min(r.Bound-r.Needed, r.size) - 0x1p-50*terms*r.size // less the error of try
	if !(spare > 0) || len(r.Rows) == 0 {
		return finest
	}
	for exponent := proof.MaxExponent + 1; ; {
		_, guess := math.Frexp(spare / max(r.lossPerStep, 1))
		exponent = min(exponent, guess) - 1
		if exponent <= finest {
			return finest
		}
		step := math.Ldexp(1, exponent)
		loss := r.Bound - r.try(step)
		if math.IsNaN(loss) {
			return finest
		}
		r.lossPerStep = min(loss/step, 64*terms)
		if loss <= spare {
			return exponent
		}
	}
}

// try returns the bound that the checker will find with multipliers rounded to a step.
func (r *rounder) try(step float64) float64 {
	per, costs := 1/step, r.Cost
	if len(r.Cuts) > 0 {
		r.charged = append(r.charged[:0], r.Cost...)
		costs = r.charged
		for _, cut := range r.Cuts {
			mu := math.RoundToEven(max(cut.Mu, 0)*per) * step
			charge(costs[r.Rows[cut.Chooser].Start:], cut.ChooserMask, mu)
			charge(costs[r.Rows[cut.Cover].Start:], cut.CoverMask, -mu)
		}
	}
	total := r.Base - r.lossOfRules(step)
	total -= 3 * step * 0x1p-20 * float64(r.terms+len(r.Cost)) // the checker rounds each cost and charge down
	r.residual = append(r.residual[:0], r.Fixed...)
	r.penalties.begin(r.Leaf)
	for k, row := range r.Rows {
		value := math.Floor(r.Value[k]*per) * step
		total += value
		r.spread(row, costs[row.Start:row.End()], value, step)
		if r.penalties.byRow {
			r.penalties.addRow(r.Site[row.Start:row.End()], row.Head, costs[row.End()]-value)
		}
	}
	for _, residual := range r.residual {
		total += min(residual, 0)
	}
	return total + r.penalties.leastRise(r.residual)
}

func charge(costs []float64, mask uint64, mu float64) {
	for ; mask != 0; mask &= mask - 1 {
		costs[bits.TrailingZeros64(mask)] += mu
	}
}

// spread derives a row's λ as the checker does, and takes them off the residuals.
func (r *rounder) spread(row trace.Row, costs []float64, value, step float64) {
	sites, residual := r.Site[row.Start:][:len(costs)], r.residual
	if r.Lambda == nil {
		for e, cost := range costs {
			if cost >= value {
				break
			}
			residual[sites[e]] -= value - cost
		}
		return
	}
	lambdas, sum := r.Lambda[row.Start:][:len(costs)], credits{perStep: 1 / step}
	for e, cost := range slices.Backward(costs) {
		lambda := value - cost
		if least := -sum.next(lambdas[e]) * step; lambda < least {
			lambda = least
		}
		if p := &r.penalties; p.byRow {
			p.options = append(p.options, option{excess: lambda - (value - cost), credit: creditOf(lambda)})
		}
		residual[sites[e]] -= lambda
		value += creditOf(lambda)
	}
}

// creditOf returns max(−λ, 0), without a branch.
func creditOf(lambda float64) float64 { return (math.Abs(lambda) - lambda) / 2 }

// credits rounds the negative λ of a row, from its end up, by rounding their sum.
type credits struct{ perStep, exact, rounded float64 }

// next returns the steps of credit that stand for a λ.
func (c *credits) next(lambda float32) float64 {
	before := c.rounded
	c.exact += creditOf(float64(lambda))
	c.rounded = math.Floor(c.exact * c.perStep)
	return c.rounded - before
}
