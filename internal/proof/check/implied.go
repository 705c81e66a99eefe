package check

import (
	"math"
	"math/big"
	"slices"

	"uflh/instance"
	"uflh/internal/proof"
)

// excess is by how much an option is worth more than its row's value, once its λ is known.
type excess struct {
	site   int32
	own    ticks
	credit ticks // −λ, or 0
	after  ticks // the least excess of the later options and the fallback, or the reach
}

// addPenalties adds what a row would cost beyond its value with each option's site opened, and
// closed, but no more than its reach. It follows [checker.spread], which lists the
// options from the last.
//
// With a site open, the customer takes that option or an earlier one. With it closed, the
// customer takes a later one or the fallback, or an earlier one without the site's credit.
func (c *checker) addPenalties(reach ticks) {
	before := reach
	for _, e := range slices.Backward(c.excesses) {
		c.ifClosed[e.site] = c.ifClosed[e.site].plus(e.after.least(before.plus(e.credit)))
		before = before.least(e.own)
		c.ifOpened[e.site] = c.ifOpened[e.site].plus(before)
	}
}

// against returns the bound of the plans that go against one of some branches. Beside the
// rows' penalties, opening a free site adds its residual, and closing one loses a negative one.
func (c *checker) against(branches []proof.Branch) float64 {
	var least ticks
	possible := false
	for _, branch := range branches {
		var rise ticks
		switch i := branch.Site(); {
		case c.state[i] == stateOf(branch):
			continue
		case c.state[i] != instance.Free:
		case branch.Open():
			rise = c.ifClosed[i].plus(c.residual[i].belowZero())
		default:
			rise = c.ifOpened[i].plus(c.residual[i]).plus(c.residual[i].belowZero())
		}
		if !possible || rise.below(least) {
			least, possible = rise, true
		}
	}
	if !possible {
		return math.Inf(1)
	}
	return c.grid.cost(c.total.plus(least), big.ToNegativeInf)
}
