package delta

// A rank matrix is a quicker way to find each customer's first and second open site, where
// lists are long and few sites are open. They are the two least ranks in the rows of the
// open sites, and vector code finds those for 16 customers at once.

import (
	"math"
	"math/bits"
	"slices"
)

// rankMatrix holds every site's rank on every list. Its width is 0 where a grid has none.
type rankMatrix struct {
	width int      // the number of customers, rounded up to whole blocks
	ranks []uint16 // by site, then by customer; the last row holds the lengths of the lists
}

const (
	blockSize = 64             // customers
	unlisted  = math.MaxUint16 // the rank of a site that is not on a list
)

// rankBlock holds the ranks of the first and second open sites of a block of customers.
type rankBlock struct {
	first, second [blockSize]uint16
	changed       uint64 // a bit for each customer
}

// findFirstTwo fills in every block from the rows of the open sites and the row of ends. It
// marks a customer as changed if site a or b comes no later than its second open site.
// It is nil where the processor has no vector code.
var findFirstTwo func(found []rankBlock, ranks []uint16, open []int, ends, a, b int)

// newRankMatrix returns a matrix if the lists hold over a quarter of all pairs of a site and a customer.
func newRankMatrix(g *Grid) rankMatrix {
	m, n := g.Sites(), g.Customers()
	if findFirstTwo == nil || m >= unlisted || 4*g.entries <= m*n {
		return rankMatrix{}
	}
	width := (n + blockSize - 1) / blockSize * blockSize
	ranks := slices.Repeat([]uint16{unlisted}, (m+1)*width)
	for i, occurrences := range g.occurrences {
		for _, at := range occurrences {
			j, rank := g.locate(at, i)
			ranks[i*width+j] = uint16(rank)
		}
	}
	ends := ranks[m*width:]
	clear(ends) // so that the padding after the last customer is never marked as changed
	for j := range n {
		ends[j] = uint16(g.ListLength(j))
	}
	return rankMatrix{width, ranks}
}

// isQuicker reports whether reading the rows of so many open sites beats reading so many occurrences.
func (x *rankMatrix) isQuicker(open, occurrences int) bool {
	const ranksPerOccurrence = 32
	return x.width > 0 && open*x.width <= ranksPerOccurrence*occurrences
}

// followMatrix updates the customers that a move affects.
func (p *choices) followMatrix(move Move) {
	a, b := move.Close, move.Open
	if a == None || b == None {
		a, b = max(a, b), max(a, b)
	}
	findFirstTwo(p.blocks, p.grid.matrix.ranks, p.openSites, p.grid.Sites(), a, b)
	all, count := p.affected[:cap(p.affected)], 0
	for k := range p.blocks {
		found, ranks := &p.blocks[k], p.firstTwo[k*blockSize:]
		for changed := found.changed; changed != 0; changed &= changed - 1 {
			at := bits.TrailingZeros64(changed) % blockSize
			all[count] = affected{int32(k*blockSize + at), ranks[at]}
			ranks[at] = firstTwo{int32(found.first[at]), int32(found.second[at])}
			count++
		}
	}
	p.affected = all[:count]
}
