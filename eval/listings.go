package eval

import (
	"context"
	"math/bits"
)

// listing is one place where a site stands on a list: the customer above the
// grid's rankBits, and below them the rank, or as much of it as fits.
type listing uint32

// place returns the customer and the rank of one of site i's listings.
func (g *Grid) place(at listing, i int) (customer int, rank int32) {
	most := listing(1)<<(g.rankBits%32) - 1
	customer, rank = int(at>>(g.rankBits%32)), int32(at&most)
	if at&most == most { // only a very long list among very many customers gets here
		for g.lists[customer][rank].site() != i {
			rank++
		}
	}
	return customer, rank
}

// listingsOf returns a site's listings, and none for None.
func (g *Grid) listingsOf(site int) []listing {
	if site == None {
		return nil
	}
	return g.listings[site]
}

// listingsIn returns how many listings a move's sites have.
func (g *Grid) listingsIn(move Move) int {
	return len(g.listingsOf(move.Close)) + len(g.listingsOf(move.Open))
}

func rankBitsFor(customers int) uint { return uint(bits.LeadingZeros32(uint32(max(customers, 1)))) }

// index fills the listings and the matrix.
func (g *Grid) index(ctx context.Context, rankBits uint) error {
	counts := make([]int, g.Sites())
	g.entries, g.rankBits = 0, rankBits
	for _, list := range g.lists {
		g.entries += len(list) - 1
		for _, e := range list[:len(list)-1] {
			counts[e.site()]++
		}
	}
	store := make([]listing, g.entries)
	g.listings = make([][]listing, len(counts))
	for i, count := range counts {
		g.listings[i], store = store[:0:count], store[count:]
	}
	for j, list := range g.lists {
		if j%pollEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		for k, e := range list[:len(list)-1] {
			g.listings[e.site()] = append(g.listings[e.site()], listing(j<<g.rankBits|min(k, 1<<g.rankBits-1)))
		}
	}
	var err error
	g.matrix, err = newRankMatrix(ctx, g)
	return err
}
