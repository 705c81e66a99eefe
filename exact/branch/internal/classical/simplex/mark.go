package simplex

// Mark is a vertex of the loaded problem to come back to, after trying something.
type Mark struct {
	vertex
	factorings, updates int
}

// Mark overwrites m with the present vertex and the sites fixed so far.
func (s *Solver) Mark(m *Mark) {
	if s.basis.Updates() > 16 {
		s.factor() // so that few trials need new factors
	}
	m.copy(&s.vertex)
	m.factorings, m.updates = s.factorings, s.basis.Updates()
}

// Restore goes back to a mark.
func (s *Solver) Restore(m *Mark) {
	s.copy(&m.vertex)
	s.Work += 2 * int64(len(s.rows)+len(s.sites))
	if m.factorings == s.factorings {
		s.basis.Undo(m.updates)
		return
	}
	s.factor()
	s.Mark(m)
}

func (v *vertex) copy(from *vertex) {
	*v = vertex{
		rows: append(v.rows[:0], from.rows...), sites: append(v.sites[:0], from.sites...),
		slots: append(v.slots[:0], from.slots...), suspects: append(v.suspects[:0], from.suspects...),
		rowAt: append(v.rowAt[:0], from.rowAt...), siteAt: append(v.siteAt[:0], from.siteAt...),
		bound: from.bound, atLeast: from.atLeast, atMost: from.atMost,
	}
}
