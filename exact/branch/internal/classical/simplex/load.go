package simplex

import (
	"math"
	"slices"

	"uflh/exact/branch/internal/buffer"
)

// Problem is a classical node.
type Problem struct {
	Fixed            []float64 // by site
	MinOpen, MaxOpen int
	Customers        int
	// List returns a customer's sites by rising cost, and its fallback, which may be +Inf.
	List func(customer int) (sites []int32, costs []float64, fallback float64)
}

// Load takes on a problem. The names tell customers and sites apart, and should
// stay the same from a problem to those that start from it.
func (s *Solver) Load(p Problem, from *Start, customerName, siteName func(int) int32) {
	s.copyLists(p, customerName)
	s.fixed, s.sites = s.fixed[:0], s.sites[:0]
	for i, fixed := range p.Fixed {
		fixed = perturbed(fixed, ^uint64(siteName(i)))
		s.fixed = append(s.fixed, fixed)
		weight := max(float64(from.Sites[i].weight), leastWeight)
		s.sites = append(s.sites, site{residual: fixed, upper: 1, weight: weight})
	}
	s.listColumns()
	s.fit(len(s.rows), len(s.sites))
	s.suspects, s.bound = s.suspects[:0], 0
	s.placeLimits(p, from.Limits)
	for j, start := range from.Customers {
		s.place(&s.rows[j], start)
	}
	s.placeSites(from.Sites)
	for j := range s.rows {
		r := &s.rows[j]
		r.inside = s.opening(r.start, r.inner)
		r.upTo = r.inside + s.opening(r.inner, r.outer)
		s.suspectRow(int32(j))
	}
	s.factor()
	s.Work += 4 * int64(len(s.entrySite))
}

func (s *Solver) copyLists(p Problem, name func(int) int32) {
	s.rows, s.entrySite, s.entryCost = s.rows[:0], s.entrySite[:0], s.entryCost[:0]
	endRow := func(start int, fallback float64) {
		s.rows = append(s.rows, row{start: int32(start), end: int32(len(s.entrySite))})
		s.entrySite, s.entryCost = append(s.entrySite, int32(len(p.Fixed))), append(s.entryCost, fallback)
	}
	for j := range p.Customers {
		sites, costs, fallback := p.List(j)
		start, salt, floor := len(s.entrySite), uint64(name(j)), math.Inf(-1)
		fallback = perturbed(fallback, salt)
		for k, cost := range costs {
			floor = max(floor, perturbed(cost, salt))
			if floor >= fallback {
				break
			}
			s.entrySite, s.entryCost = append(s.entrySite, sites[k]), append(s.entryCost, floor)
		}
		endRow(start, fallback)
	}
	start := len(s.entrySite)
	for i := range p.Fixed {
		s.entrySite, s.entryCost = append(s.entrySite, int32(i)), append(s.entryCost, 0)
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
	s.columns = slices.Grow(s.columns[:0], len(s.entrySite))[:len(s.entrySite)]
	for j, r := range s.rows {
		for e := r.start; e < r.end; e++ {
			next := &s.columnStart[s.entrySite[e]+1]
			s.columns[*next] = listing{int32(j), e}
			*next++
		}
	}
}

func (s *Solver) column(i int32) []listing { return s.columns[s.columnStart[i]:s.columnStart[i+1]] }

func (s *Solver) placeLimits(p Problem, from RowStart) {
	s.minOpen, s.maxOpen = float64(p.MinOpen), float64(p.MaxOpen)
	if p.MinOpen <= 0 {
		s.minOpen, from.Value = math.Inf(-1), min(from.Value, 0)
	}
	if p.MaxOpen >= len(p.Fixed) {
		s.maxOpen, from.Value = math.Inf(1), max(from.Value, 0)
	}
	r := &s.rows[s.limits()]
	r.inner, r.outer = r.end, r.end
	from.free = from.free && from.Value != 0
	s.charge(r, from)
	s.atLeast, s.atMost = s.minOpen, s.maxOpen
	if r.value < 0 {
		s.atLeast, s.bound = s.maxOpen, r.value*s.maxOpen
	} else if r.value > 0 {
		s.atMost, s.bound = s.minOpen, r.value*s.minOpen
	}
}

// place finds a customer's ball.
func (s *Solver) place(r *row, from RowStart) {
	from.Value = min(max(from.Value, s.entryCost[r.start]), s.entryCost[r.end])
	for r.inner = r.start; s.entryCost[r.inner] < from.Value; r.inner++ {
	}
	r.outer = r.inner
	if s.entryCost[r.inner] == from.Value {
		r.outer, from.free = s.levelEnd(r, r.inner), false
	}
	s.charge(r, from)
	s.bound += r.value
}

func (s *Solver) charge(r *row, from RowStart) {
	r.value, r.downWeight, r.upWeight = from.Value, max(float64(from.downWeight), 1), max(float64(from.upWeight), 1)
	r.slot = none
	if from.free {
		r.slot = 0 // until it is factored
	}
	for e := r.start; e < r.inner; e++ {
		s.sites[s.entrySite[e]].residual -= r.value - s.entryCost[e]
	}
}

// placeSites keeps the sites basic whose residuals are still 0.
func (s *Solver) placeSites(from []SiteStart) {
	const slack = 1e-9 // what rounding may have made of 0, as a share of the residual's terms

	s.slots = buffer.Zeroed(s.slots, len(s.sites)+1) // the fallback stops a step as a basic site does
	for i, start := range from {
		st := &s.sites[i]
		size := math.Abs(s.fixed[i]) + math.Abs(s.Rho())
		level := math.Abs(st.residual) <= slack*size
		if level && start.open || !level && st.residual < 0 {
			st.open = 1
		}
		s.bound += min(st.residual, 0)
		if level && start.basic {
			st.residual = 0
		} else {
			s.slots[i] = none
		}
	}
}
