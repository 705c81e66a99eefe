package check

import (
	"fmt"
	"math"

	"uflh/instance"
)

// breach names a rule that is broken however the free sites are decided, or returns "".
// It tests each rule alone, with the free sites at their most helpful. Where no site is free,
// it therefore finds any rule that the plan breaks.
func (c *checker) breach() string {
	if breach := c.breachOfLinear(); breach != "" || c.loads == nil {
		return breach
	}
	if !c.findClosure() {
		return c.whyClosureFailed()
	}
	return c.breachOfChoices(false)
}

func (c *checker) breachOfLinear() string {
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
	return ""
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

// breachOfChoices is the part of [checker.breach] that sends each customer to every site that it can
// still choose, and so tests the minimum loads and the demand to serve. It follows the closure.
func (c *checker) breachOfChoices(probing bool) string {
	anyMinimum := false
	for i, state := range c.state {
		anyMinimum = anyMinimum || state == instance.ForcedOpen && c.loads.MinLoad[i] > 0
	}
	clear(c.mostLoad)
	var mostServed int64
	for j, demand := range c.lists.demand {
		if c.ctx.Err() != nil {
			return ""
		}
		if c.addChoices(j, probing, anyMinimum) {
			mostServed += demand
		} else if math.IsInf(c.lists.unserved[j], 1) {
			return c.unserved(j)
		}
	}
	for i, state := range c.state {
		if state == instance.ForcedOpen && c.mostLoad[i] < c.loads.MinLoad[i] {
			return fmt.Sprintf("it leaves site %.80q below its minimum load", c.in.Site(i).Name)
		}
	}
	if mostServed < c.loads.MinServed {
		return "it serves too little of the demand"
	}
	return ""
}

// addChoices adds customer j's demand to the most load of each site that can serve it, or unless all
// are asked for, of the first. It reports whether there is any. With probing, it leaves out the barred ones.
func (c *checker) addChoices(j int, probing, all bool) (servable bool) {
	defer c.closure.undo(len(c.closure.visits), len(c.closure.closings))
	for _, e := range c.lists.onward(j, 0) {
		if c.closure.shut[e.site] {
			continue
		}
		if !e.far {
			servable = true
			c.mostLoad[e.site] += c.lists.demand[j]
		}
		if c.state[e.site] == instance.ForcedOpen || servable && !all || probing && !c.shutSite(e.site) {
			break
		}
	}
	return servable
}
