// Package trim cuts the customers' lists down to what an optimal plan can use.
package trim

import (
	"math"
	"slices"

	"uflh/instance"
)

// Lists is an instance's lists with their ends cut off. A plan that is feasible
// on these lists has its true cost on them, and some optimal plan is feasible.
type Lists struct {
	in       *instance.Instance
	length   []int32
	fallback []float64
}

// None leaves every list whole.
func None(in *instance.Instance) *Lists {
	l := &Lists{in: in, length: make([]int32, in.Customers()), fallback: make([]float64, in.Customers())}
	for j := range l.length {
		l.length[j], l.fallback[j] = int32(in.ListLength(j)), in.UnservedCost(j)
	}
	return l
}

// Safe applies two rules. In a classical instance with no rule against opening a site, nobody is
// served at a cost above c + f of a site on its list, for opening that site would
// pay. And where a list holds every site, some site on it is open, so a run of
// equal costs at its end acts as one unserved cost, unless loads tell those sites apart.
func Safe(in *instance.Instance) *Lists {
	l := None(in)
	opening := make([]float64, in.Sites())
	for i := range opening {
		if site := in.Site(i); site.State == instance.ForcedClosed {
			opening[i] = math.Inf(1)
		} else {
			opening[i] = site.FixedCost
		}
	}
	rules := in.RuleSet()
	count := rules.Rows()[0]
	openingPays := rules.CountsOnly() && count.Max == int64(in.Sites()) && Classical(in)
	for j := range l.length {
		if openingPays {
			l.cutDear(j, opening)
		}
		if int(l.length[j]) == in.Sites() && count.Min > 0 && rules.Loads() == nil {
			l.foldEnd(j)
		}
	}
	return l
}

// List returns what is left of customer j's list.
func (l *Lists) List(j int) (sites []int32, costs []float64) {
	sites, costs = l.in.List(j)
	return sites[:l.length[j]], costs[:l.length[j]]
}

// Fallback returns customer j's cost when no site on what is left of its list is
// open: +Inf where that must not happen.
func (l *Lists) Fallback(j int) float64 { return l.fallback[j] }

// Entries returns the total length of the lists.
func (l *Lists) Entries() int {
	total := 0
	for _, length := range l.length {
		total += int(length)
	}
	return total
}

// PrefersCheaper reports that no cost falls along any list. For lists that are worked out when read,
// it answers from their geometry, and says false where that does not guarantee it.
func PrefersCheaper(in *instance.Instance) bool {
	nearestFirst := true
	if g, ties := in.Geometry(); g != nil && *g.Rate != 0 {
		// A division can make two distances equal, and pessimistic ties then put the farther one first.
		attraction := slices.Max(g.Attractiveness)
		nearestFirst = *g.Rate > 0 && slices.Min(g.Attractiveness) == attraction &&
			(attraction == 1 || ties != instance.Pessimistic)
	}
	for j := range in.Customers() {
		if _, _, _, located := in.Outline(j); located {
			if !nearestFirst {
				return false
			}
		} else if _, costs := in.List(j); !slices.IsSorted(costs) {
			return false
		}
	}
	return true
}

// Classical reports that no customer's cost ever falls along its list or from
// there to its unserved cost, so that opening a site never raises a service cost.
func Classical(in *instance.Instance) bool {
	if !PrefersCheaper(in) {
		return false
	}
	for j := range in.Customers() {
		unserved := in.UnservedCost(j)
		if math.IsInf(unserved, 1) {
			continue
		}
		if _, most, _, located := in.Outline(j); located && most <= unserved {
			continue
		}
		for _, cost := range in.Choices(j) {
			if cost > unserved {
				return false
			}
		}
	}
	return true
}

func (l *Lists) cutDear(j int, opening []float64) {
	sites, costs := l.List(j)
	most := math.Inf(1)
	for k, cost := range costs {
		if cost > most { // rounding is monotone, so this holds for the exact sum too
			l.length[j] = int32(k)
			break
		}
		most = min(most, cost+opening[sites[k]])
	}
	if l.fallback[j] > most {
		l.fallback[j] = math.Inf(1)
	}
}

func (l *Lists) foldEnd(j int) {
	_, costs := l.List(j)
	last := costs[len(costs)-1]
	for l.length[j] > 0 && costs[l.length[j]-1] == last {
		l.length[j]--
	}
	l.fallback[j] = last
}
