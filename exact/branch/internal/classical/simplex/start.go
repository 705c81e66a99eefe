package simplex

import "slices"

// Start is what a node keeps of its vertex, beside the multipliers, for the nodes below it to begin
// from. Those have some of its customers and sites, in the same order. The zero value is a start too.
type Start struct {
	customers []rowStart
	limits    rowStart
	sites     []siteStart
}

type rowStart struct {
	customer             int32
	downWeight, upWeight float32
	free                 bool
}

type siteStart struct {
	id          int32
	weight      float32
	basic, open bool
}

// Save returns the present vertex as a start.
func (s *Solver) Save() Start {
	start := func(r *row, customer int32) rowStart {
		return rowStart{customer, float32(r.downWeight), float32(r.upWeight), r.slot != none}
	}
	to := Start{make([]rowStart, s.limits()), start(&s.rows[s.limits()], none), make([]siteStart, len(s.sites))}
	for j := range to.customers {
		to.customers[j] = start(&s.rows[j], s.nd.Row(j).Customer)
	}
	for i, st := range s.sites {
		to.sites[i] = siteStart{s.nd.ID(i), float32(st.weight), s.slots[i] != none, st.open > 0.5}
	}
	return to
}

// skipTo drops the items before the one that is wanted, and returns that, or else the zero value.
func skipTo[T any](items *[]T, wanted func(T) bool) (item T) {
	if k := slices.IndexFunc(*items, wanted); k >= 0 {
		item, *items = (*items)[k], (*items)[k:]
	}
	return item
}
