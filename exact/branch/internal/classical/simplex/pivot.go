package simplex

import (
	"math"

	"uflh/exact/branch/internal/buffer"
)

// leastWeight keeps a site's weight positive, whatever the updates make of it.
const leastWeight = 1e-3

// change is what a unit of the entering variable adds to a row's sums.
type change struct {
	inside, upTo float64
	listed       bool
}

// pivot exchanges what the edge released for what stopped it, and updates the
// openings and the edges' weights (Forrest and Goldfarb, 1992).
func (s *Solver) pivot(e edge, end stop) {
	if end.who == e.who { // a row has only gone from one cost to another
		s.shrink(e.who)
		s.pin(e.who, end.rate, e.weight)
		if end.crossed {
			s.rebalance()
		}
		return
	}
	if end.crossed {
		s.rebalance()
	}
	if end.who < 0 {
		s.solveColumn(^end.who)
	} else {
		s.solved = buffer.Zeroed(s.solved, s.basis.Size())
		s.solved[s.rows[end.who].slot] = 1
		s.solve()
	}
	pivot := s.solved[e.slot]
	if !(math.Abs(pivot) > 1e-10) { // rounding has misled the step
		s.recover(e)
		return
	}
	s.tau = append(s.tau[:0], s.edge...)
	s.basis.Solve(s.tau)
	s.Work += int64(len(s.tau))
	s.move(e, end, pivot)
	s.basis.Replace(e.slot, pivot, s.terms)
	s.siteAt[e.slot] = none
	if e.who < 0 {
		s.slots[^e.who] = none
	}
	if weight := e.weight / (pivot * pivot); end.who < 0 {
		i := ^end.who
		s.slots[i], s.siteAt[e.slot], s.sites[i].residual, s.sites[i].weight = e.slot, i, 0, max(weight, leastWeight)
		s.suspectSite(i)
	} else {
		s.rowAt[s.rows[end.who].slot], s.rows[end.who].slot = none, none
		s.pin(end.who, end.rate, weight)
	}
}

// excess is how far the released variable is from where it has to go.
func (s *Solver) excess(e edge) float64 {
	if e.who >= 0 {
		need, _ := s.needs(e.who)
		return need - s.rows[e.who].inside
	}
	st := &s.sites[^e.who]
	if e.sign > 0 {
		return st.open - st.upper
	}
	return st.open - st.lower
}

// move lets the entering variable take up the excess.
func (s *Solver) move(e edge, end stop, pivot float64) {
	length := s.excess(e) / pivot
	reweigh := func(weight, rate, tau float64) float64 {
		ratio := rate / pivot
		return weight + ratio*(ratio*e.weight-2*tau)
	}
	for slot, i := range s.siteAt {
		if tau := s.tau[slot]; tau != 0 && i != none {
			s.siteTau[i], s.tauSites = tau, append(s.tauSites, i)
		}
	}
	s.changed = s.changed[:0]
	if end.who < 0 {
		s.sites[^end.who].open += length
		s.spread(^end.who, 1)
	}
	for _, t := range s.terms {
		i := s.siteAt[t.At]
		st := &s.sites[i]
		st.open -= length * t.Value
		st.weight = max(reweigh(st.weight, t.Value, s.tau[t.At]), leastWeight)
		s.suspectSite(i)
		s.spread(i, -t.Value)
	}
	for _, j := range s.changed {
		r, c := &s.rows[j], s.changes[j]
		s.changes[j] = change{}
		r.inside, r.upTo = r.inside+length*c.inside, r.upTo+length*c.upTo
		if r.slot != none || math.Abs(c.inside)+math.Abs(c.upTo) < 1e-9 {
			continue
		}
		tau := s.tauOver(r.start, r.inner)
		r.downWeight = max(reweigh(r.downWeight, c.inside, -tau), 1)
		r.upWeight = max(reweigh(r.upWeight, c.upTo, -tau-s.tauOver(r.inner, min(r.outer, r.end))), 1)
		s.suspectRow(j)
		s.Work += int64(r.outer-r.start) + 8
	}
	for _, i := range s.tauSites {
		s.siteTau[i] = 0
	}
	s.tauSites = s.tauSites[:0]
}

// spread adds a site's rate to the changes of the rows that reach it.
func (s *Solver) spread(i int32, rate float64) {
	column := s.column(i)
	for _, l := range column {
		if r := &s.rows[l.row]; l.entry < r.outer {
			c := &s.changes[l.row]
			c.upTo += rate
			if l.entry < r.inner {
				c.inside += rate
			}
			if !c.listed {
				c.listed, s.changed = true, append(s.changed, l.row)
			}
		}
	}
	s.Work += int64(len(column))
}

func (s *Solver) tauOver(from, to int32) (sum float64) {
	tau := s.siteTau
	for _, i := range s.entrySite[from:to] {
		sum += tau[i]
	}
	return sum
}

// pin fixes a row at the cost that it has met. The weight is that of the way back;
// the way on is guessed, as if the rim's edges were at right angles to it.
func (s *Solver) pin(j int32, rate, weight float64) {
	r := &s.rows[j]
	s.suspectRow(j)
	r.downWeight, r.upWeight = max(weight, 1), max(weight, 1)
	if j == s.limits() {
		r.value, s.atLeast, s.atMost = 0, s.minOpen, s.maxOpen
		return
	}
	from, to := s.nextLevel(r, rate)
	var rim float64
	for _, i := range s.entrySite[from:min(to, r.end)] {
		if s.slots[i] != none {
			rim += s.sites[i].weight
		}
	}
	r.value, r.inner, r.outer = s.entryCost[from], from, to
	if open := s.opening(from, to); rate > 0 {
		r.upTo, r.upWeight = r.upTo+open, r.upWeight+rim
	} else {
		r.inside, r.downWeight = r.inside-open, r.downWeight+rim
	}
}

// recover lets go of what the edge released, and factors afresh.
func (s *Solver) recover(e edge) {
	if e.who >= 0 {
		s.rows[e.who].slot = none
		s.suspectRow(e.who)
	} else {
		s.shift(^e.who, -s.excess(e))
		s.slots[^e.who] = none
	}
	s.factor()
}
