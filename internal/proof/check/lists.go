package check

import (
	"math"
	"slices"

	"uflh/instance"
)

// list is as much of the start of a customer's list as has been needed so far.
type list struct {
	sites []int32
	costs []float64
	// rest[k] is the least that the customer can cost if it takes none of the first
	// k entries. It has one more element than the others.
	rest  []float64
	whole bool
}

// lengthen reads more of customer j's list.
func (c *checker) lengthen(j int) {
	head := max(2*len(c.lists[j].sites), 8)
	c.in.Shorten(&c.short, j, head, math.Inf(-1))
	l := list{sites: slices.Clone(c.short.Sites), costs: slices.Clone(c.short.Costs), whole: math.IsInf(c.short.Floor, 1)}
	l.rest = make([]float64, len(l.costs)+1)
	l.rest[len(l.costs)] = min(c.short.Floor, c.in.UnservedCost(j))
	for k, cost := range slices.Backward(l.costs) {
		l.rest[k] = min(cost, l.rest[k+1])
	}
	c.lists[j] = l
}

// option is an undecided site that a customer can still take.
type option struct {
	site int32
	cost ticks // with the charges of the cuts
}

// readOptions appends customer j's options to c.options, and returns its fallback: what it
// costs if it takes none of them. It also returns the least of all their costs.
//
// It stops early, with the least later cost as the fallback, once it has seen the
// sites that the record names for j and nothing later costs less than enough. That can
// only lower a bound, and with the row's value as enough it changes nothing.
func (c *checker) readOptions(j int, enough float64, stored bool) (fallback, least float64) {
	unseen, limit := 0, c.limits[j]
	c.stamp++
	for _, site := range c.named[j] {
		if c.state[site] == instance.Free && c.wanted[site] != c.stamp {
			c.wanted[site], unseen = c.stamp, unseen+1
		}
	}
	least = math.Inf(1)
	for k, l := 0, &c.lists[j]; ; k++ {
		if !stored {
			enough = least
		}
		if fallback = l.rest[k]; fallback >= limit || unseen == 0 && fallback >= enough && least < limit {
			break
		}
		if k == len(l.sites) {
			if l.whole {
				break
			}
			c.lengthen(j)
		}
		site, cost := l.sites[k], l.costs[k]
		if c.state[site] == instance.ForcedOpen {
			fallback = cost
			break
		}
		if c.wanted[site] == c.stamp {
			unseen--
		}
		if c.state[site] == instance.Free && cost < limit {
			c.options, least = append(c.options, option{site, c.grid.floor(cost)}), min(least, cost)
		}
	}
	if fallback >= limit {
		fallback = math.Inf(1)
	}
	return fallback, min(least, fallback)
}
