package delta

import "slices"

// choices is a plan, with the first and second open site on every customer's list.
// All prices follow from those two.
type choices struct {
	grid      *Grid
	isOpen    []bool // by site, and true for the imaginary one that ends the lists
	openSites []int
	firstTwo  []firstTwo // by customer
	work      int64
	affected  []affected // by the last move
	least     []uint16   // scratch for two rows of the grid's rank matrix
}

// firstTwo holds the ranks of a customer's first and second open site. The end of the list
// stands in for a missing one.
type firstTwo struct{ first, second int32 }

// affected is a customer whose first or second open site a move has changed.
type affected struct {
	customer int32
	old      firstTwo
}

func newChoices(g *Grid) choices {
	m, n := g.Sites(), g.Customers()
	p := choices{
		grid: g, isOpen: make([]bool, m+1), openSites: make([]int, 0, m), firstTwo: make([]firstTwo, n),
		affected: make([]affected, 0, n), least: make([]uint16, 2*g.matrix.width),
	}
	p.isOpen[m] = true
	return p
}

// setPlan opens the given distinct sites, and no others.
func (p *choices) setPlan(open []int) {
	for _, a := range p.openSites {
		p.isOpen[a] = false
	}
	p.openSites = append(p.openSites[:0], open...)
	for _, i := range p.openSites {
		p.isOpen[i] = true
	}
	for j, list := range p.grid.lists {
		first := p.nextOpen(list, 0)
		p.firstTwo[j] = firstTwo{first, p.nextOpen(list, first+1)}
	}
}

// makeMove changes the plan, and returns the customers that this affects.
func (p *choices) makeMove(move Move) []affected {
	if a := move.Close; a != None {
		at, last := slices.Index(p.openSites, a), len(p.openSites)-1
		p.openSites[at], p.openSites, p.isOpen[a] = p.openSites[last], p.openSites[:last], false
	}
	if i := move.Open; i != None {
		p.openSites, p.isOpen[i] = append(p.openSites, i), true
	}
	occurrences := len(p.grid.occurrencesOf(move.Close)) + len(p.grid.occurrencesOf(move.Open))
	p.work += int64(occurrences)
	p.affected = p.affected[:0]
	if p.grid.matrix.isQuicker(len(p.openSites), occurrences) {
		p.followByMatrix()
	} else {
		p.followOpening(move.Open)
		p.followClosing(move.Close)
	}
	return p.affected
}

func (p *choices) set(j int, now firstTwo) {
	p.affected = append(p.affected, affected{int32(j), p.firstTwo[j]})
	p.firstTwo[j] = now
}

func (p *choices) followOpening(i int) {
	for _, at := range p.grid.occurrencesOf(i) {
		j, rank := p.grid.locate(at, i)
		old := p.firstTwo[j]
		switch {
		case rank >= old.second:
		case p.isOpen[p.grid.lists[j][old.first].site()]:
			p.set(j, firstTwo{min(rank, old.first), max(rank, old.first)})
		default: // the same move has closed its first site
			p.set(j, firstTwo{rank, old.second})
		}
	}
}

// followClosing passes over the customers that followOpening has dealt with: site a is no
// longer among their first two.
func (p *choices) followClosing(a int) {
	for _, at := range p.grid.occurrencesOf(a) {
		j, rank := p.grid.locate(at, a)
		switch old := p.firstTwo[j]; rank {
		case old.first:
			p.set(j, firstTwo{old.second, p.nextOpen(p.grid.lists[j], old.second+1)})
		case old.second:
			p.set(j, firstTwo{old.first, p.nextOpen(p.grid.lists[j], old.second+1)})
		}
	}
}

// nextOpen returns the first rank from the given one whose site is open, or the end.
func (p *choices) nextOpen(list []entry, from int32) int32 {
	isOpen := p.isOpen
	for k := int(from); k < len(list); k++ {
		if isOpen[list[k].site()] {
			return int32(k)
		}
	}
	return int32(len(list) - 1)
}

// FirstTwo returns the ranks of the first and second open sites on a customer's list.
// The list's length stands in for a missing one.
func (t *Tables) FirstTwo(customer int) (first, second int) {
	return int(t.firstTwo[customer].first), int(t.firstTwo[customer].second)
}
