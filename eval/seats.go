package eval

import "math/bits"

// seat is a customer's first open site, its exact cost there, and its stops at a and b.
type seat struct {
	paid          Ticks
	site          int32
	first, second stop
}

// arrival is a customer that has a new first open site, and the entry for that site.
type arrival struct {
	customer int
	entry    entry
}

// seatAll seats every customer, as if on blank rows, and returns the strokes.
func (s *Sketch) seatAll() []stroke {
	for k := range s.found {
		for at := range block {
			s.found[k].second[at] = unlisted // so that any site concerns it
		}
	}
	s.find(s.found, s.keys.ranks, s.openSites, s.grid.Sites(), 0, 0)
	strokes := s.strokes[:0]
	for j, list := range s.grid.lists {
		found := &s.found[j/block]
		first, second := s.stopOf(j, found.first[j%block]), s.stopOf(j, found.second[j%block])
		e := list[first.rank()]
		now := seat{s.grid.paid(e, s.grid.fallback[j]), int32(e.site()), first, second}
		s.seats[j], s.value, s.rough = now, s.value+now.paid, s.rough+int(first.cost())
		strokes = append(strokes, stroke{s.open, int32(j), first, 0})
		if r := s.rowOf[now.site]; r != noRow {
			strokes = append(strokes, stroke{r, int32(j), second, first})
		} else if s.grid.mustServe[j] {
			s.stranded++
		}
	}
	return strokes
}

// reseat follows a change in sites a and b, which may be the same. It returns the strokes, and how
// many customers were concerned.
func (s *Sketch) reseat(a, b int) (strokes []stroke, concerned int) {
	s.find(s.found, s.keys.ranks, s.openSites, s.grid.Sites(), a, b)
	strokes, count, arrived := s.strokes, 0, 0
	for k := range s.found {
		found := &s.found[k]
		concerned += bits.OnesCount64(found.changed)
		for changed := found.changed; changed != 0; changed &= changed - 1 {
			at := bits.TrailingZeros64(changed) % block
			j := k*block + at
			first, second := nearStop(found.first[at]), nearStop(found.second[at])
			if found.second[at] >= firstFar {
				first, second = s.stopOf(j, found.first[at]), s.farStop(j, found.second[at])
			}
			// Half of the customers stay in their row, so a branch on that would often be guessed wrong.
			old, to := &s.seats[j], second
			leaves := oneIf(first != old.first)
			to ^= (to ^ old.first) & stop(-leaves)
			left := &strokes[count]
			left.row, left.customer, left.to, left.from = s.rowOf[old.site], int32(j), to, old.second
			s.arrivals[arrived].customer = j
			count, arrived = count+oneIf(left.row != noRow), arrived+leaves
			s.rough += int(first.cost() - old.first.cost())
			old.first, old.second = first, second
		}
	}
	return s.welcome(strokes[:count], s.arrivals[:arrived]), concerned
}

// welcome finds the sites of customers whose first stop has changed, and appends their strokes.
func (s *Sketch) welcome(strokes []stroke, arrivals []arrival) []stroke {
	g := s.grid
	for k := range arrivals { // a loop of its own, so that the cache misses overlap
		j := arrivals[k].customer
		arrivals[k].entry = g.lists[j][s.seats[j].first.rank()]
	}
	for _, a := range arrivals {
		j, site, paid := a.customer, a.entry.site(), g.paid(a.entry, g.fallback[a.customer])
		at := &s.seats[j]
		if int(at.site) == g.Sites() {
			s.stranded -= oneIf(g.mustServe[j])
		}
		if site == g.Sites() {
			s.stranded += oneIf(g.mustServe[j])
		} else {
			strokes = strokes[:len(strokes)+1]
			joined := &strokes[len(strokes)-1]
			joined.row, joined.customer, joined.to, joined.from = s.rowOf[site], int32(j), at.second, at.first
		}
		s.value += paid - at.paid
		at.paid, at.site = paid, int32(site)
	}
	return strokes
}

func oneIf(b bool) int {
	if b {
		return 1
	}
	return 0
}
