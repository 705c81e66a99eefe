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
	shared     int // names that are at both ends
}

func (p *pairs) square() square {
	q := square{names: slices.Clip(p.customers.names)}
	for _, name := range p.sites.names {
		place, found := p.customers.index[name]
		if found {
			q.shared++
		} else {
			place, q.names = int32(len(q.names)), append(q.names, name)
		}
		q.sitePlaces = append(q.sitePlaces, place)
	}
	return q
}

// oneWay counts the pairs of two places with a value other than 0. It is 0 if any stands
// in both directions, or if they are too few to be half a square.
func (q square) oneWay(p *pairs) (count int) {
	n := len(q.names)
	if n < 3 || q.shared < n-2 || 4*len(p.row) < n*(n-1) {
		return 0
	}
	seen := make([]bool, n*n)
	for k, value := range p.value.values {
		a, b := int(p.customer[k]), int(q.sitePlaces[p.site[k]])
		if a == b || value == 0 || seen[a*n+b] {
			continue
		}
		if seen[b*n+a] {
			return 0
		}
		seen[a*n+b], count = true, count+1
	}
	return count
}

func (q square) isHalf(p *pairs) bool {
	return len(q.names) > 2 && 2*q.oneWay(p) == len(q.names)*(len(q.names)-1)
}

// isSymmetric reports whether it makes no difference which end is the customer.
func (p *pairs) isSymmetric() bool {
	const most = 4_000_000
	q := p.square()
	if q.isHalf(p) || q.shared < len(q.names) || len(p.row) > most {
		return q.isHalf(p) && p.sheet.options.Gaps != "keep"
	}
	values := make(map[[2]int32]float64, len(p.row))
	for k, value := range p.value.values {
		values[[2]int32{p.customer[k], q.sitePlaces[p.site[k]]}] = value
	}
	for pair, value := range values {
		if back, found := values[[2]int32{pair[1], pair[0]}]; !found || back != value {
			return false
		}
	}
	return true
}

// fillGaps adds the way back where half a square is given, and a 0 where no place has a pair with itself.
// Where more than that is lacking, it asks.
func (p *pairs) fillGaps() {
	s, q := p.sheet, p.square()
	if q.shared == 0 || s.options.Gaps == "keep" || p.unnamed || !p.holdsCosts() && p.distance != p.value ||
		p.preference != nil && p.preference != p.distance {
		check(p.unlessHalf)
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
	half, oneWay := q.isHalf(p), q.oneWay(p) > 0
	selfless := selves == 0 && q.shared == min(customers, sites) && q.shared > 1
	complete := half || selfless && len(p.row) == customers*sites-q.shared
	ordinary := (p.distance != nil || !priced) && (sameKind || q.shared > 2 && (p.wide || !half))
	switch {
	case !half && p.unlessHalf != nil:
		check(p.unlessHalf)
	case s.options.Gaps == "fill", complete && ordinary:
	case complete, sameKind && (oneWay || selfless):
		s.ask(0, "both ends have the same names, but not every pair is given",
			when("a place is at 0 from itself, and a way given in one direction holds for both", "--gaps", "fill"),
			when("a customer never goes to a site that it has no number for", "--gaps", "keep"))
	default:
		return
	}
	p.fill(q, oneWay)
}

// fill adds the pairs of each place with itself, and if mirrored the reverse of each pair.
func (p *pairs) fill(q square, mirrored bool) {
	s := p.sheet
	if mirrored {
		p.drop(func(k int) bool { return p.value.values[k] == 0 && q.sitePlaces[p.site[k]] != p.customer[k] })
		s.notef("%s: it gives each pair in one direction, which is read as holding for both", s.name)
	}
	customerOf, siteOf := p.customers.enterPlaces(q.names, mirrored), p.sites.enterPlaces(q.names, mirrored)
	add := func(a, b, row int32, value func(*numbers) float64) {
		if customerOf[a] >= 0 && siteOf[b] >= 0 {
			p.customer, p.site, p.row = append(p.customer, customerOf[a]), append(p.site, siteOf[b]), append(p.row, row)
			for _, n := range p.columns() {
				n.values = append(n.values, value(n))
			}
		}
	}
	hasSelf := make([]bool, len(q.names))
	for k := range len(p.row) {
		if a, b := p.customer[k], q.sitePlaces[p.site[k]]; a == b {
			hasSelf[a] = true
		} else if mirrored {
			add(b, a, p.row[k], func(n *numbers) float64 { return n.values[k] })
		}
	}
	for a, has := range hasSelf {
		if !has {
			add(int32(a), int32(a), 0, func(*numbers) float64 { return 0 })
		}
	}
	if slices.Contains(hasSelf, false) {
		s.notef("%s: both ends have the same names, so each place is at 0 from itself (--gaps keep leaves that out)",
			s.name)
	}
	if p.wide {
		p.blanks = max(0, len(p.customers.names)*len(p.sites.names)-len(p.row))
	}
}

// enterPlaces returns the number of each name in the list, or -1. If told to, it adds those that
// are lacking, unless a table of sites or customers lacks them too.
func (list *nameList) enterPlaces(names []string, add bool) (numbers []int32) {
	table := list.sheet.tableOf(list.role)
	for _, name := range names {
		k, found := list.numberOf(name)
		if _, listed := table.numberOf(name); !found && add && (listed || table == nil) {
			k, found = int(list.append(name, 0)), true
		}
		if !found {
			k = -1
		}
		numbers = append(numbers, int32(k))
	}
	return numbers
}
