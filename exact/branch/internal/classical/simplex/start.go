package simplex

import "slices"

// Start is where to begin. Any finite values will do, and the rest may be zero.
// What Save leaves in it for one problem is a good start for a similar one.
type Start struct {
	Customers []RowStart
	Limits    RowStart // its value is −ρ
	Sites     []SiteStart
}

// RowStart is a row's part of a start.
type RowStart struct {
	Value                float64
	downWeight, upWeight float32
	free                 bool
}

// SiteStart is a site's part of a start.
type SiteStart struct {
	weight      float32
	basic, open bool
}

// Save overwrites a start with the present vertex.
func (s *Solver) Save(to *Start) {
	start := func(r *row) RowStart {
		return RowStart{r.value, float32(r.downWeight), float32(r.upWeight), r.slot != none}
	}
	to.Customers, to.Sites = slices.Grow(to.Customers[:0], len(s.rows)), slices.Grow(to.Sites[:0], len(s.sites))
	for j := range s.limits() {
		to.Customers = append(to.Customers, start(&s.rows[j]))
	}
	to.Limits = start(&s.rows[s.limits()])
	for i, st := range s.sites {
		to.Sites = append(to.Sites, SiteStart{float32(st.weight), s.slots[i] != none, st.open > 0.5})
	}
}
