package instance

import (
	"context"
	"math"
	"slices"
)

// Repriced returns a copy of the instance with other costs, and all else as it is: the order
// of each list, and every rule. The functions give site i's fixed cost, and what becomes of
// each finite cost of customer j, its unserved cost included.
func (in *Instance) Repriced(ctx context.Context, fixed func(i int) float64, price func(j int, cost float64) float64,
) (*Instance, error) {
	if err := in.checkStorable(); err != nil {
		return nil, err
	}
	out := in.withOwnLists()
	out.sites, out.customers = slices.Clone(in.sites), slices.Clone(in.customers)
	for i := range out.sites {
		out.sites[i].FixedCost = fixed(i)
	}
	for j := range out.lists {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if cost := in.UnservedCost(j); !math.IsInf(cost, 1) {
			out.customers[j].UnservedCost = new(price(j, cost))
		}
		own := func(cost float64) float64 { return price(j, cost) }
		out.setList(j, storedList(in.List(j)).repriced(own, out.UnservedCost(j), in.rules.far.of(j)))
	}
	out.chooseStorage()
	return &out, nil
}

// repriced returns a stored list with costs of its own. The far sites get the unserved cost.
func (l list) repriced(price func(cost float64) float64, unserved float64, far []int32) list {
	costs := make([]float64, len(l.costs))
	for k, cost := range l.costs {
		if _, isFar := slices.BinarySearch(far, l.sites[k]); isFar {
			costs[k] = unserved
		} else {
			costs[k] = price(cost)
		}
	}
	return storedList(l.sites, costs)
}
