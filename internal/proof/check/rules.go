package check

import (
	"fmt"

	"uflh/instance"
)

// breach names a rule that is broken however the free sites are decided, or returns "".
// It tests each rule alone, with the free sites at their most helpful. Where no site is free,
// it therefore finds any rule that the plan breaks.
func (c *checker) breach() string {
	for k, row := range c.linear {
		least, _, most := c.reach(&row)
		switch {
		case max(least, row.Min) <= min(most, row.Max):
		case k == 0:
			return fmt.Sprintf("it opens %d sites, not %d to %d", least, row.Min, row.Max)
		default:
			return fmt.Sprintf("it breaks the rule %.80q", row.Name)
		}
	}
	if c.loads == nil {
		return ""
	}
	return c.breachOfLoads()
}

// reach returns the least and the most that a rule's amounts can still add up to, and between
// them the sum of the open sites alone.
func (c *checker) reach(row *instance.Row) (least, opened, most int64) {
	for t, i := range row.Sites {
		switch amount := row.Amounts[t]; c.state[i] {
		case instance.ForcedOpen:
			opened += amount
		case instance.Free:
			least, most = least+min(amount, 0), most+max(amount, 0)
		}
	}
	return opened + least, opened, opened + most
}

func (c *checker) breachOfLoads() string {
	loads, anyMinimum := c.loads, false
	for i, state := range c.state {
		anyMinimum = anyMinimum || state == instance.ForcedOpen && loads.MinLoad[i] > 0
	}
	mostServed := c.boundLoads(anyMinimum)
	for i, state := range c.state {
		switch {
		case state != instance.ForcedOpen:
		case c.leastLoad[i] > loads.Capacity[i]:
			return fmt.Sprintf("it overloads site %.80q", c.in.Site(i).Name)
		case c.mostLoad[i] < loads.MinLoad[i]:
			return fmt.Sprintf("it leaves site %.80q below its minimum load", c.in.Site(i).Name)
		}
	}
	if mostServed < loads.MinServed {
		return "it serves too little of the demand"
	}
	return ""
}

// boundLoads finds the least load of each open site and, if asked to, the most. It returns
// the most demand that can be served.
//
// A customer can go to any site that is not closed, up to its first open one. It must go
// to that one if there is no other.
func (c *checker) boundLoads(withMost bool) (mostServed int64) {
	clear(c.leastLoad)
	clear(c.mostLoad)
	for j, demand := range c.lists.demand {
		first, servable := true, false
		for e := range c.lists.all(j) {
			state := c.state[e.site]
			if state == instance.ForcedClosed {
				continue
			}
			if state == instance.ForcedOpen && !e.far {
				c.mostLoad[e.site] += demand
				if first {
					c.leastLoad[e.site] += demand
				}
			}
			first, servable = false, servable || !e.far
			if state == instance.ForcedOpen || servable && !withMost {
				break
			}
		}
		if servable {
			mostServed += demand
		}
	}
	return mostServed
}
