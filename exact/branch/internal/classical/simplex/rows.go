package simplex

// shift opens a site by so much more.
func (s *Solver) shift(i int32, by float64) {
	s.sites[i].open += by
	column := s.column(i)
	for _, l := range column {
		if r := &s.rows[l.row]; l.entry < r.outer {
			r.upTo += by
			if l.entry < r.inner {
				r.inside += by
			}
			s.suspectRow(l.row)
		}
	}
	s.Work += int64(len(column))
}

// opening is Σy over some entries, without the fallback.
func (s *Solver) opening(from, to int32) (sum float64) {
	for _, i := range s.entrySite[from:to] {
		if i != s.fallback() {
			sum += s.sites[i].open
		}
	}
	return sum
}

// levelEnd returns the end of a row's entries that cost the same as one.
func (s *Solver) levelEnd(r *row, e int32) int32 {
	for cost := s.entryCost[e]; e <= r.end && s.entryCost[e] == cost; e++ {
	}
	return e
}

// levelStart returns the first of them.
func (s *Solver) levelStart(r *row, e int32) int32 {
	for cost := s.entryCost[e]; e > r.start && s.entryCost[e-1] == cost; e-- {
	}
	return e
}

// nextLevel returns the entries whose cost a free customer meets next.
func (s *Solver) nextLevel(r *row, rate float64) (from, to int32) {
	if rate > 0 {
		return r.inner, s.levelEnd(r, r.inner)
	}
	return s.levelStart(r, r.inner-1), r.inner
}
