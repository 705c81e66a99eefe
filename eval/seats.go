package eval

// seat is a customer's first open site, its exact cost there, and its stops at a and b.
type seat struct {
	paid          Ticks
	site          int
	first, second stop
}

// seatAll seats every customer, as if on blank rows, and returns the strokes.
func (s *Sketch) seatAll() []stroke {
	strokes := s.strokes[:0]
	for j, at := range s.standing {
		list := s.grid.lists[j]
		now := s.seatOf(j, list[at.first], list[at.second])
		s.seats[j], s.value, s.rough = now, s.value+now.paid, s.rough+int(now.first.cost())
		strokes = append(strokes, stroke{s.open, int32(j), now.first, 0})
		if r := s.rowOf[now.site]; r != noRow {
			strokes = append(strokes, stroke{r, int32(j), now.second, now.first})
		} else if s.grid.mustServe[j] {
			s.stranded++
		}
	}
	return strokes
}

// reseat gives the customers that have moved their new seats, and returns the strokes.
func (s *Sketch) reseat(moved []moved) []stroke {
	stands := s.stands[:len(moved)]
	for k, m := range moved { // a loop of its own, so that the cache misses overlap
		at, list := s.standing[m.customer], s.grid.lists[m.customer]
		stands[k] = [2]entry{list[at.first], list[at.second]}
	}
	strokes, count, end := s.strokes, 0, s.grid.Sites()
	for k, m := range moved {
		j, first, second := int(m.customer), stands[k][0], stands[k][1]
		at, old := s.standing[j], s.seats[j]
		// This is seatOf where the list's end plays no part. That is too long to be inlined.
		now := seat{first.cost(), first.site(), stopAt(at.first, s.entryCost(j, first.cost())), stopAt(at.second, s.entryCost(j, second.cost()))}
		if second.site() == end || old.site == end {
			if now = s.seatOf(j, first, second); s.grid.mustServe[j] {
				s.stranded += oneIf(now.site == end) - oneIf(old.site == end)
			}
		}
		s.seats[j] = now
		s.value, s.rough = s.value+now.paid-old.paid, s.rough+int(now.first.cost()-old.first.cost())
		from := now.first
		if now.site == old.site {
			from = old.second
		}
		// Half of the customers stay in their row, so a branch on that would often be guessed wrong.
		joined, left := s.rowOf[now.site], s.rowOf[old.site]
		strokes[count] = stroke{joined, m.customer, now.second, from}
		count += oneIf(joined != noRow)
		strokes[count] = stroke{left, m.customer, old.first, old.second}
		count += oneIf(left != noRow) & oneIf(left != joined)
	}
	return strokes[:count]
}

func (s *Sketch) seatOf(j int, first, second entry) seat {
	at := s.standing[j]
	c1, c2 := s.grid.costs(first, second, s.grid.fallback[j])
	return seat{c1, first.site(), stopAt(at.first, s.entryCost(j, c1)), stopAt(at.second, s.entryCost(j, c2))}
}

func oneIf(b bool) int {
	if b {
		return 1
	}
	return 0
}
