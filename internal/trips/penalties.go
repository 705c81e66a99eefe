package trips

import (
	"cmp"
	"context"
	"math"
	"slices"

	"uflh/instance"
	"uflh/internal/derive"
	"uflh/internal/memory"
)

// counting returns the instance in which a plan costs its number of sites, and a penalty for each critical
// customer whom it sends beyond a limit, or strands. Counting the sites gives the relaxation something to
// weigh: on penalties alone, it is 0 until deep in the tree.
func (s *Search) counting(ctx context.Context, limit, penalty float64) (*instance.Instance, error) {
	sites := derive.Sites(s.In)
	for i := range sites {
		sites[i].FixedCost = 1
	}
	return s.penalised(ctx, sites, s.critical, limit, penalty, func(float64) float64 { return 0 })
}

// Limited returns an instance whose best plans are the cheapest of those with no trip longer than the
// best plan's. Such plans cost the same in it, and all others cost more than the best plan.
func (s *Search) Limited(ctx context.Context) (*instance.Instance, error) {
	everyone, anyOptional, profits := make([]int, s.In.Customers()), false, 0.0
	for j := range everyone {
		everyone[j], anyOptional = j, anyOptional || s.In.Customer(j).UnservedCost != nil
	}
	if !anyOptional {
		return s.In.With(instance.Rules{MaxDistance: &s.Longest, Distance: s.Distance})
	}
	// The rule on distance would let a customer count as unserved instead.
	if err := s.checkRoomForAll(); err != nil {
		return nil, err
	}
	var list instance.ShortList
	for j := range everyone {
		s.In.Among(nil).Shorten(&list, j, 0, math.Inf(-1))
		profits -= min(list.Floor, s.In.UnservedCost(j), 0)
	}
	penalty := math.Ceil(2*(math.Abs(s.Plan.Cost)+profits)) + 1
	unchanged := func(cost float64) float64 { return cost }
	return s.penalised(ctx, derive.Sites(s.In), everyone, s.Longest, penalty, unchanged)
}

// penalised returns the instance of some customers, who pay a penalty for a trip beyond a limit.
// Their other costs go through a function.
func (s *Search) penalised(ctx context.Context, sites []instance.Site, who []int, limit, penalty float64,
	price func(float64) float64,
) (*instance.Instance, error) {
	leastOpen, _ := s.In.RuleSet().Size()
	anyLoads := s.In.RuleSet().Loads() != nil
	customers := make([]derive.Customer, len(who))
	for number, j := range who {
		trips := s.tripsOf(j)
		if err := cmp.Or(s.err, ctx.Err()); err != nil {
			return nil, err
		}
		listed, costs := s.In.List(j)
		costs = append(slices.Clone(costs), s.In.UnservedCost(j))
		for k, trip := range trips {
			costs[k] = price(costs[k])
			if trip > limit {
				costs[k] = penalty
			}
		}
		length := len(listed)
		if !anyLoads && length == len(sites) && leastOpen > 0 { // some site of the list is open
			costs[length] = costs[length-1]
		}
		for !anyLoads && length > 0 && costs[length-1] == costs[length] {
			length--
		}
		c := derive.Customer{Sites: listed[:length], Costs: slices.Clone(costs[:length]), Unserved: costs[length]}
		for _, site := range c.Sites {
			if anyLoads && s.In.Far(j, int(site)) {
				c.Far = append(c.Far, site)
			}
		}
		c.Demand = s.In.Demand(j)
		customers[number] = c
	}
	return derive.Instance(s.In, sites, customers)
}

func (s *Search) checkRoomForAll() error {
	const bytesPerEntry = 40 // its trip, and the copies of its list
	return memory.Check("measuring every trip for the worst distance", bytesPerEntry*int64(s.In.Entries()))
}
