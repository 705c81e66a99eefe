package table

import (
	"cmp"
	"slices"

	"uflh/formats/internal/grid"
	"uflh/internal/grow"
	"uflh/internal/memory"
)

// maxPairs bounds the pairs of a site and a customer that tables may give or imply.
const maxPairs = 250_000_000

// pairs is what a table of links or a wide matrix says about pairs of a customer
// and a site. The slices run in parallel.
type pairs struct {
	sheet            *sheet
	header           *header // nil in a matrix
	customers, sites *nameList
	customer, site   []int32
	row              []int32
	value            *numbers // the cost, or whatever a matrix holds
	preference       *numbers // a preference or a score; may be nil
	distance         *numbers // may be nil, or one of the two above
	distanceUnit     string   // as a heading names it
	asDistance       string   // the setting that takes the values for distances

	wide       bool
	unnamed    bool   // the rows of a matrix are numbered
	corner     string // the cell above a matrix's row names
	title      string // that, with the name of its file or sheet
	blanks     int    // pairs that are marked as no link
	unlessHalf error  // a short row or a dash, which only half a square table explains
}

// add adds a pair, unless its cell says that there is no link. A dash is 0 between a place and itself.
func (p *pairs) add(customer, site int32, row int, value grid.Cell) (added bool) {
	if len(p.row) == cap(p.row) || len(p.row) == maxPairs {
		p.checkRoom(row, 2*(12+8*len(p.columns())))
	}
	if value.Text == "" || value.Text[0] < '0' || value.Text[0] > '9' {
		switch dash := grid.IsDash(value.Text); {
		case dash && p.customers.names[customer] == p.sites.names[site]:
			value = grid.Cell{Text: "0"}
		case dash && !slices.Contains(p.sheet.options.NoRoute, grid.Readable(value.Text)) && p.unlessHalf == nil:
			p.unlessHalf = p.sheet.errorf(row, "the %s %q%s is not a number; if it means that there is no route, "+
				"give --no-route %[2]q", p.value.field, grid.Readable(value.Text), p.value.label)
			fallthrough
		case dash, grid.IsMissing(value.Text), slices.Contains(p.sheet.options.NoRoute, value.Text):
			p.blanks++
			return false
		}
	}
	p.customer, p.site = grow.Append(p.customer, customer), grow.Append(p.site, site)
	p.row = grow.Append(p.row, int32(row))
	p.value.add(row, value)
	return true
}

// checkRoom refuses to go on where so many more bytes for each pair are not to be had.
func (p *pairs) checkRoom(row, bytes int) {
	if len(p.row) >= maxPairs {
		p.sheet.refuse(row, "more than %d pairs", maxPairs)
	}
	p.sheet.check(row, memory.Check(say("a table of over %d pairs", len(p.row)), int64(bytes)*int64(len(p.row))))
}

// columns returns the numbers that each pair has, each once.
func (p *pairs) columns() []*numbers {
	return only(distinct([]*numbers{p.value, p.preference, p.distance}), func(n *numbers) bool { return n != nil })
}

// drop removes the pairs that pass a test.
func (p *pairs) drop(test func(k int) bool) {
	kept, columns := 0, p.columns()
	for k := range p.row {
		if test(k) {
			continue
		}
		p.customer[kept], p.site[kept], p.row[kept] = p.customer[k], p.site[k], p.row[k]
		for _, n := range columns {
			n.values[kept] = n.values[k]
		}
		kept++
	}
	p.customer, p.site, p.row = p.customer[:kept], p.site[:kept], p.row[:kept]
	for _, n := range columns {
		n.values = n.values[:kept]
	}
}

// report notes what the table holds.
func (p *pairs) report() {
	s := p.sheet
	if len(p.row) == 0 {
		s.refuse(0, "no pair of a customer and a site has a %s%s", p.value.field, p.value.label)
	}
	if p.blanks > 0 {
		s.notef("%s: %d of its %s hold no number%s, so the customer would never go to that site",
			s.name, p.blanks, map[bool]string{true: "cells", false: "rows"}[p.wide], p.value.label)
	}
}

// mentions reports whether the pairs may have a site or customer of this name.
func (p *pairs) mentions(role Role, name string) bool {
	return slices.ContainsFunc([]*nameList{p.sites, p.customers}, func(list *nameList) bool {
		_, known := list.index[name]
		return known && (list.role == role || list.role == "")
	})
}

// grouped is pairs, renumbered by the final lists of names, with an index.
type grouped struct {
	*pairs
	pairIndex
}

// pairIndex finds pairs by customer and site.
type pairIndex struct {
	start  []int32 // customer j's pairs are order[start[j]:start[j+1]], in the order of their sites
	order  []int32
	siteOf []int32 // by pair
}

func (x pairIndex) of(customer int) []int32 { return x.order[x.start[customer]:x.start[customer+1]] }

func (x pairIndex) find(customer, site int) (pair int32, found bool) {
	own := x.of(customer)
	if site < len(own) && int(x.siteOf[own[site]]) == site { // as in every full list
		return own[site], true
	}
	at, found := slices.BinarySearchFunc(own, site, func(k int32, site int) int { return int(x.siteOf[k]) - site })
	if !found {
		return 0, false
	}
	return own[at], true
}

func (p *pairs) group(sites, customers *nameList) *grouped {
	siteNumbers, customerNumbers := p.sites.numbersIn(sites), p.customers.numbersIn(customers)
	p.checkRoom(0, 20) // for the index and the lists
	g := &grouped{p, pairIndex{make([]int32, len(customers.names)+1), make([]int32, len(p.row)), p.site}}
	for k := range p.row {
		p.site[k], p.customer[k] = siteNumbers[p.site[k]], customerNumbers[p.customer[k]]
		g.start[p.customer[k]+1]++
	}
	for j := range customers.names {
		g.start[j+1] += g.start[j]
	}
	next := slices.Clone(g.start)
	for k, j := range p.customer {
		g.order[next[j]] = int32(k)
		next[j]++
	}
	p.customer = nil
	g.dropRepeats(sites, customers)
	return g
}

// dropRepeats sorts each customer's pairs, and keeps one of each that is given twice with the same values.
func (g *grouped) dropRepeats(sites, customers *nameList) {
	kept, repeats := g.order[:0], 0
	for j, name := range customers.names {
		own := g.of(j)
		slices.SortFunc(own, func(a, b int32) int { return cmp.Or(int(g.site[a]-g.site[b]), int(a-b)) })
		g.start[j] = int32(len(kept))
		for at, k := range own {
			if at == 0 || g.site[k] != g.site[kept[len(kept)-1]] {
				kept = append(kept, k)
				continue
			}
			first := kept[len(kept)-1]
			for _, n := range []*numbers{g.value, g.preference} {
				if n != nil && n.values[k] != n.values[first] {
					pair := say("customer %.60q and site %.60q", name, sites.names[g.site[k]])
					g.sheet.refuse(int(g.row[k]), "%s are given twice: the %s is %v here, but %v in row %d",
						pair, n.field, n.values[k], n.values[first], g.row[first])
				}
			}
			if repeats == 0 {
				g.sheet.notef("%s: row %d repeats row %d; such repeats count once", g.sheet.name, g.row[k],
					g.row[first])
			}
			repeats++
		}
	}
	g.start[len(customers.names)], g.order = int32(len(kept)), kept
}
