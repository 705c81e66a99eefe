package eval

import (
	"context"
	"slices"
)

// Restrictor makes grids of a few sites out of a large one, at a cost that does not
// depend on the size of the rest. The zero value is ready for one goroutine's use.
type Restrictor struct {
	number []int32 // by site: 1 more than its number in the new grid, or 0
	seen   []bool  // by customer
	read   []int
	alike  map[uint64]int // a new customer, by the hash of its sites
	store  []entry
	ends   []int // by new customer: where its list ends in the store
}

// Restrict returns the grid in which only the given distinct sites can move, and all
// others stay as they are in the tables. Its site k is sites[k]. A move changes its
// value as it would the tables', while nobody is stranded. Customers that no move
// touches are left out, and those with the same list become one.
//
// The grid is good until the next call. The tables are only read, and the only error
// is the context's.
func (r *Restrictor) Restrict(ctx context.Context, t *Tables, sites []int) (*Grid, error) {
	from := t.grid
	if len(r.number) != from.Sites()+1 || len(r.seen) != from.Customers() {
		*r = Restrictor{number: make([]int32, from.Sites()+1), seen: make([]bool, from.Customers()), alike: map[uint64]int{}}
	}
	g := &Grid{perCost: from.perCost, maxOpen: len(sites), fixed: make([]Ticks, len(sites))}
	for k, i := range sites {
		r.number[i], g.fixed[k] = int32(k+1), from.fixed[i]
	}
	defer r.forget(sites)
	for _, i := range sites {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		for _, at := range from.listings[i] {
			if j, _ := from.place(at, i); !r.seen[j] {
				r.seen[j], r.read = true, append(r.read, j)
				r.add(g, t, j)
			}
		}
	}
	g.maxPenalty, g.lists = maxPenalty(len(sites)+1, len(r.ends)), make([][]entry, len(r.ends))
	for k := range g.lists {
		if g.lists[k] = r.list(k); g.mustServe[k] {
			g.fallback[k] = g.firstPenalty(g.lists[k][:g.ListLength(k)])
		}
	}
	return g, g.index(ctx, rankBitsFor(len(g.lists)))
}

func (r *Restrictor) forget(sites []int) {
	for _, i := range sites {
		r.number[i] = 0
	}
	for _, j := range r.read {
		r.seen[j] = false
	}
	r.read, r.store, r.ends = r.read[:0], r.store[:0], r.ends[:0]
	clear(r.alike)
}

func (r *Restrictor) list(k int) []entry {
	if k == 0 {
		return r.store[:r.ends[0]]
	}
	return r.store[r.ends[k-1]:r.ends[k]]
}

// add gives the grid customer j's movable sites before the first that stays open.
func (r *Restrictor) add(g *Grid, t *Tables, j int) {
	start, hash := len(r.store), uint64(0)
	var last entry
	for _, last = range t.grid.lists[j] {
		if number := r.number[last.site()]; number > 0 {
			r.store = append(r.store, last>>siteBits<<siteBits|entry(number-1))
			hash = (hash + uint64(number)) * 0x9e3779b97f4a7c15
			hash ^= hash >> 29
		} else if t.isOpen[last.site()] {
			break
		}
	}
	if len(r.store) == start {
		return
	}
	fallback, mustServe := last.cost(), false
	if last.site() == t.grid.Sites() {
		if mustServe = t.grid.mustServe[j]; mustServe {
			hash++
		} else {
			fallback = t.grid.fallback[j]
		}
	}
	r.store = append(r.store, entry(g.Sites()))
	if k, ok := r.alike[hash]; ok && g.mustServe[k] == mustServe && merge(r.list(k), r.store[start:]) {
		g.fallback[k], r.store = g.fallback[k]+fallback, r.store[:start]
		return
	}
	r.alike[hash], r.ends = len(r.ends), append(r.ends, len(r.store))
	g.fallback, g.mustServe = append(g.fallback, fallback), append(g.mustServe, mustServe)
}

// merge adds a list's costs to another's, if they have the same sites and the sums fit.
func merge(into, list []entry) bool {
	const most = 1 << (62 - siteBits)
	fits := func(a, b entry) bool {
		sum := a.cost() + b.cost()
		return a.site() == b.site() && max(sum, -sum) < most
	}
	if !slices.EqualFunc(into, list, fits) {
		return false
	}
	for k, e := range list {
		into[k] += e >> siteBits << siteBits
	}
	return true
}
