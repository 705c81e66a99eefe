package table

import (
	"slices"

	"uflh/formats/internal/grid"
)

// This file completes a table of distances between the same places, of which people give only
// one direction, or leave out each place's way to itself.

// square numbers the names of both ends alike.
type square struct {
	names      []string // the customers', then those of the other sites
	sitePlaces []int32
	shared     int  // names that are at both ends
	oneWay     bool // many pairs of two places have a value other than 0, and none in both directions
	half       bool // and all do
}

func (p *pairs) square() square {
	q := square{names: slices.Concat(p.customers.names, only(p.sites.names, not(p.customers.has)))}
	n, next := len(q.names), int32(len(p.customers.names))
	for _, name := range p.sites.names {
		place, found := p.customers.index[name]
		if found {
			q.shared++
		} else {
			place, next = next, next+1
		}
		q.sitePlaces = append(q.sitePlaces, place)
	}
	if n < 3 || q.shared < n-2 || 4*len(p.row) < n*(n-1) {
		return q
	}
	seen, count := make([]bool, n*n), 0
	for k, value := range p.value.values {
		switch a, b := int(p.customer[k]), int(q.sitePlaces[p.site[k]]); {
		case a == b || value == 0 || seen[a*n+b]:
		case seen[b*n+a]:
			return q
		default:
			seen[a*n+b], count = true, count+1
		}
	}
	q.oneWay, q.half = count > 0, 2*count == n*(n-1)
	return q
}

// isSymmetric reports whether it makes no difference which end of a matrix is the customer.
func (p *pairs) isSymmetric() bool {
	q := p.square()
	if q.half || q.shared < len(q.names) {
		return q.half && p.distance != nil && p.options.Gaps != "keep"
	}
	index := newPairIndex(len(q.names), p.customer, each(p.site, func(i int32) int32 { return q.sitePlaces[i] }))
	for k, value := range p.value.values {
		back, found := index.find(int(index.siteOf[k]), int(p.customer[k]))
		if !found || p.value.values[back] != value {
			return false
		}
	}
	return true
}

// fillGaps adds the way back where half a square is given, and a 0 where no place has a pair with itself.
// Where more than that is lacking, it asks.
func (p *pairs) fillGaps() {
	q := p.square()
	applies := q.shared > 0 && p.options.Gaps != "keep" && !p.unnamed && (p.holdsCosts() || p.distance == p.value) &&
		(p.preference == nil || p.preference == p.distance)
	if !applies || !q.half {
		check(p.unlessHalf)
	}
	if !applies {
		return
	}
	selves, priced := 0, false
	for k, j := range p.customer {
		if q.sitePlaces[p.site[k]] == j {
			selves, priced = selves+1, priced || p.value.values[k] != 0
		}
	}
	customers, sites := len(p.customers.names), len(p.sites.names)
	sameKind := !grid.IsNumber(q.names[0]) || p.distance != nil && customers == sites // numbers may be shared by chance
	selfless := selves == 0 && q.shared == min(customers, sites) && q.shared > 1
	complete := q.half || selfless && len(p.row) == customers*sites-q.shared
	ordinary := (p.distance != nil || !priced) && (sameKind || q.shared > 2 && (p.isMatrix() || !q.half))
	switch {
	case p.options.Gaps == "fill", complete && ordinary:
	case complete, sameKind && (q.oneWay || selfless):
		p.ask(0, "both ends have the same names, but not every pair is given",
			when("a place is at 0 from itself, and a way given in one direction holds for both", "--gaps", "fill"),
			when("a customer never goes to a site that it has no number for", "--gaps", "keep"))
	default:
		return
	}
	p.fill(q)
}

// fill adds the pairs of each place with itself, and in a table that goes one way the reverse of each pair.
func (p *pairs) fill(q square) {
	if q.oneWay {
		p.drop(func(k int) bool { return p.value.values[k] == 0 && q.sitePlaces[p.site[k]] != p.customer[k] })
		p.note("it gives each pair in one direction, which is read as holding for both")
	}
	customerOf, siteOf := p.customers.enterPlaces(q), p.sites.enterPlaces(q)
	add := func(a, b, row int32, value func(*numbers) float64) {
		if customerOf[a] >= 0 && siteOf[b] >= 0 {
			p.customer, p.site, p.row = append(p.customer, customerOf[a]), append(p.site, siteOf[b]), append(p.row, row)
			for _, n := range p.measures() {
				n.values = append(n.values, value(n))
			}
		}
	}
	hasSelf := make([]bool, len(q.names))
	for k := range len(p.row) {
		if a, b := p.customer[k], q.sitePlaces[p.site[k]]; a == b {
			hasSelf[a] = true
		} else if q.oneWay {
			add(b, a, p.row[k], func(n *numbers) float64 { return n.values[k] })
		}
	}
	for a, has := range hasSelf {
		if !has {
			add(int32(a), int32(a), 0, func(*numbers) float64 { return 0 })
			p.note("both ends have the same names, so each place is at 0 from itself (--gaps keep leaves that out)")
		}
	}
}

// enterPlaces returns the number of each place in the list, or -1. In a table that goes one way it
// adds those that are lacking, unless a table of sites or customers lacks them too.
func (list *nameList) enterPlaces(q square) []int32 {
	table := list.sheet.places[list.role]
	return each(q.names, func(name string) int32 {
		if list.has(name) {
			return list.index[name]
		} else if q.oneWay && (table == nil || table.has(name)) {
			return list.append(name, 0)
		}
		return -1
	})
}
