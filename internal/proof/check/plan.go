package check

import (
	"errors"
	"fmt"
	"math"
	"math/big"

	"uflh/instance"
)

// sum adds float64 values exactly: they span fewer bits than its precision.
type sum struct{ total, term big.Float }

func (s *sum) add(x float64) { s.total.SetPrec(2200).Add(&s.total, s.term.SetFloat64(x)) }

func (s *sum) float() float64 {
	x, _ := s.total.Float64()
	return x
}

// recount returns a plan's cost, rounded once, and what its negative terms add up to.
func (c *checker) recount(open []int) (cost, profits float64, err error) {
	var total sum
	for i := range c.state {
		c.state[i] = instance.ForcedClosed
	}
	for k, i := range open {
		if k > 0 && i <= open[k-1] {
			return 0, 0, errors.New("its sites are not in rising order")
		}
		c.state[i] = instance.ForcedOpen
		total.add(c.fixed[i])
	}
	for i, state := range c.state {
		if site := c.in.Site(i); site.State != instance.Free && site.State != state {
			return 0, 0, fmt.Errorf("it goes against the forced state of site %.80q", site.Name)
		}
	}
	c.lists = c.listsAmong(c.state)
	if breach := c.breach(); breach != "" {
		return 0, 0, errors.New(breach)
	}
	for j := range c.size.Customers {
		cost := c.unservedCosts[j]
		if list := c.lists.from(j, 0); len(list) > 0 {
			cost = list[0].cost
		}
		if math.IsInf(cost, 1) {
			return 0, 0, errors.New(c.unserved(j))
		}
		total.add(cost)
		profits -= min(cost, 0)
	}
	return total.float(), profits, nil
}

// aboveEveryPlan reports whether a bound exceeds all fixed costs and each customer's
// dearest finite choice together.
func (c *checker) aboveEveryPlan(bound float64) bool {
	var excess sum
	excess.add(bound)
	for _, fixed := range c.fixed {
		excess.add(-fixed)
	}
	for j := range c.size.Customers {
		dearest := c.unservedCosts[j]
		if math.IsInf(dearest, 1) {
			dearest = -math.MaxFloat64
		}
		for _, cost := range c.in.Choices(j) {
			if !math.IsInf(cost, 1) {
				dearest = max(dearest, cost)
			}
		}
		excess.add(-dearest)
	}
	return excess.total.Sign() > 0
}
