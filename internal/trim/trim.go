// Package trim cuts the customers' lists down to what an optimal plan can use.
package trim

import (
	"math"
	"slices"

	"uflh/instance"
)

// End is where a customer's list is cut off. A plan that is feasible on
// such lists has its true cost on them, and some optimal plan is feasible.
type End struct {
	Length   int
	Fallback float64 // the cost when no site before the end is open: +Inf where that must not happen
}

// None returns, by customer, the ends that leave every list whole.
func None(in *instance.Instance) []End {
	ends := make([]End, in.Customers())
	for j := range ends {
		ends[j] = End{in.ListLength(j), in.UnservedCost(j)}
	}
	return ends
}

// Safe returns earlier ends, by two rules. In a classical instance with no rule against opening a site,
// nobody is served at a cost above c + f of a site on its list, for opening that site would
// pay. And where a list holds every site, some site on it is open, so a run of
// equal costs at its end acts as one unserved cost, unless loads tell those sites apart.
func Safe(in *instance.Instance) []End {
	ends, rules := None(in), in.RuleSet()
	count := rules.Rows()[0]
	mayOpenAny := rules.CountsOnly() && count.Max == int64(in.Sites()) && Classical(in)
	for j := range ends {
		if mayOpenAny {
			ends[j].cutDear(in, j)
		}
		if ends[j].Length == in.Sites() && count.Min > 0 && rules.Loads() == nil {
			ends[j].foldEqual(in, j)
		}
	}
	return ends
}

func (e *End) cutDear(in *instance.Instance, j int) {
	sites, costs := in.List(j)
	most := math.Inf(1)
	for k, cost := range costs {
		if cost > most { // rounding is monotone, so this holds for the exact sum too
			e.Length = k
			break
		}
		if site := in.Site(int(sites[k])); site.State != instance.ForcedClosed {
			most = min(most, cost+site.FixedCost)
		}
	}
	if e.Fallback > most {
		e.Fallback = math.Inf(1)
	}
}

func (e *End) foldEqual(in *instance.Instance, j int) {
	_, costs := in.List(j)
	e.Fallback = costs[len(costs)-1]
	for e.Length > 0 && costs[e.Length-1] == e.Fallback {
		e.Length--
	}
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
