package simplex

import "math"

// drift is how a site's residual changes along the edge.
type drift struct {
	rate   float64
	due    float64 // the time of its event, if that still holds
	listed bool
}

// stop is the kink at which a step ends.
type stop struct {
	who     int32 // a row, or ^site
	rate    float64
	crossed bool // the step changed what the free rows have
}

// follow is the ratio test. It goes along the edge for as long as g rises and the
// basis stays the same. On the way sites flip between 0 and 1, and sites that are
// not basic enter and leave balls. It finds no stop where it reaches the cutoff.
func (s *Solver) follow(e edge, cutoff float64) (end stop, found bool) {
	s.listEvents()
	now, slope := 0.0, e.slope
	for !found {
		next := s.nextEvent()
		if gain := slope * (next.time - now); !(s.bound+gain < cutoff) {
			now += (cutoff - s.bound) / slope
			if math.IsInf(now, 1) {
				now = 0
			}
			s.bound = cutoff
			break
		}
		s.bound, now = s.bound+slope*(next.time-now), next.time
		before := slope
		if next.who < 0 {
			end.who = next.who
			slope, found = s.flip(^next.who, slope)
		} else {
			end.who, end.rate = s.moving[next.who].row, s.moving[next.who].rate
			slope, found = s.pass(next.who, now, slope)
		}
		end.crossed = end.crossed || slope != before
	}
	for _, m := range s.moving {
		s.rows[m.row].value += now * m.rate
	}
	for _, i := range s.drifted {
		s.sites[i].residual += now * s.drifts[i].rate
		s.drifts[i] = drift{}
	}
	if e.who < 0 {
		s.sites[^e.who].residual = -e.sign * now
	}
	return end, found
}

func (s *Solver) listEvents() {
	s.events, s.drifted = s.events[:0], s.drifted[:0]
	for k, m := range s.moving {
		r := &s.rows[m.row]
		for _, i := range s.entrySite[r.start:r.inner] {
			if s.slots[i] == none {
				s.drift(i).rate -= m.rate
			}
		}
		s.Work += int64(r.inner-r.start) + 8
		s.events.push(max(s.rowTime(m), 0), int32(k))
	}
	for _, i := range s.drifted {
		s.events.push(s.siteTime(i, 0), ^i)
	}
	s.Work += 4 * int64(len(s.drifted))
}

func (s *Solver) drift(i int32) *drift {
	d := &s.drifts[i]
	if !d.listed {
		d.listed, s.drifted = true, append(s.drifted, i)
	}
	return d
}

func (s *Solver) nextEvent() event {
	for len(s.events) > 0 {
		s.Work += 8
		if next := s.events.pop(); next.who >= 0 || s.drifts[^next.who].due == next.time {
			return next
		}
	}
	return event{time: math.Inf(1)}
}

// rowTime returns when a row's value meets its next cost.
func (s *Solver) rowTime(m movingRow) float64 {
	switch r := &s.rows[m.row]; {
	case m.row == s.limits():
		if s.minOpen != s.maxOpen && (m.rate > 0) == (s.atLeast == s.maxOpen) {
			return -r.value / m.rate
		}
	case m.rate > 0:
		return (s.entryCost[r.inner] - r.value) / m.rate
	case r.inner > r.start:
		return (s.entryCost[r.inner-1] - r.value) / m.rate
	}
	return math.Inf(1)
}

// siteTime notes and returns when a site's residual comes to the wrong sign.
func (s *Solver) siteTime(i int32, now float64) float64 {
	const still = 1e-9
	st, d := &s.sites[i], &s.drifts[i]
	d.due = math.Inf(1)
	if d.rate < -still && st.open < st.upper-0.5 || d.rate > still && st.open > st.lower+0.5 {
		d.due = max(-st.residual/d.rate, now)
	}
	return d.due
}

// flip takes a site to its other bound, if g still rises after that.
func (s *Solver) flip(i int32, slope float64) (after float64, stops bool) {
	d := &s.drifts[i]
	after = slope - math.Abs(d.rate)
	if after <= feasible/2 {
		return slope, true
	}
	s.shift(i, math.Copysign(1, -d.rate))
	d.due = math.Inf(1)
	return after, false
}

// pass takes a moving row past its next cost, if no basic site has that cost and g
// still rises after it.
func (s *Solver) pass(k int32, now, slope float64) (after float64, stops bool) {
	m := s.moving[k]
	if m.row == s.limits() {
		return slope, true
	}
	r, sign := &s.rows[m.row], math.Copysign(1, m.rate)
	from, to := s.nextLevel(r, m.rate)
	var open float64
	for _, i := range s.entrySite[from:to] {
		if s.slots[i] != none {
			return slope, true
		}
		open += s.sites[i].open
	}
	after = slope - math.Abs(m.rate)*open
	if after <= feasible/2 {
		return slope, true
	}
	for _, i := range s.entrySite[from:to] {
		s.drift(i).rate -= sign * m.rate
		s.sites[i].residual += sign * m.rate * now // so that it is the same now
		s.events.push(s.siteTime(i, now), ^i)
	}
	r.inner += int32(sign) * (to - from)
	r.inside += sign * open
	r.outer, r.upTo = r.inner, r.inside
	s.events.push(max(s.rowTime(m), now), k)
	return after, false
}
