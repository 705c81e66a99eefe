package heuristics

import (
	"cmp"
	"context"
	"slices"

	"uflh/eval"
)

// island is some of the sites in which two plans differ. No customer's choice depends
// both on one of them and on a differing site elsewhere, so islands' prices add up.
type island struct {
	sites  []int
	price  eval.Ticks // of flipping them all
	opened int        // the change in the number of open sites
}

// cross takes from another plan the islands that pay: Whitley's partition crossover.
// Where a limit on the number open forbids one, it is paired with one that makes up for it.
func (c *chart) cross(ctx context.Context, other []int) {
	islands := c.islands(ctx, c.difference(other))
	slices.SortStableFunc(islands, func(a, b island) int { return cmp.Compare(a.price, b.price) })
	taken := make([]bool, len(islands))
	for k, a := range islands {
		if a.price >= 0 || ctx.Err() != nil {
			return
		}
		count := len(c.tables.OpenSites()) + a.opened
		if taken[k] || c.allows(count) {
			taken[k] = taken[k] || c.try(a.sites)
			continue
		}
		for l, b := range islands {
			if l != k && !taken[l] && a.price+b.price < 0 && c.allows(count+b.opened) && c.try(slices.Concat(a.sites, b.sites)) {
				taken[k], taken[l] = true, true
				break
			}
		}
	}
}

// islands splits the sites in which a plan differs from the chart's, and prices each part.
func (c *chart) islands(ctx context.Context, flips []int) (islands []island) {
	grid, err := new(eval.Restrictor).Restrict(ctx, c.tables, flips)
	if err != nil || len(flips) == 0 {
		return nil
	}
	parent := make([]int, len(flips))
	for k := range parent {
		parent[k] = k
	}
	root := func(k int) int {
		for ; parent[k] != k; k = parent[k] {
			parent[k] = parent[parent[k]]
		}
		return k
	}
	// A customer's choice in either plan is settled once it has passed a site of each.
	for j := range grid.Customers() {
		first, _ := grid.Entry(j, 0)
		for rank := 1; rank < grid.ListLength(j); rank++ {
			k, _ := grid.Entry(j, rank)
			if parent[root(k)] = root(first); c.tables.IsOpen(flips[k]) != c.tables.IsOpen(flips[first]) {
				break
			}
		}
	}
	members, open := make([][]int, len(flips)), []int{}
	for k, i := range flips {
		if members[root(k)] = append(members[root(k)], k); c.tables.IsOpen(i) {
			open = append(open, k)
		}
	}
	t := grid.NewSparseTables(open)
	for _, sites := range members {
		if len(sites) == 0 {
			continue
		}
		is := island{price: -t.Value(), opened: -len(t.OpenSites())}
		flip(t, sites)
		is.price, is.opened = is.price+t.Value(), is.opened+len(t.OpenSites())
		for _, k := range sites {
			is.sites = append(is.sites, flips[k])
		}
		islands = append(islands, is)
	}
	return islands
}
