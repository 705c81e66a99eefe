package check

// This file redoes a merge of customers. Those who list the same sites in the same order always
// go to the same one, so they act as one customer whose costs are the sums of theirs. The order
// among sites at which a customer costs the same changes no cost, but it may change a load.

import (
	"fmt"
	"math"
	"sync/atomic"

	"uflh/instance"
	"uflh/internal/proof"
)

// group is some customers while their costs are added up.
type group struct {
	first    int     // its first member
	choices  []entry // of that member
	costs    []lowerSum
	unserved lowerSum
}

// mergeLists returns the lists of a merge's groups, or names a customer who does not fit its group.
func (p *problem) mergeLists(merge *proof.Merge) (*lists, error) {
	groups, out := make([]group, merge.Groups), &lists{problem: p, read: make([]atomic.Pointer[list], merge.Groups)}
	if p.loads != nil {
		out.demand = make([]int64, merge.Groups)
	}
	states, rank := p.in.RuleSet().States(), make([]int, p.size.Sites)
	var choices []entry
	for j, number := range merge.GroupOf {
		if err := p.ctx.Err(); err != nil {
			return nil, err
		}
		g := &groups[number]
		choices = p.appendReachable(choices[:0], j, states)
		if g.costs == nil {
			g.first, g.choices, g.costs = j, append(g.choices, choices...), make([]lowerSum, len(choices))
		}
		if !p.chooseAlike(choices, g.choices, rank) {
			return nil, fmt.Errorf("customer %.80q does not choose as %.80q does",
				p.in.Customer(j).Name, p.in.Customer(g.first).Name)
		}
		for k, choice := range choices {
			g.costs[k].add(choice.cost)
			p.seen.add(choice.cost)
		}
		g.unserved.add(p.in.UnservedCost(j))
		if out.demand != nil {
			out.demand[number] += p.loads.Demand[j]
		}
	}
	for number, g := range groups {
		for k := range g.choices {
			g.choices[k].cost = g.costs[k].float()
		}
		out.read[number].Store(newList(g.choices, math.Inf(1), true))
		out.unserved = append(out.unserved, g.unserved.float())
	}
	return out, nil
}

// appendReachable appends customer j's list without the sites that are forced closed, up to
// the first that is forced open.
func (p *problem) appendReachable(choices []entry, j int, states []instance.State) []entry {
	for site, cost := range p.in.Choices(j) {
		if states[site] != instance.ForcedClosed {
			choices = append(choices, entry{site: site, far: p.in.Far(j, int(site)), cost: cost})
		}
		if states[site] == instance.ForcedOpen {
			break
		}
	}
	return choices
}

// chooseAlike reports whether a member's list is its group's but for the order within runs of
// the member's equal costs. Rank is all 0 before and after.
func (p *problem) chooseAlike(member, group []entry, rank []int) bool {
	if len(member) != len(group) {
		return false
	}
	for k, choice := range group {
		rank[choice.site] = k + 1
	}
	alike, highest := true, 0
	for k, choice := range member {
		highest = max(highest, rank[choice.site])
		endsRun := k+1 == len(member) || member[k+1].cost != choice.cost
		switch {
		case p.loads != nil:
			alike = alike && choice.site == group[k].site && choice.far == group[k].far
		case rank[choice.site] == 0 || endsRun && highest != k+1:
			alike = false
		}
	}
	for _, choice := range group {
		rank[choice.site] = 0
	}
	return alike
}

// lowerSum adds in twice the precision of float64, and never rounds up.
type lowerSum struct{ high, low float64 }

func (s *lowerSum) add(x float64) {
	sum, lost := twoSum(s.high, x)
	s.high, s.low = sum, sumDown(s.low, lost)
}

func (s *lowerSum) float() float64 { return sumDown(s.high, s.low) }

// twoSum returns a + b, and exactly what rounding has taken from that (Knuth, 1969).
func twoSum(a, b float64) (sum, lost float64) {
	sum = a + b
	if math.IsInf(sum, 1) {
		return sum, 0
	}
	ofB := sum - a
	return sum, (a - (sum - ofB)) + (b - ofB)
}

func sumDown(a, b float64) float64 {
	sum, lost := twoSum(a, b)
	if lost < 0 {
		return math.Nextafter(sum, math.Inf(-1))
	}
	return sum
}
