package check

// This file prices all the plans of a leaf at once. A customer with options of costs c₁ … c_k
// and a fallback c_(k+1) pays c₁, and c_(t+1) − c_t more wherever its first t options are all
// closed: Hammer's pseudo-Boolean polynomial (1968). Summing each set's term into all its
// supersets, by Yates's algorithm, then gives the cost of closing just that set.

import (
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"uflh/instance"
	"uflh/internal/proof"
)

// enumerate returns the least cost of the plans that keep the rules, or the cutoff if that is less.
func (c *checker) enumerate(cutoff float64) (float64, error) {
	count := &c.linear[0]
	_, _, most := c.reach(count)
	var free []int
	for i, state := range c.state {
		if state == instance.Free {
			free = append(free, i)
		} else if state == instance.ForcedOpen {
			c.total = c.total.plus(c.residual[i])
		}
	}
	if len(free) > proof.MaxEnumerated {
		return 0, fmt.Errorf("it leaves %d sites to enumerate, above the limit of %d", len(free), proof.MaxEnumerated)
	}
	c.priceAllPlans(free)
	best := c.grid.floor(cutoff)
	for closed, cost := range c.planCosts {
		open := most - int64(bits.OnesCount(uint(closed)))
		if open < count.Min || open > count.Max || !cost.below(best) {
			continue
		}
		if err := c.ctx.Err(); err != nil {
			return 0, err
		}
		for bit, i := range free {
			c.state[i] = stateOf(proof.NewBranch(int32(i), closed>>bit&1 == 0))
		}
		if c.breach() == "" {
			best = cost
		}
	}
	if c.grid.exceeded {
		return 0, errRange
	}
	return c.grid.cost(best, big.ToNegativeInf), nil
}

// priceAllPlans fills c.planCosts. Bit k of a plan's index is set where it closes free[k].
func (c *checker) priceAllPlans(free []int) {
	costs := slices.Grow(c.planCosts[:0], 1<<len(free))[:1<<len(free)]
	clear(costs)
	c.planCosts, costs[0] = costs, c.total
	for bit, i := range free {
		c.rank[i] = 1 << bit
		costs[0], costs[1<<bit] = costs[0].plus(c.residual[i]), ticks{}.minus(c.residual[i])
	}
	for j := range c.customers {
		c.options = c.options[:0]
		c.readOptions(j, math.Inf(1))
		var closed int32
		var paid ticks
		for _, o := range c.options {
			costs[closed] = costs[closed].plus(o.cost.minus(paid))
			closed, paid = closed|c.rank[o.site], o.cost
		}
		costs[closed] = costs[closed].plus(c.customers[j].fallback.minus(paid))
	}
	for bit, i := range free {
		c.rank[i] = 0
		for closed := 1 << bit; closed < len(costs); closed = (closed + 1) | 1<<bit {
			costs[closed] = costs[closed].plus(costs[closed^1<<bit])
		}
	}
}
