package check

import (
	"errors"
	"math"
	"math/big"

	"uflh/instance"
	"uflh/internal/proof"
)

var (
	errRange   = errors.New("its step is too fine for the costs, or its multipliers are too large")
	errNoLoads = errors.New("it speaks of loads, but the instance limits none")
)

// bound returns a lower bound on the plans that follow a record's path, go against one of
// its implied branches if it has any, and that no core has ruled out. It leaves the exact
// bound of the whole path, the values and the residuals in c.
func (c *checker) bound(r *proof.Record) (float64, error) {
	c.grid = newGrid(r.Exponent)
	switch {
	case !c.decide(r.Path) || len(r.Rows) == 0 && c.breach() != "":
		return math.Inf(1), nil
	case r.Empty && c.loads != nil && c.breachOfChoices(true) != "":
		return math.Inf(1), nil
	case r.UsesClosure() && c.loads == nil:
		return 0, errNoLoads
	case r.UsesClosure() && !c.findClosure():
		return math.Inf(1), nil
	}
	for i, state := range c.state {
		if state != instance.ForcedClosed {
			c.residual[i], c.ifOpened[i], c.ifClosed[i] = c.grid.floor(c.fixed[i]), ticks{}, ticks{}
		}
	}
	if err := c.chargeRules(r); err != nil {
		return 0, err
	}
	c.noteRows(r)
	if r.Enumerated {
		return c.enumerate(r.Cutoff)
	}
	if feasible, err := c.valueCustomers(r); err != nil || !feasible {
		return math.Inf(1), err
	}
	for j := range c.customers {
		c.total = c.total.plus(c.customers[j].value)
	}
	for i, state := range c.state {
		if state == instance.ForcedOpen || state == instance.Free && c.residual[i].negative() {
			c.total = c.total.plus(c.residual[i])
		}
		if c.total.high < -1<<61 {
			return 0, errRange
		}
	}
	if c.grid.exceeded {
		return 0, errRange
	}
	if len(r.Implied) > 0 {
		return c.against(r.Implied), nil
	}
	return c.grid.cost(c.total, big.ToNegativeInf), nil
}

func stateOf(branch proof.Branch) instance.State {
	if branch.Open() {
		return instance.ForcedOpen
	}
	return instance.ForcedClosed
}

// decide sets each site's state, and reports whether those agree with each other and with the
// limits on the number open.
func (c *checker) decide(path []proof.Branch) bool {
	copy(c.state, c.known)
	for _, branch := range path {
		state := stateOf(branch)
		if before := c.state[branch.Site()]; before != instance.Free && before != state {
			return false
		}
		c.state[branch.Site()] = state
	}
	count := &c.linear[0]
	fewest, _, most := c.reach(count)
	if most == count.Min || fewest == count.Max { // then the free sites must all open, or all close
		rest := stateOf(proof.NewBranch(0, most == count.Min))
		for i, state := range c.state {
			if state == instance.Free {
				c.state[i] = rest
			}
		}
	}
	return max(fewest, count.Min) <= min(most, count.Max)
}
