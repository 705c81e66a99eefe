package eval

import (
	"math/bits"
	"slices"
)

// position is a plan, and where its first and second open site stand on every list.
type position struct {
	grid      *Grid
	isOpen    []bool
	openSites []int
	standing  []standing // by customer
	work      int64

	found []standings // scratch for the grid's matrix
	moved []moved     // by the last move
}

// standing is where a and b stand on a customer's list.
type standing struct{ first, second int32 }

// moved is a customer whose standing a move has changed.
type moved struct {
	customer int32
	from     standing
}

func newPosition(g *Grid) position {
	m, n := g.Sites(), g.Customers()
	p := position{
		grid: g, isOpen: make([]bool, m+1), openSites: make([]int, 0, m), standing: make([]standing, n),
		found: make([]standings, g.matrix.width/block), moved: make([]moved, 0, n),
	}
	p.isOpen[m] = true
	return p
}

// place opens the given distinct sites, and no others.
func (p *position) place(open []int) {
	for _, a := range p.openSites {
		p.isOpen[a] = false
	}
	p.openSites = append(p.openSites[:0], open...)
	for _, i := range p.openSites {
		p.isOpen[i] = true
	}
	if p.grid.matrix.width > 0 && len(open)*len(open) <= 16*p.grid.Sites() { // else the lists' heads are short
		findStandings(p.found, p.grid.matrix.ranks, p.openSites, p.grid.Sites(), 0, 0)
		for j := range p.standing {
			found := &p.found[j/block]
			p.standing[j] = standing{int32(found.first[j%block]), int32(found.second[j%block])}
		}
		return
	}
	for j, list := range p.grid.lists {
		first := p.nextOpen(list, 0)
		p.standing[j] = standing{first, p.nextOpen(list, first+1)}
	}
}

// shift makes a move, and returns the customers that it concerns. Both ways of finding them
// count as the same work, so that a search takes the same course on every processor.
func (p *position) shift(move Move) []moved {
	a, i := move.Close, move.Open
	if p.openSites = move.changed(p.openSites); a != None {
		p.isOpen[a] = false
	}
	if i != None {
		p.isOpen[i] = true
	}
	listings := p.grid.listingsIn(move)
	p.work, p.moved = p.work+int64(listings), p.moved[:0]
	switch {
	case listings == 0:
	case !p.grid.matrix.beats(len(p.openSites), listings):
		p.afterOpening(i)
		p.afterClosing(a)
	default:
		p.followMatrix(move.sites())
	}
	return p.moved
}

// changed makes the move in a list of open sites.
func (m Move) changed(open []int) []int {
	if m.Close != None {
		at, last := slices.Index(open, m.Close), len(open)-1
		open[at], open = open[last], open[:last]
	}
	if m.Open != None {
		open = append(open, m.Open)
	}
	return open
}

// sites returns a move's two sites, or its one site twice.
func (m Move) sites() (a, b int) {
	switch {
	case m.Close == None:
		return m.Open, m.Open
	case m.Open == None:
		return m.Close, m.Close
	}
	return m.Close, m.Open
}

func (p *position) stand(j int, s standing) {
	p.moved, p.standing[j] = append(p.moved, moved{int32(j), p.standing[j]}), s
}

func (p *position) afterOpening(i int) {
	for _, at := range p.grid.listingsOf(i) {
		j, rank := p.grid.place(at, i)
		old := p.standing[j]
		if rank >= old.second {
			continue
		}
		// In a swap the closed site may be one of the old two: skip it now, so
		// that the customer is moved once.
		first, second := min(rank, old.first), max(rank, old.first)
		if !p.isOpen[p.grid.lists[j][old.first].site()] {
			first, second = rank, old.second
		}
		p.stand(j, standing{first, second})
	}
}

func (p *position) afterClosing(a int) {
	for _, at := range p.grid.listingsOf(a) {
		j, rank := p.grid.place(at, a)
		s := p.standing[j]
		if rank > s.second {
			continue
		}
		if rank == s.first {
			s.first = s.second
		} else if rank != s.second {
			continue // a swap has moved this customer already
		}
		s.second = p.nextOpen(p.grid.lists[j], s.second+1)
		p.stand(j, s)
	}
}

// followMatrix finds the customers whose standing has changed with two sites, which may be the same.
func (p *position) followMatrix(a, b int) {
	findStandings(p.found, p.grid.matrix.ranks, p.openSites, p.grid.Sites(), a, b)
	all, count := p.moved[:cap(p.moved)], 0
	for k := range p.found {
		found, stand := &p.found[k], p.standing[k*block:]
		for changed := found.changed; changed != 0; changed &= changed - 1 {
			at := bits.TrailingZeros64(changed) % block
			all[count] = moved{int32(k*block + at), stand[at]}
			stand[at] = standing{int32(found.first[at]), int32(found.second[at])}
			count++
		}
	}
	p.moved = all[:count]
}

// nextOpen returns the first rank from the given one whose site is open, or the end.
func (p *position) nextOpen(list []entry, from int32) int32 {
	isOpen := p.isOpen
	for k := int(from); k < len(list); k++ {
		if isOpen[list[k].site()] {
			return int32(k)
		}
	}
	return int32(len(list) - 1)
}
