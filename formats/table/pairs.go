package table

import (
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
	*sheet
	header           *header // nil in a matrix
	customers, sites *nameList
	customer, site   []int32
	row              []int32
	value            *numbers // the cost, or whatever a matrix holds
	preference       *numbers // a preference or a score; may be nil
	distance         *numbers // may be nil, or one of the two above
	distanceUnit     string   // as a heading names it
	index            pairIndex

	called     string // the value's heading, or a matrix's corner with the name of its file or sheet
	corner     string // the cell above a matrix's row names
	unnamed    bool   // the rows of a matrix are numbered
	blanks     int    // pairs that are marked as no link
	unlessHalf error  // a short row or a dash, which only half a square table explains
}

func (s *sheet) newPairs(value *numbers) *pairs {
	return &pairs{sheet: s, value: value, customers: newNameList(s, ""), sites: newNameList(s, "")}
}

func (p *pairs) isMatrix() bool { return p.header == nil }

// add adds a pair, unless its cell says that there is no link. A dash is 0 between a place and itself.
func (p *pairs) add(customer, site int32, row int, value grid.Cell) (added bool) {
	if len(p.row) == cap(p.row) || len(p.row) == maxPairs {
		p.checkRoom(row, 2*(12+8*len(p.measures())))
	}
	if value.Text == "" || value.Text[0] < '0' || value.Text[0] > '9' {
		switch dash := grid.IsDash(value.Text); {
		case dash && p.customers.names[customer] == p.sites.names[site]:
			value = grid.Cell{Text: "0"}
		case dash && !slices.Contains(p.options.NoRoute, value.Text) && p.unlessHalf == nil:
			p.unlessHalf = p.errorf(row, "the %s %q%s is not a number; if it means that there is no route, "+
				"give --no-route %[2]q", p.value.field, value.Text, p.value.label)
			fallthrough
		case dash, grid.IsMissing(value.Text), slices.Contains(p.options.NoRoute, value.Text):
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
		p.refuse(row, "more than %d pairs", maxPairs)
	}
	p.check(row, memory.Check(say("a table of over %d pairs", len(p.row)), int64(bytes)*int64(len(p.row))))
}

// measures returns the numbers that each pair has, each once.
func (p *pairs) measures() []*numbers {
	return only(distinct([]*numbers{p.value, p.preference, p.distance}), func(n *numbers) bool { return n != nil })
}

// drop removes the pairs that pass a test.
func (p *pairs) drop(test func(k int) bool) {
	kept, measures := 0, p.measures()
	for k := range p.row {
		if test(k) {
			continue
		}
		p.customer[kept], p.site[kept], p.row[kept] = p.customer[k], p.site[k], p.row[k]
		for _, n := range measures {
			n.values[kept] = n.values[k]
		}
		kept++
	}
	p.customer, p.site, p.row = p.customer[:kept], p.site[:kept], p.row[:kept]
	for _, n := range measures {
		n.values = n.values[:kept]
	}
}

// report notes what the table holds.
func (p *pairs) report() {
	if len(p.row) == 0 {
		p.refuse(0, "no pair of a customer and a site has a %s%s", p.value.field, p.value.label)
	}
	if p.missing() > 0 {
		p.note("%d of its %s hold no number%s, so the customer would never go to that site",
			p.missing(), map[bool]string{true: "cells", false: "rows"}[p.isMatrix()], p.value.label)
	}
}

// missing counts the cells or rows that say that there is no link.
func (p *pairs) missing() int {
	if p.isMatrix() {
		return len(p.customers.names)*len(p.sites.names) - len(p.row)
	}
	return p.blanks
}
