package check

import (
	"errors"
	"math"
	"math/big"

	"uflh/instance"
	"uflh/internal/proof"
)

var errRange = errors.New("its step is too fine for the costs, or its multipliers are too large")

// bound returns a lower bound on the plans that follow a record's path, go against one of
// its implied branches if it has any, and that no core has ruled out. It leaves the exact
// bound of the whole path, the values and the residuals in c.
func (c *checker) bound(r *proof.Record) (float64, error) {
	c.grid = newGrid(r.Exponent)
	least, most, feasible := c.decide(r.Path)
	switch {
	case !feasible:
		return math.Inf(1), nil
	case len(r.Rows) == 0 && c.breach() != "":
		return math.Inf(1), nil
	}
	for i, state := range c.state {
		if state != instance.ForcedClosed {
			c.residual[i], c.ifOpened[i], c.ifClosed[i] = c.grid.floor(c.fixed[i]), ticks{}, ticks{}
		}
	}
	if err := c.chargeRules(r.Prices); err != nil {
		return 0, err
	}
	rho := steps(r.Rho)
	for i, state := range c.state {
		switch state {
		case instance.ForcedOpen:
			c.total = c.total.plus(c.residual[i])
		case instance.Free:
			c.residual[i] = c.residual[i].plus(rho)
		}
	}
	c.noteRows(r)
	if r.Enumerated {
		return c.enumerate(r.Cutoff, least, most)
	}
	if feasible, err := c.valueCustomers(r); err != nil || !feasible {
		return math.Inf(1), err
	}
	for j := range c.customers {
		c.total = c.total.plus(c.customers[j].value)
	}
	if r.Rho < 0 {
		most = least
	}
	for range most {
		c.total = c.total.minus(rho)
	}
	for i, state := range c.state {
		if state == instance.Free && c.residual[i].negative() {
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

// decide sets each site's state, and returns how many more must and can be opened.
func (c *checker) decide(path []proof.Branch) (least, most int, feasible bool) {
	copy(c.state, c.known)
	for _, branch := range path {
		state := stateOf(branch)
		if before := c.state[branch.Site()]; before != instance.Free && before != state {
			return 0, 0, false
		}
		c.state[branch.Site()] = state
	}
	var count [3]int
	for _, state := range c.state {
		count[state]++
	}
	numberOpen := &c.rules.linear[0]
	least = max(int(numberOpen.Min)-count[instance.ForcedOpen], 0)
	most = min(int(numberOpen.Max)-count[instance.ForcedOpen], count[instance.Free])
	rest := instance.ForcedClosed
	switch {
	case least > most:
		return 0, 0, false
	case least == count[instance.Free]:
		rest = instance.ForcedOpen
	case most > 0:
		return least, most, true
	}
	for i, state := range c.state {
		if state == instance.Free {
			c.state[i] = rest
		}
	}
	return 0, 0, true
}
