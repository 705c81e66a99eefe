package simplex

import (
	"math"

	"uflh/exact/branch/internal/buffer"
	"uflh/exact/branch/internal/classical/lu"
)

// violation is a broken rule, and so an edge on which g rises: a pinned row's
// value moves, or a basic site's residual leaves 0.
type violation struct {
	who   int32   // a row, or ^site
	sign  float64 // 1 where the row's value rises or the site's residual falls; else -1
	slope float64 // of g
}

func (s *Solver) suspectRow(j int32) {
	if r := &s.rows[j]; !r.suspect && r.slot == none {
		r.suspect, s.suspects = true, append(s.suspects, j)
	}
}

func (s *Solver) suspectSite(i int32) {
	if st := &s.sites[i]; !st.suspect {
		st.suspect, s.suspects = true, append(s.suspects, ^i)
	}
}

// price returns the steepest edge, and clears the suspects that break no rule.
func (s *Solver) price() (best violation, found bool) {
	kept, steepest := s.suspects[:0], 0.0
	for _, who := range s.suspects {
		var up, down, upWeight, downWeight float64
		var suspect *bool
		if who < 0 {
			st := &s.sites[^who]
			suspect = &st.suspect
			if s.slots[^who] != none {
				up, down, upWeight, downWeight = st.open-st.upper, st.lower-st.open, st.weight, st.weight
			}
		} else {
			r := &s.rows[who]
			suspect = &r.suspect
			if r.slot == none {
				least, most := s.needs(who)
				up, down, upWeight, downWeight = least-r.upTo, r.inside-most, r.upWeight, r.downWeight
			}
		}
		if up > feasible && up*up > steepest*upWeight {
			best, steepest = violation{who, 1, up}, up*up/upWeight
		}
		if down > feasible && down*down > steepest*downWeight {
			best, steepest = violation{who, -1, down}, down*down/downWeight
		}
		*suspect = up > feasible || down > feasible
		if *suspect {
			kept = append(kept, who)
		}
	}
	s.Work += 2 * int64(len(s.suspects))
	s.suspects = kept
	return best, steepest > 0
}

// edge is a violation with its direction found.
type edge struct {
	violation
	slot   int32   // of the site or the row's slack
	weight float64 // the direction's squared length
}

// movingRow is a row whose value changes along the edge.
type movingRow struct {
	row  int32
	rate float64
}

// release finds the direction that mends a violation, and leaves it in moving.
func (s *Solver) release(v violation) edge {
	e := edge{violation: v}
	if v.who < 0 {
		e.slot = s.slots[^v.who]
	} else {
		s.unpin(v.who, v.sign)
		e.slot = s.grow(v.who)
	}
	s.edge = buffer.Zeroed(s.edge, s.basis.Size())
	s.edge[e.slot] = 1
	s.basis.SolveTransposed(s.edge)
	s.moving = s.moving[:0]
	for slot, rate := range s.edge {
		if math.Abs(rate) > 100*lu.Tiny && s.rowAt[slot] != none {
			s.moving, e.weight = append(s.moving, movingRow{s.rowAt[slot], v.sign * rate}), e.weight+rate*rate
		} else {
			s.edge[slot] = 0
		}
	}
	_, updates := s.basis.Terms()
	s.Work += int64(len(s.edge) + updates)
	return e
}

// unpin takes the rim into a row's ball, or leaves it out.
func (s *Solver) unpin(j int32, sign float64) {
	r := &s.rows[j]
	if sign > 0 {
		r.inner, r.inside = r.outer, r.upTo
	} else {
		r.outer, r.upTo = r.inner, r.inside
	}
	if j == s.limits() && sign > 0 {
		s.atMost = s.atLeast
	} else if j == s.limits() {
		s.atLeast = s.atMost
	}
}
