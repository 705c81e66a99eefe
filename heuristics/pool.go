package heuristics

// With few sites open, even a truncated list holds much of a map, and all lists together may not fit
// in memory. They then hold only a pool of the sites, and each pass has a new pool. A random pool seldom
// has the best plan in it, so the sites are chosen on a sample of the customers, where all of them fit:
// those of the sample's best plan, and those that are the cheapest to swap into it or into the current plan.

import (
	"context"
	"slices"

	"uflh/eval"
)

// poolSize returns how many sites the lists can hold around a plan of some size.
func (w *whole) poolSize(open int) int {
	listed := min(float64(w.limits.depth)/float64(open+1), 1) // the share of the sites that a list reaches
	entries := min(listed*float64(len(w.all.free))*float64(w.in.Customers()), float64(w.in.Entries()))
	if entries <= float64(w.limits.poolEntries) {
		return len(w.all.free)
	}
	// A pool that would be only just enough for the memory is slow to search, so take half of that.
	return max(int(float64(w.limits.poolEntries/2)/entries*float64(len(w.all.free))), w.limits.poolPerOpen*(open+1))
}

// pooled reports whether the grid leaves out any free site.
func (w *whole) pooled() bool { return len(w.free) < len(w.all.free) }

// lists reports whether the grid holds every site of a plan.
func (w *whole) lists(plan []int) bool {
	return !slices.ContainsFunc(plan, func(i int) bool { return w.all.isFree[i] && !w.isFree[i] })
}

// pool returns, by site, whether a grid around a plan is to hold it. After the plan's own sites come the
// favourites of stranded customers, then those that a relaxation or a sample suggests, then others at random.
func (w *whole) pool(plan []int) []bool {
	pool, room := maskOf(w.in.Sites(), slices.Concat(plan, w.forced)), w.poolSize(len(plan))
	var favourites []int
	if w.tables != nil && w.pooled() {
		free := w.in.Among(w.all.isFree)
		for _, j := range w.tables.Stranded() {
			site, _ := free.First(int(w.order[j]))
			favourites = append(favourites, site)
		}
	}
	others := slices.Clone(w.all.free)
	w.random.Shuffle(len(others), func(a, b int) { others[a], others[b] = others[b], others[a] })
	for _, i := range slices.Concat(favourites, w.supported, w.promising, others) {
		if room > 0 && i >= 0 && w.all.isFree[i] && !pool[i] {
			pool[i] = true
			room--
		}
	}
	return pool
}

// bestPartners returns the sites of some plans. Then come, for each open site of each, the site that is
// the cheapest to swap it for, then the second cheapest, and so on. The cheapest to open count likewise.
func (w *whole) bestPartners(ctx context.Context, threads int, plans ...[]int) []int {
	var rankings [][]pricedSite
	for _, plan := range plans {
		if !w.adopt(ctx, plan, threads) {
			continue
		}
		if len(plan) < w.maxOpen {
			rankings = append(rankings, w.closedSites(w.isFree, w.openingPrice))
		}
		for _, a := range plan {
			var partners []pricedSite
			for i, price := range w.tables.NearSwaps(a, eval.None) {
				partners = append(partners, pricedSite{i, price + w.tables.RulePrice(eval.Move{Close: a, Open: i})})
			}
			sortByPrice(partners)
			rankings = append(rankings, partners)
		}
	}
	sites := slices.Concat(plans...)
	for rank := 0; len(rankings) > 0; rank++ {
		rankings = slices.DeleteFunc(rankings, func(ranking []pricedSite) bool { return len(ranking) == rank })
		for _, ranking := range rankings {
			sites = append(sites, ranking[rank].site)
		}
	}
	return sites
}
