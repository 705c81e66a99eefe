package delta

// A restriction is the subproblem in which only a few sites may open or close, and all others
// stay as they are. A customer's list in it holds those few sites, as far as the first other site
// that is open. Customers whose lists are then empty are left out, and those whose lists hold
// the same sites become one. So the subproblem of a region is small, however large the map is.

import (
	"context"
	"slices"
)

// Restrictor makes restrictions, and reuses its memory. The zero value is ready for one goroutine's use.
type Restrictor struct {
	number []int32 // by site: 1 more than its number in the new grid, or 0
	seen   []bool  // by customer
	read   []int   // the customers that have been seen

	alike       map[listKey]int // the last new customer with each key
	store       []entry         // the new lists, end to end
	starts      []int           // by new customer, and one more: where its list begins in the store
	constraints *constraintRestrictor
}

// listKey is the same for customers that can become one.
type listKey struct {
	hash      uint64 // of the sites
	endLoad   int32
	strandsAt stranding
}

// Restrict returns the restriction of the tables' plan to some distinct sites. Its site k is
// sites[k], and a move that leaves no violation has the same price in both.
//
// The grid is good until the next call. The tables are only read, and the only error
// is the context's.
func (r *Restrictor) Restrict(ctx context.Context, t *Tables, sites []int) (*Grid, error) {
	from := t.grid
	if len(r.number) != from.Sites()+1 || len(r.seen) != from.Customers() {
		*r = Restrictor{number: make([]int32, from.Sites()+1), seen: make([]bool, from.Customers())}
		r.alike = map[listKey]int{}
	}
	r.store, r.starts = r.store[:0], append(r.starts[:0], 0)
	clear(r.alike)
	g := &Grid{perCost: from.perCost, maxOpen: len(sites), fixed: make([]Ticks, len(sites))}
	for k, i := range sites {
		r.number[i], g.fixed[k] = int32(k+1), from.fixed[i]
	}
	defer r.forget(sites)
	if t.sums != nil {
		r.constraints = restrictConstraints(t, sites)
		g.constraints = r.constraints.to
	}
	for _, i := range sites {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		for _, at := range from.occurrences[i] {
			if j, _ := from.locate(at, i); !r.seen[j] {
				r.seen[j], r.read = true, append(r.read, j)
				r.add(g, t, j)
			}
		}
	}
	g.maxPenalty, g.lists = maxPenalty(len(sites)+1, len(g.endCost)), make([][]entry, len(g.endCost))
	for k := range g.lists {
		g.lists[k] = r.list(k)
	}
	return g, g.complete(ctx)
}

func (r *Restrictor) forget(sites []int) {
	for _, i := range sites {
		r.number[i] = 0
	}
	for _, j := range r.read {
		r.seen[j] = false
	}
	r.read = r.read[:0]
}

func (r *Restrictor) list(k int) []entry { return r.store[r.starts[k]:r.starts[k+1]] }

// add gives the new grid what is left of customer j.
func (r *Restrictor) add(g *Grid, t *Tables, j int) {
	list, start := t.grid.lists[j], len(r.store)
	var key listKey
	end := 0 // the rank of the first site that stays open
	for ; r.number[list[end].site()] > 0 || !t.isOpen[list[end].site()]; end++ {
		if number := r.number[list[end].site()]; number > 0 {
			r.store = append(r.store, list[end]&^(farBit-1)|entry(number-1))
			key.hash = (key.hash + uint64(number)) * 0x9e3779b97f4a7c15
			key.hash ^= key.hash >> 29
		}
	}
	if len(r.store) == start {
		return
	}
	r.store = append(r.store, entry(g.Sites()))
	key.strandsAt = stranding{end: t.strands(j, list[end]) == 1, far: t.grid.strandsAt[j].far}
	c, demand := g.constraints, int64(0)
	hasLoads := c != nil && t.sums.demand != nil
	if hasLoads {
		demand, key.endLoad = r.constraints.takeCustomer(j, int32(end))
	}
	k, found := r.alike[key]
	if found && merge(r.list(k), r.store[start:]) {
		r.store = r.store[:start]
	} else {
		k = len(g.endCost)
		r.alike[key], r.starts = k, append(r.starts, len(r.store))
		g.endCost, g.strandsAt = append(g.endCost, 0), append(g.strandsAt, key.strandsAt)
		if hasLoads {
			c.demand, c.endLoad = append(c.demand, 0), append(c.endLoad, key.endLoad)
		}
	}
	g.endCost[k] += t.paid(list[end], t.grid.endCost[j])
	if hasLoads {
		c.demand[k] += demand
	}
}

// merge adds a list's costs to another's, if they have the same sites and the sums fit.
func merge(into, list []entry) bool {
	fits := func(a, b entry) bool {
		sum := a.cost() + b.cost()
		return a.withCost(0) == b.withCost(0) && max(sum, -sum) <= maxTicks
	}
	if !slices.EqualFunc(into, list, fits) {
		return false
	}
	for k, e := range list {
		into[k] = e.withCost(into[k].cost() + e.cost())
	}
	return true
}
