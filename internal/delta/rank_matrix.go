package delta

// Where lists hold most of the sites and few are open, a move affects many customers, and each must read
// far along its list for its next open site. It is then quicker to find every customer's first two anew.
// They are the two least ranks in the open sites' rows of a matrix, which vector code reads many at a time.
// Both ways give the same tables and count as the same work, so a search is the same on every processor.

import (
	"context"
	"math"
	"slices"
)

const (
	unlisted  = math.MaxUint16 // the rank of a site that a list lacks
	rankBlock = 64             // customers whose ranks leastTwo reads at once
)

// rankMatrix holds the rank of every site on every list.
type rankMatrix struct {
	width int      // the customers, rounded up to whole blocks; 0 where there is no matrix
	ranks []uint16 // by site, then by customer; the last row is for the site that ends the lists
}

// buildMatrix gives an indexed grid its matrix, if that is of use. The only error is the context's.
func (g *Grid) buildMatrix(ctx context.Context) error {
	m, width := g.Sites(), (g.Customers()+rankBlock-1)/rankBlock*rankBlock
	if !hasVectors || m >= unlisted || 4*(g.entries/max(m, 1)) < g.Customers() {
		return nil
	}
	ranks := slices.Repeat([]uint16{unlisted}, (m+1)*width)
	for i, occurrences := range g.occurrences {
		if i%pollEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		for _, at := range occurrences {
			j, rank := g.locate(at, i)
			ranks[i*width+j] = uint16(rank)
		}
	}
	for j := range g.lists {
		ranks[m*width+j] = uint16(g.ListLength(j))
	}
	g.matrix = rankMatrix{width, ranks}
	return nil
}

// isQuicker reports whether the rows of so many open sites take less time to read than so many occurrences.
func (x *rankMatrix) isQuicker(open, occurrences int) bool {
	const ranksPerOccurrence = 48
	return x.width > 0 && open*x.width < ranksPerOccurrence*occurrences
}

// followByMatrix finds the customers whose first two are no longer those of the plan.
func (p *choices) followByMatrix() {
	x, firstTwos := &p.grid.matrix, p.firstTwo
	leastTwo(p.least, x.ranks, p.openSites, p.grid.Sites())
	first, second := p.least[:len(firstTwos)], p.least[x.width:][:len(firstTwos)]
	// Each customer is written down, and counted only if it is affected. That needs no branch to mispredict.
	found, count := p.affected[:len(firstTwos)], 0
	for j, old := range firstTwos {
		found[count].customer = int32(j)
		count += int(uint32(-((old.first ^ int32(first[j])) | (old.second ^ int32(second[j])))) >> 31)
	}
	p.affected = found[:count]
	for k := range p.affected {
		j := found[k].customer
		found[k].old, firstTwos[j] = firstTwos[j], firstTwo{int32(first[j]), int32(second[j])}
	}
}
