package write

import (
	"math"
	"math/bits"
	"slices"

	"uflh/internal/proof"
	"uflh/internal/trace"
)

// rounder rounds a leaf's multipliers to the coarsest step that keeps its bound.
//
// Values are rounded down and sums of credits towards 0, so the entries that the
// engine's rows lack still need no multiplier.
type rounder struct {
	*trace.Leaf
	record  proof.Record
	terms   int // the instance's sites and customers
	profits func() float64

	size     float64   // of the bound's terms together
	charged  []float64 // by entry: the cost with the charges of the cuts
	residual []float64 // by place
	prices   prices

	// lossPerStep is how much of the bound the last rounding lost, in steps.
	lossPerStep float64

	rowOf []int32 // by customer: 1 + its row, or 0
	slot  []int32 // by row: its place in the record
}

func (r *rounder) leaf(leaf *trace.Leaf) *proof.Record {
	r.record = proof.Record{Tree: leaf.Tree, Path: branches(r.record.Path, leaf.Path), Implied: branches(r.record.Implied, leaf.Implied), Rows: r.record.Rows[:0]}
	if r.Leaf = leaf; math.IsInf(leaf.Bound, 0) || math.IsNaN(leaf.Bound) {
		return &r.record
	}
	r.prices.begin(leaf)
	finest := r.finest()
	exponent := r.coarsest(finest)
	if exponent == finest && r.prices.byRow {
		r.try(math.Ldexp(1, exponent)) // for the reaches
	}
	r.fill(exponent)
	return &r.record
}

func branches(buffer []proof.Branch, from []trace.Branch) []proof.Branch {
	buffer = buffer[:0]
	for _, branch := range from {
		buffer = append(buffer, proof.NewBranch(branch.Site, branch.Open))
	}
	return buffer
}

// core rounds a classical root as finely as it can, for the engine relies on more than its bound.
func (r *rounder) core(root *trace.Leaf) *proof.Record {
	if len(root.Implied) > 0 {
		r.leaf(root).Core = true
		return &r.record
	}
	r.Leaf, r.record = root, proof.Record{Core: true, Cutoff: root.Needed, Path: r.record.Path[:0], Rows: r.record.Rows[:0]}
	r.prices.begin(root)
	r.fill(r.finest())
	return &r.record
}

// finest returns the least exponent at which each multiplier fits in 63 bits, and no
// cost that matters is beyond the checker's 2^76 steps.
func (r *rounder) finest() int {
	largest := math.Abs(r.Prices.Rows[0])
	r.size = math.Abs(r.Base) + math.Abs(r.Bound) + r.profits() + largest*float64(len(r.Sites))
	if !math.IsInf(r.Needed, 0) {
		r.size += math.Abs(r.Needed)
	}
	for k, row := range r.Rows {
		credits := 0.0
		if r.Lambda != nil {
			for _, lambda := range r.Lambda[row.Start:][:row.Length] {
				credits += math.Abs(float64(lambda)) - float64(lambda)
			}
		}
		term := math.Abs(r.Value[k]) + credits/2
		largest, r.size = max(largest, term), r.size+term
	}
	for _, cut := range r.Cuts {
		largest, r.size = max(largest, cut.Mu), r.size+cut.Mu
	}
	_, exponent := math.Frexp(max(max(largest, r.Rise)*0x1p-62, r.size*0x1p-72))
	return min(max(exponent, -proof.MaxExponent), proof.MaxExponent)
}

// coarsest returns an exponent at which the bound stays at what is needed, or else
// the finest. It guesses from the last loss, which is about proportional to the step.
func (r *rounder) coarsest(finest int) int {
	terms := float64(len(r.Rows) + len(r.Sites) + len(r.Cuts) + 8)
	spare := min(r.Bound-r.Needed, r.size) - 0x1p-50*terms*r.size // less the error of try
	if !(spare > 0) || len(r.Rows) == 0 {
		return finest
	}
	for exponent := proof.MaxExponent + 1; ; {
		_, guess := math.Frexp(spare / max(r.lossPerStep, 1))
		if exponent = min(exponent-1, guess-1); exponent <= finest {
			return finest
		}
		step := math.Ldexp(1, exponent)
		loss := r.Bound - r.try(step)
		if math.IsNaN(loss) {
			return finest
		}
		if r.lossPerStep = min(loss/step, 64*terms); loss <= spare {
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
	total := r.Base - math.Abs(math.RoundToEven(r.Prices.Rows[0]*per)*step-r.Prices.Rows[0])*float64(len(r.Sites)+1)
	r.residual = append(r.residual[:0], r.Fixed...)
	r.prices.reset()
	for k, row := range r.Rows {
		value := math.Floor(r.Value[k]*per) * step
		total += value
		if r.spread(row, costs[row.Start:][:row.Length], value, step); r.prices.byRow {
			r.prices.addRow(r.Site[row.Start:row.End()], row.Head, costs[row.End()]-value)
		}
	}
	for _, residual := range r.residual {
		total += min(residual, 0)
	}
	return total + r.prices.leastRise(r.residual) - step*0x1p-20*float64(r.terms+len(r.Cost)) // the checker rounds each cost down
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
		if r.prices.byRow {
			r.prices.options = append(r.prices.options, option{excess: lambda - (value - cost), credit: max(-lambda, 0)})
		}
		residual[sites[e]] -= lambda
		value += (math.Abs(lambda) - lambda) / 2
	}
}

// credits rounds the negative λ of a row, from its end up, by rounding their sum.
type credits struct{ perStep, exact, rounded float64 }

// next returns the steps of credit that stand for a λ.
func (c *credits) next(lambda float32) float64 {
	before := c.rounded
	c.exact += (math.Abs(float64(lambda)) - float64(lambda)) / 2
	c.rounded = math.Floor(c.exact * c.perStep)
	return c.rounded - before
}
