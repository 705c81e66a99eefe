package heuristics

import (
	"cmp"
	"math"
	"slices"
)

// pool chooses the sites of a short grid. That is all of them, unless so few are open
// that the lists would be long. Then it is the plan's, the most open in a relaxation,
// the neighbours of the plan's, and a random draw of the others.
func (c *chart) pool(plan []int, openness []float32) []bool {
	pool, room := maskOf(c.in.Sites(), slices.Concat(plan, c.forced)), (len(plan)+1)*c.limits.perOpen
	take := func(i int) {
		if room > 0 && c.all.isFree[i] && !pool[i] && (openness == nil || openness[i] >= 0) {
			pool[i], room = true, room-1
		}
	}
	others := slices.Clone(c.all.free)
	if max(room, (len(plan)+1)*c.limits.unpooled) >= len(others) {
		return maskOf(c.in.Sites(), slices.Concat(others, c.forced))
	}
	if openness != nil {
		slices.SortFunc(others, func(a, b int) int { return cmp.Compare(openness[b], openness[a]) })
		for _, i := range others[:room/2] {
			if openness[i] > leastCore {
				take(i)
			}
		}
	}
	if c.tables != nil {
		for _, j := range slices.Sorted(slices.Values(c.tables.Stranded())) {
			c.favourites(j, 1, take)
		}
		each := 2 * room / (3 * (len(plan) + 1))
		for _, a := range plan {
			if j := c.keenest(a); j >= 0 {
				c.favourites(j, each, take)
			}
		}
	}
	c.random.Shuffle(len(others), func(a, b int) { others[a], others[b] = others[b], others[a] })
	for _, i := range others {
		take(i)
	}
	return pool
}

// favourites visits the first few free sites on the true list of a customer of the grid.
func (c *chart) favourites(customer, count int, visit func(site int)) {
	for i := range c.in.Choices(int(c.order[customer])) {
		if c.all.isFree[i] {
			if count--; count < 0 {
				return
			}
			visit(int(i))
		}
	}
}

// keenest returns one of the customers who rank a site best, or -1.
func (c *chart) keenest(site int) int {
	keenest, best, ties := -1, math.MaxInt, 0
	for j, rank := range c.grid.Listers(site, math.MaxInt, 0) {
		if rank < best {
			best, ties = rank, 0
		}
		if rank == best {
			if ties++; c.random.IntN(ties) == 0 {
				keenest = j
			}
		}
	}
	return keenest
}
