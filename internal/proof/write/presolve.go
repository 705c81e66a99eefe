package write

import (
	"io"
	"math"

	"uflh/instance"
	"uflh/internal/proof"
)

// OfGroups says that the tracer's instance is a merge of the proof's own: customer j of that is
// in the group groupOf[j]. It writes the merge, so it must come before any record. It returns b.
func (b *Blocks) OfGroups(groupOf []int32) *Blocks {
	b.merged = true
	_ = b.write(func(w io.Writer) error { return proof.WriteMerge(w, groupOf) }) // the next write repeats an error
	return b
}

// Enumerated records that pricing every plan has found none cheaper than cost, which is +Inf where
// there is no plan. The checker does that work again, for at most [proof.MaxEnumerated] free sites.
func (b *Blocks) Enumerated(cost float64) error {
	const aboveEveryPlan = 0x1p90
	size := min(math.Abs(cost)+profits(b.in), aboveEveryPlan)
	block := proof.Block{Merged: b.merged}
	block.Add(&proof.Record{Enumerated: true, Cutoff: cost, Exponent: exponentAbove(size * 0x1p-72)})
	return b.write(block.Flush)
}

// profits returns the most that a plan's negative costs can add up to.
func profits(in *instance.Instance) (sum float64) {
	for j := range in.Customers() {
		least := min(in.UnservedCost(j), 0)
		for _, cost := range in.Choices(j) {
			least = min(least, cost)
		}
		sum -= least
	}
	return sum
}
