package check

import (
	"math"
	"math/big"

	"uflh/instance"
	"uflh/internal/proof"
)

// learn rules out, for all later records, what a core shows that no plan below its
// cutoff does. It follows [checker.bound] of the core.
//
// A plan costs at least the core's bound, plus the residual of a site that it opens, or
// less that of one that it closes, or plus what a customer costs beyond its value.
func (c *checker) learn(core *proof.Record, bound float64) error {
	if c.cutoff = min(c.cutoff, core.Cutoff); math.IsInf(bound, 1) {
		return nil
	}
	slack := ticks{}.minus(c.grid.floor(-core.Cutoff)).minus(c.total)
	if c.grid.exceeded {
		return errRange
	}
	for i, residual := range c.residual {
		switch {
		case c.state[i] != instance.Free:
		case !residual.below(slack):
			c.known[i] = instance.ForcedClosed
		case !(ticks{}).minus(residual).below(slack):
			c.known[i] = instance.ForcedOpen
		}
	}
	for j := range c.limits {
		c.limits[j] = min(c.limits[j], c.grid.cost(c.customers[j].value.plus(slack), big.ToPositiveInf))
	}
	return nil
}
