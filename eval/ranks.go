package eval

import (
	"context"
	"math"
	"slices"
)

// rankMatrix holds every site's rank on every list. Where few sites are open, a vector pass
// over their rows finds the customers that a move concerns sooner than the listings do.
type rankMatrix struct {
	width int      // the customers, in whole blocks
	ranks []uint16 // by site, then by customer; the last row holds the ends of the lists
}

const (
	block    = 64 // customers
	unlisted = math.MaxUint16
)

// standings is where a block of customers stands after a move.
type standings struct {
	first, second [block]uint16
	changed       uint64 // a bit for each customer
}

// finder fills in every block from the rows of the open sites and of the ends. A
// customer has changed if site a or b comes no later than its second.
type finder func(found []standings, ranks []uint16, open []int, ends, a, b int)

// findStandings is nil where the processor has no vector code.
var findStandings finder

// newRankMatrix returns an empty matrix where a full one would be of no use, or where the
// grid is not dense. The only error is the context's.
func newRankMatrix(ctx context.Context, g *Grid) (rankMatrix, error) {
	if findStandings == nil || g.Sites() >= unlisted || !g.dense() {
		return rankMatrix{}, nil
	}
	return ranksFrom(ctx, g, 0)
}

// ranksFrom returns a full matrix whose ranks count from a number. The only error is the context's.
func ranksFrom(ctx context.Context, g *Grid, first uint16) (rankMatrix, error) {
	m, width := g.Sites(), (g.Customers()+block-1)/block*block
	ranks := slices.Repeat([]uint16{unlisted}, (m+1)*width)
	for i, listings := range g.listings {
		if i%pollEvery == 0 && ctx.Err() != nil {
			return rankMatrix{}, ctx.Err()
		}
		for _, at := range listings {
			j, rank := g.place(at, i)
			ranks[i*width+j] = first + uint16(rank)
		}
	}
	ends := ranks[m*width:]
	clear(ends) // so that the padding never changes
	for j := range g.lists {
		ends[j] = first + uint16(g.ListLength(j))
	}
	return rankMatrix{width, ranks}, nil
}

// beats reports whether the rows of so many open sites are quicker to read than so many listings.
func (x *rankMatrix) beats(open, listings int) bool {
	const ranksPerListing = 32
	return x.width > 0 && open*x.width <= ranksPerListing*listings
}
