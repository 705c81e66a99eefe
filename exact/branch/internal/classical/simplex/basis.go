package simplex

import (
	"math"

	"uflh/exact/branch/internal/buffer"
	"uflh/exact/branch/internal/classical/lu"
)

// stale says whether the updates have come to cost more than new factors would.
func (s *Solver) stale() bool {
	factors, updates := s.basis.Terms()
	return s.basis.Updates() > 400 || updates > 4*factors+1000
}

// factor finds the basis among the free rows and the basic sites. Rows that it has
// no use for are pinned where they are, and such sites leave.
func (s *Solver) factor() {
	s.factorings++
	s.free, s.basic, s.starts, s.ones = s.free[:0], s.basic[:0], append(s.starts[:0], 0), s.ones[:0]
	for i := range s.fallback() {
		if s.slots[i] != none {
			s.slots[i], s.basic = int32(len(s.basic)), append(s.basic, i)
		}
	}
	for j := range s.limits() {
		if r := &s.rows[j]; r.slot != none {
			s.ones = s.appendBasic(s.ones, r)
			s.free, s.starts = append(s.free, j), append(s.starts, int32(len(s.ones)))
		}
	}
	rowSlots, siteSlots := s.basis.Factor(len(s.basic), s.starts, s.ones)
	s.rowAt, s.siteAt = buffer.Zeroed(s.rowAt, s.basis.Size()), buffer.Zeroed(s.siteAt, s.basis.Size())
	for k, j := range s.free {
		s.rows[j].slot = rowSlots[k]
		if rowSlots[k] != none {
			s.rowAt[rowSlots[k]] = j
		}
		s.suspectRow(j)
	}
	for k, i := range s.basic {
		s.slots[i] = siteSlots[k]
		if siteSlots[k] != none {
			s.siteAt[siteSlots[k]] = i
		}
	}
	s.factorLimits()
	for _, i := range s.basic {
		if st := &s.sites[i]; s.slots[i] == none {
			s.shift(i, min(max(math.Round(st.open), st.lower), st.upper)-st.open)
		} else {
			s.suspectSite(i)
		}
	}
	s.rebalance()
	factors, _ := s.basis.Terms()
	s.Work += int64(20*factors + len(s.rows) + len(s.sites))
}

// factorLimits adds the limits' row, which is too dense for the elimination, as an
// update, with one of the basic sites that are left over.
func (s *Solver) factorLimits() {
	const leastPivot = 1e-6
	j := s.limits()
	if s.rows[j].slot == none {
		return
	}
	slot := s.grow(j)
	for _, i := range s.basic {
		if s.slots[i] != none {
			continue
		}
		s.solveColumn(i)
		if math.Abs(s.solved[slot]) > leastPivot {
			s.basis.Replace(slot, s.solved[slot], s.terms)
			s.slots[i], s.siteAt[slot] = slot, i
			return
		}
	}
	s.shrink(j)
	s.suspectRow(j)
}

func (s *Solver) appendBasic(slots []int32, r *row) []int32 {
	for _, i := range s.entrySite[r.start:r.inner] {
		if slot := s.slots[i]; slot != none {
			slots = append(slots, slot)
		}
	}
	return slots
}

// grow puts a row in the basis, with its slack.
func (s *Solver) grow(j int32) (slot int32) {
	r := &s.rows[j]
	s.ones = s.appendBasic(s.ones[:0], r)
	r.slot = s.basis.Grow(s.ones)
	s.rowAt, s.siteAt = append(s.rowAt, j), append(s.siteAt, none)
	return r.slot
}

// shrink undoes grow.
func (s *Solver) shrink(j int32) {
	s.basis.Undo(s.basis.Updates() - 1)
	s.rowAt, s.siteAt, s.rows[j].slot = s.rowAt[:s.basis.Size()], s.siteAt[:s.basis.Size()], none
}

// solveColumn is solve for a site's column.
func (s *Solver) solveColumn(i int32) {
	s.solved = buffer.Zeroed(s.solved, s.basis.Size())
	for _, l := range s.column(i) {
		if r := &s.rows[l.row]; r.slot != none && l.entry < r.inner {
			s.solved[r.slot] = 1
		}
	}
	s.solve()
}

// solve applies the inverse to solved, and lists the basic sites' nonzeros in terms.
func (s *Solver) solve() {
	s.basis.Solve(s.solved)
	s.terms = s.terms[:0]
	for slot, value := range s.solved {
		if math.Abs(value) > lu.Tiny && s.siteAt[slot] != none {
			s.terms = append(s.terms, lu.Term{At: int32(slot), Value: value})
		}
	}
	s.Work += int64(len(s.solved) + 8*len(s.terms))
}

// rebalance moves the basic sites so that every free row has what it needs.
func (s *Solver) rebalance() {
	s.solved = buffer.Zeroed(s.solved, s.basis.Size())
	for slot, j := range s.rowAt {
		if j != none {
			need, _ := s.needs(j)
			s.solved[slot] = need - s.rows[j].inside
		}
	}
	s.solve()
	for _, t := range s.terms {
		s.shift(s.siteAt[t.At], t.Value)
		s.suspectSite(s.siteAt[t.At])
	}
}
