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
// A plan's number has the bit c.rank[i] set where it closes the free site i.
func (c *checker) enumerate(cutoff float64) (float64, error) {
	var free []int
	defer clear(c.rank)
	for i, state := range c.state {
		if state == instance.Free {
			c.rank[i], free = 1<<len(free), append(free, i)
		}
	}
	if len(free) > proof.MaxEnumerated {
		return 0, fmt.Errorf("it leaves %d sites to enumerate, above the limit of %d", len(free), proof.MaxEnumerated)
	}
	costs, keepsLoads := c.priceAllPlans(1<<len(free)), c.keepLoads(1<<len(free))
	best, count := c.grid.floor(cutoff), &c.linear[0]
	_, _, most := c.reach(count)
	for closed := 0; closed < len(costs) && c.ctx.Err() == nil; closed++ {
		open := most - int64(bits.OnesCount(uint(closed)))
		if open < count.Min || open > count.Max || !keepsLoads[closed] || !costs[closed].below(best) {
			continue
		}
		for _, i := range free {
			c.state[i] = stateOf(proof.NewBranch(0, closed&int(c.rank[i]) == 0))
		}
		if c.breachOfLinear() == "" {
			best = costs[closed]
		}
	}
	if c.grid.exceeded {
		return 0, errRange
	}
	return c.grid.cost(best, big.ToNegativeInf), c.ctx.Err()
}

// priceAllPlans returns the cost of each plan.
func (c *checker) priceAllPlans(plans int) []ticks {
	costs := make([]ticks, plans)
	for i, state := range c.state {
		if state != instance.ForcedClosed {
			costs[0] = costs[0].plus(c.residual[i])
		}
		if state == instance.Free {
			costs[c.rank[i]] = ticks{}.minus(c.residual[i])
		}
	}
	for j := 0; j < len(c.customers) && c.ctx.Err() == nil; j++ {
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
	addSubsets(costs)
	return costs
}

// keepLoads reports of each plan whether it keeps the rules on demand.
func (c *checker) keepLoads(plans int) []bool {
	keeps := slices.Repeat([]bool{true}, plans)
	if c.loads == nil {
		return keeps
	}
	loads, served := make([]ticks, plans), make([]int64, plans)
	for i, state := range c.state {
		if state == instance.ForcedClosed || c.ctx.Err() != nil {
			continue
		}
		c.loadInAllPlans(loads, int32(i))
		for closed := range loads {
			if load := int64(loads[closed].low); closed&int(c.rank[i]) == 0 {
				served[closed] += load
				keeps[closed] = keeps[closed] && c.loads.MinLoad[i] <= load && load <= c.loads.Capacity[i]
			}
		}
	}
	for closed := range keeps {
		keeps[closed] = keeps[closed] && served[closed] >= c.loads.MinServed
	}
	return keeps
}

// loadInAllPlans finds a site's load in each plan that opens it. A customer adds to that where all
// the sites that it prefers are closed.
func (c *checker) loadInAllPlans(loads []ticks, site int32) {
	clear(loads)
	for j, demand := range c.lists.demand {
		var closed int32
		for _, e := range c.lists.onward(j, 0) {
			if e.site == site && !e.far {
				loads[closed].low += uint64(demand)
			}
			if e.site == site || c.state[e.site] == instance.ForcedOpen {
				break
			}
			closed |= c.rank[e.site]
		}
	}
	addSubsets(loads)
}

// addSubsets adds to each set's term those of all its subsets.
func addSubsets(terms []ticks) {
	for bit := 1; bit < len(terms); bit *= 2 {
		for set := bit; set < len(terms); set = (set + 1) | bit {
			terms[set] = terms[set].plus(terms[set^bit])
		}
	}
}
