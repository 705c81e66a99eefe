package eval

import (
	"iter"
	"math"
)

// sparseRow is a swap row with a note of the sites that it has touched. It is all
// zero between uses.
type sparseRow struct {
	value   []Ticks
	touched []bool
	sites   []int
}

func (r *sparseRow) add(site int, amount Ticks) {
	if r.value[site] += amount; !r.touched[site] {
		r.touched[site], r.sites = true, append(r.sites, site)
	}
}

// BestSwap returns the cheapest swap of an open site a, at the cost of reading only
// its own customers. It considers the usable sites that they prefer to their second
// open site, and one more closed site, which may be None. Swapping a for any other
// costs just what the two moves do apart. The site is None where there is no swap.
func (t *Tables) BestSwap(a int, usable []bool, extra int) (site int, price Ticks) {
	row := &t.sparse
	if row.value == nil {
		row.value, row.touched = make([]Ticks, len(t.open)), make([]bool, len(t.open))
	}
	if extra != None {
		row.add(extra, 0)
	}
	t.work += int64(len(t.grid.listings[a]))
	for _, at := range t.grid.listings[a] {
		j, rank := t.grid.place(at, a)
		if s := t.standing[j]; s.first == rank {
			list := t.grid.lists[j]
			c1, c2 := t.costs(j, s)
			for _, e := range list[:s.first] {
				row.add(e.site(), c1-c2)
			}
			for _, e := range between(list, s) {
				row.add(e.site(), e.cost()-c2)
			}
			t.work += int64(s.second) + customerWork
		}
	}
	site, price = None, math.MaxInt64
	for _, i := range row.sites {
		if p := t.close[a] + t.open[i] + row.value[i]; p < price && usable[i] {
			site, price = i, p
		}
		row.value[i], row.touched[i] = 0, false
	}
	row.sites = row.sites[:0]
	return site, price
}

// Listers yields about so many of the customers that list a site, evenly spread from an
// offset, with its rank on their lists.
func (g *Grid) Listers(site, count, offset int) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		listings := g.listings[site]
		stride := 1 + len(listings)/count
		for k := offset % stride; k < len(listings); k += stride {
			if j, rank := g.place(listings[k], site); !yield(j, int(rank)) {
				return
			}
		}
	}
}

// Standing returns the ranks of the first and second open sites on a customer's list.
// The list's length stands in for a missing one.
func (t *Tables) Standing(customer int) (first, second int) {
	s := t.standing[customer]
	return int(s.first), int(s.second)
}
