package simplex

import (
	"math"

	"uflh/exact/branch/internal/buffer"
	"uflh/exact/branch/internal/problem"
)

// Load takes on a classical node, and begins from its multipliers. Any finite ones will do.
func (s *Solver) Load(nd *problem.Node, m *problem.Multipliers, from Start) {
	s.nd, s.sites = nd, s.sites[:0]
	s.copyLists()
	for _, fixed := range nd.Fixed().All() {
		s.sites = append(s.sites, site{residual: fixed, upper: 1})
	}
	s.listColumns()
	s.fit(len(s.rows), len(s.sites))
	s.suspects, s.bound = s.suspects[:0], 0
	s.placeLimits(-m.Prices.Rows[0], from.limits)
	for j, value := range m.Values {
		start := skipTo(&from.customers, func(r rowStart) bool { return r.customer == nd.Row(j).Customer })
		s.place(&s.rows[j], value, start)
	}
	s.slots = buffer.Zeroed(s.slots, len(s.sites)+1) // the fallback stops a step as a basic site does
	for i := range s.sites {
		s.placeSite(i, skipTo(&from.sites, func(st siteStart) bool { return st.id == nd.ID(i) }))
	}
	for j := range s.rows {
		r := &s.rows[j]
		r.inside = s.opening(r.start, r.inner)
		r.upTo = r.inside + s.opening(r.inner, r.outer)
		s.suspectRow(int32(j))
	}
	s.factor()
	s.Work += 4 * int64(len(s.entrySite))
}

func (s *Solver) copyLists() {
	s.rows, s.entrySite, s.entryCost = s.rows[:0], s.entrySite[:0], s.entryCost[:0]
	add := func(site int32, cost float64) {
		s.entrySite, s.entryCost = append(s.entrySite, site), append(s.entryCost, cost)
	}
	endRow := func(start int, fallback float64) {
		s.rows = append(s.rows, row{start: int32(start), end: int32(len(s.entrySite))})
		add(int32(s.nd.Sites()), fallback)
	}
	for j := range s.nd.Rows() {
		sites, costs := s.nd.List(j)
		start, fallback := len(s.entrySite), s.nd.Fallback(j)
		for k := 0; k < costs.Len() && costs.At(k) < fallback; k++ {
			add(sites.At(k), costs.At(k))
		}
		endRow(start, fallback)
	}
	start := len(s.entrySite)
	for i := range int32(s.nd.Sites()) {
		add(i, 0)
	}
	endRow(start, math.Inf(1))
}

func (s *Solver) listColumns() {
	s.columnStart = buffer.Zeroed(s.columnStart, len(s.sites)+3)
	for _, i := range s.entrySite {
		s.columnStart[i+2]++
	}
	for i := 2; i < len(s.columnStart); i++ {
		s.columnStart[i] += s.columnStart[i-1]
	}
	s.columns = buffer.Resize(s.columns, len(s.entrySite))
	for j, r := range s.rows {
		for e := r.start; e < r.end; e++ {
			next := &s.columnStart[s.entrySite[e]+1]
			s.columns[*next] = listing{int32(j), e}
			*next++
		}
	}
}

func (s *Solver) column(i int32) []listing { return s.columns[s.columnStart[i]:s.columnStart[i+1]] }

func (s *Solver) placeLimits(value float64, from rowStart) {
	least, most := s.nd.Limits()
	s.minOpen, s.maxOpen = float64(least), float64(most)
	if least <= 0 {
		s.minOpen, value = math.Inf(-1), min(value, 0)
	}
	if most >= len(s.sites) {
		s.maxOpen, value = math.Inf(1), max(value, 0)
	}
	r := &s.rows[s.limits()]
	r.value, r.inner, r.outer = value, r.end, r.end
	from.free = from.free && value != 0
	s.charge(r, from)
	s.atLeast, s.atMost = s.minOpen, s.maxOpen
	if r.value < 0 {
		s.atLeast, s.bound = s.maxOpen, r.value*s.maxOpen
	} else if r.value > 0 {
		s.atMost, s.bound = s.minOpen, r.value*s.minOpen
	}
}

// place finds a customer's ball.
func (s *Solver) place(r *row, value float64, from rowStart) {
	r.value = min(max(value, s.entryCost[r.start]), s.entryCost[r.end])
	for r.inner = r.start; s.entryCost[r.inner] < r.value; r.inner++ {
	}
	r.outer = r.inner
	if s.entryCost[r.inner] == r.value {
		r.outer, from.free = s.levelEnd(r, r.inner), false
	}
	s.charge(r, from)
	s.bound += r.value
}

func (s *Solver) charge(r *row, from rowStart) {
	r.downWeight, r.upWeight = max(float64(from.downWeight), 1), max(float64(from.upWeight), 1)
	r.slot = none
	if from.free {
		r.slot = 0 // until it is factored
	}
	for e := r.start; e < r.inner; e++ {
		s.sites[s.entrySite[e]].residual -= r.value - s.entryCost[e]
	}
}

// placeSite keeps a site basic if its residual is still 0.
func (s *Solver) placeSite(i int, from siteStart) {
	const slack = 1e-9 // what rounding may have made of 0, as a share of the residual's terms
	st := &s.sites[i]
	st.weight = max(float64(from.weight), leastWeight)
	level := math.Abs(st.residual) <= slack*(math.Abs(s.nd.Fixed().At(i))+math.Abs(s.Rho()))
	if level && from.open || !level && st.residual < 0 {
		st.open = 1
	}
	s.bound += min(st.residual, 0)
	if level && from.basic {
		st.residual = 0
	} else {
		s.slots[i] = none
	}
}
