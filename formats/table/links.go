package table

import (
	"math"

	"uflh/formats/internal/grid"
	"uflh/formats/internal/vocab"
	"uflh/internal/grow"
)

// linkReader reads a table with a row for each pair.
type linkReader struct {
	*pairs
	customerColumns, siteColumns       []int
	customerAttributes, siteAttributes []*attribute
	valueColumn                        int
	others                             []linkColumn
}

// linkColumn is a column of numbers beside the first of the value.
type linkColumn struct {
	*numbers
	column int
	sign   float64 // with which it adds to the value; 0 for another field
}

func readLinks(s *sheet) *pairs {
	h := readHeader(s)
	h.completeLinks()
	l := h.newLinkReader()
	h.eachRow(l.readRow)
	for _, term := range only(l.others, func(c linkColumn) bool { return c.sign != 0 }) {
		for k, value := range term.values {
			l.value.values[k] += term.sign * value
		}
	}
	h.report(len(l.row))
	return l.pairs
}

func (h *header) newLinkReader() *linkReader {
	field := h.valueField()
	k := h.column(field)
	p := &pairs{
		sheet: h.sheet, header: h, customers: newNameList(h.sheet, Customers), sites: newNameList(h.sheet, Sites),
		value: h.newNumbers(field, h.label(k)), asDistance: h.setting(vocab.Distance, k),
		distanceUnit: vocab.DistanceUnit(h.heading(vocab.Distance)),
	}
	l := &linkReader{
		pairs: p, customerColumns: h.fields[vocab.Customer], siteColumns: h.fields[vocab.Site], valueColumn: k,
		customerAttributes: h.attributeColumns(p.customers), siteAttributes: h.attributeColumns(p.sites),
	}
	other := func(field vocab.Field, column int, sign float64) *numbers {
		l.others = append(l.others, linkColumn{h.newNumbers(field, h.label(column)), column, sign})
		return l.others[len(l.others)-1].numbers
	}
	for _, column := range h.fields[field][1:] {
		other(field, column, h.sign(field, column))
	}
	for _, ranking := range only([]vocab.Field{vocab.Preference, vocab.Score}, h.has) {
		p.preference = other(ranking, h.column(ranking), 0)
	}
	switch {
	case !h.has(vocab.Distance):
	case h.heading(vocab.Distance) == h.heading(field):
		p.distance = p.value
	case h.heading(vocab.Distance) == h.heading(vocab.Preference):
		p.distance = p.preference
	default:
		p.distance = other(vocab.Distance, h.column(vocab.Distance), 0)
	}
	return l
}

func (l *linkReader) readRow(r grid.Row) {
	s := l.sheet
	nameless := r.At(l.customerColumns[0]).Text == "" || r.At(l.siteColumns[0]).Text == ""
	if nameless && s.skipTotal(&r) {
		return
	}
	customer := l.customers.enterRow(r, l.customerColumns, l.customerAttributes)
	site := l.sites.enterRow(r, l.siteColumns, l.siteAttributes)
	if len(r.Cells) <= l.valueColumn && s.separator != 0 {
		s.refuse(r.Number, "the row ends before its %s", l.value.field)
	}
	value := r.At(l.valueColumn)
	for _, other := range l.others {
		if other.numbers == l.distance && l.distance == l.preference && grid.IsMissing(r.At(other.column).Text) {
			value = grid.Cell{} // there is no route
		}
	}
	if !l.add(customer, site, r.Number, value) {
		return
	}
	for _, other := range l.others {
		c := r.At(other.column)
		if other.field == vocab.Distance && (grid.IsMissing(c.Text) || !c.IsNumber() && !s.options.needsDistances()) {
			other.values = grow.Append(other.values, math.NaN())
		} else {
			other.add(r.Number, c)
		}
	}
}
