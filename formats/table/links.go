package table

import (
	"math"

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

func readLinks(s *sheet) (*pairs, error) {
	h, err := readHeader(s)
	if err != nil {
		return nil, err
	}
	if err := h.completeLinks(); err != nil {
		return nil, err
	}
	l := h.newLinkReader()
	if err := h.eachRow(l.readRow); err != nil {
		return nil, err
	}
	for _, term := range only(l.others, func(c linkColumn) bool { return c.sign != 0 }) {
		for k, value := range term.values {
			l.value.values[k] += term.sign * value
		}
	}
	h.report(len(l.row))
	return l.pairs, nil
}

func (h *header) newLinkReader() *linkReader {
	field := h.valueField()
	k := h.column(field)
	p := &pairs{
		sheet: h.sheet, header: h, customers: newNameList(h.sheet, Customers), sites: newNameList(h.sheet, Sites),
		value: h.newNumbers(field, h.label(k)), asDistance: h.setting(distanceField, k),
		distanceUnit: distanceUnit(h.heading(distanceField)),
	}
	l := &linkReader{
		pairs: p, customerColumns: h.fields[customerField], siteColumns: h.fields[siteField], valueColumn: k,
		customerAttributes: h.attributeColumns(p.customers), siteAttributes: h.attributeColumns(p.sites),
	}
	other := func(field fieldID, column int, sign float64) *numbers {
		l.others = append(l.others, linkColumn{h.newNumbers(field, h.label(column)), column, sign})
		return l.others[len(l.others)-1].numbers
	}
	for _, column := range h.fields[field][1:] {
		other(field, column, h.sign(field, column))
	}
	for _, ranking := range only([]fieldID{preferenceField, scoreField}, h.has) {
		p.preference = other(ranking, h.column(ranking), 0)
	}
	switch {
	case !h.has(distanceField):
	case h.heading(distanceField) == h.heading(field):
		p.distance = p.value
	case h.heading(distanceField) == h.heading(preferenceField):
		p.distance = p.preference
	default:
		p.distance = other(distanceField, h.column(distanceField), 0)
	}
	return l
}

func (l *linkReader) readRow(r row) error {
	s := l.sheet
	if r.at(l.customerColumns[0]).text == "" || r.at(l.siteColumns[0]).text == "" {
		if total, err := s.skipTotal(&r); total || err != nil {
			return err
		}
	}
	customer, err := l.customers.enterRow(r, l.customerColumns, l.customerAttributes)
	if err != nil {
		return err
	}
	site, err := l.sites.enterRow(r, l.siteColumns, l.siteAttributes)
	if err != nil {
		return err
	}
	if len(r.cells) <= l.valueColumn && s.separator != 0 {
		return s.errorf(r.number, "the row ends before its %s", l.value.field)
	}
	value := r.at(l.valueColumn)
	for _, other := range l.others {
		if other.numbers == l.distance && l.distance == l.preference && isMissing(r.at(other.column).text) {
			value = cell{} // there is no route
		}
	}
	added, err := l.add(customer, site, r.number, value)
	for _, other := range l.others {
		switch c := r.at(other.column); {
		case !added || err != nil:
		case other.field == distanceField && (isMissing(c.text) || !c.isNumber() && !s.options.needsDistances()):
			other.values = grow.Append(other.values, math.NaN())
		default:
			err = other.add(r.number, c)
		}
	}
	return err
}
