package delta

import (
	"context"
	"iter"
)

// occurrence is one place where a site stands on a list. The low rankBits of the grid hold
// the rank, or as much of it as fits, and the bits above them hold the customer.
type occurrence uint32

// locate returns the customer and the rank of an occurrence of site i.
func (g *Grid) locate(at occurrence, i int) (customer int, rank int32) {
	most := occurrence(1)<<(g.rankBits%32) - 1
	customer, rank = int(at>>(g.rankBits%32)), int32(at&most)
	if at&most == most { // only a very long list among very many customers gets here
		for g.lists[customer][rank].site() != i {
			rank++
		}
	}
	return customer, rank
}

// occurrencesOf returns those of a site, and none for None.
func (g *Grid) occurrencesOf(site int) []occurrence {
	if site == None {
		return nil
	}
	return g.occurrences[site]
}

// SomeCustomers yields about count of the customers that list a site, each with the site's
// rank. They are evenly spread, and the offset chooses among such samples.
func (g *Grid) SomeCustomers(site, count, offset int) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		occurrences := g.occurrences[site]
		stride := 1 + len(occurrences)/count
		for k := offset % stride; k < len(occurrences); k += stride {
			if j, rank := g.locate(occurrences[k], site); !yield(j, int(rank)) {
				return
			}
		}
	}
}

// index lists the occurrences of every site. The only error is the context's.
func (g *Grid) index(ctx context.Context, rankBits uint) error {
	counts := make([]int, g.Sites())
	g.entries, g.rankBits = 0, rankBits
	for _, list := range g.lists {
		g.entries += len(list) - 1
		for _, e := range list[:len(list)-1] {
			counts[e.site()]++
		}
	}
	store, start := make([]occurrence, g.entries), 0
	next := make([]int, len(counts)) // by site: where its next occurrence goes; quicker than append
	g.occurrences = make([][]occurrence, len(counts))
	for i, count := range counts {
		g.occurrences[i], next[i] = store[start:start+count], start
		start += count
	}
	for j, list := range g.lists {
		if j%pollEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		for k, e := range list[:len(list)-1] {
			store[next[e.site()]] = occurrence(j<<rankBits | min(k, 1<<rankBits-1))
			next[e.site()]++
		}
	}
	return nil
}
