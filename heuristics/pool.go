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
func (m *mainPlan) poolSize(open int) int {
	listed := min(float64(m.limits.depth)/float64(open+1), 1) // the share of the sites that a list reaches
	entries := min(listed*float64(len(m.all.free))*float64(m.in.Customers()), float64(m.in.Entries()))
	if entries <= float64(m.limits.poolEntries) {
		return len(m.all.free)
	}
	// Take half of what would fit: a move reads lists, so it is then twice as quick.
	return max(int(float64(m.limits.poolEntries/2)/entries*float64(len(m.all.free))), m.limits.poolPerOpen*(open+1))
}

// pooled reports whether the grid leaves out any free site.
func (m *mainPlan) pooled() bool { return len(m.free) < len(m.all.free) }

// holdsAll reports whether the grid holds every site of a plan.
func (m *mainPlan) holdsAll(plan []int) bool {
	return !slices.ContainsFunc(plan, func(i int) bool { return m.all.isFree[i] && !m.isFree[i] })
}

// pool returns, by site, whether a grid around a plan is to hold it. After the plan's own sites come the
// favourites of stranded customers, then those that a relaxation or a sample suggests, then others at random.
func (m *mainPlan) pool(plan []int) []bool {
	pool, room := maskOf(m.in.Sites(), slices.Concat(plan, m.forced)), m.poolSize(len(plan))
	var favourites []int
	if m.tables != nil && m.pooled() {
		free := m.in.Among(m.all.isFree)
		for _, j := range m.tables.Stranded() {
			site, _ := free.First(int(m.order[j]))
			favourites = append(favourites, site)
		}
	}
	others := slices.Clone(m.all.free)
	m.random.Shuffle(len(others), func(a, b int) { others[a], others[b] = others[b], others[a] })
	for _, i := range slices.Concat(favourites, m.supported, m.promising, others) {
		if room > 0 && i >= 0 && m.all.isFree[i] && !pool[i] {
			pool[i] = true
			room--
		}
	}
	return pool
}

// bestPartners returns the sites of some plans. Then come, for each open site of each, the site that is
// the cheapest to swap it for, then the second cheapest, and so on. The cheapest to open count likewise.
// It moves m to each of the plans.
func (m *mainPlan) bestPartners(ctx context.Context, threads int, plans ...[]int) []int {
	var rankings [][]pricedSite
	for _, plan := range plans {
		if !m.adopt(ctx, plan, threads) {
			continue
		}
		if len(plan) < m.maxOpen {
			rankings = append(rankings, m.closedSites(m.isFree, m.openingPrice))
		}
		for _, a := range plan {
			var partners []pricedSite
			for i, price := range m.tables.NearSwaps(a, eval.None) {
				partners = append(partners, pricedSite{i, price + m.tables.RulePrice(eval.Move{Close: a, Open: i})})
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
