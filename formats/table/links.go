package table

import (
	"math"

	"uflh/internal/grow"
)

// linkReader reads a table with a row for each pair.
type linkReader struct {
	*pairs
	customerColumns, siteColumns                  []int
	customerAttributes, siteAttributes            []attributeColumn
	valueColumn, preferenceColumn, distanceColumn int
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
	if len(l.row) == 0 {
		return nil, s.errorf(0, "no row has a number%s", l.value.label)
	}
	h.report(len(l.row))
	if l.blanks > 0 {
		s.notef("%s: %d of its rows hold no number%s, so the customer would never go to that site", s.name, l.blanks, l.value.label)
	}
	return l.pairs, nil
}

func (h *header) newLinkReader() *linkReader {
	p := &pairs{sheet: h.sheet, customers: newNameList(h.sheet, Customers), sites: newNameList(h.sheet, Sites), value: h.numbers(h.valueField())}
	p.asDistance = columnsFlag(h.choice(Distance, h.column(h.valueField())))
	l := &linkReader{
		pairs: p, customerColumns: h.fields[Customer], siteColumns: h.fields[Site], valueColumn: h.fields[h.valueField()][0], distanceColumn: -1,
		customerAttributes: h.attributeColumns(p.customers, Demand, UnservedCost), siteAttributes: h.attributeColumns(p.sites, FixedCost, Capacity),
	}
	for _, field := range []Field{Preference, Score} {
		if h.has(field) {
			p.preference, l.preferenceColumn = h.numbers(field), h.fields[field][0]
		}
	}
	if !h.has(Distance) {
		return l
	}
	switch column := h.fields[Distance][0]; {
	case column == l.valueColumn:
		p.distance = p.value
	case column == l.preferenceColumn && p.preference != nil:
		p.distance = p.preference
	default:
		p.distance, l.distanceColumn = h.numbers(Distance), column
	}
	p.distanceUnit = distanceUnit(h.heading(Distance))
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
	switch {
	case err != nil:
		return err
	case len(r.cells) <= l.valueColumn && s.separator != 0:
		return s.errorf(r.number, "the row ends before its %s", l.value.field)
	case isMissing(r.at(l.valueColumn).text), l.distance != nil && l.distance == l.preference && isMissing(r.at(l.preferenceColumn).text):
		l.blanks++
		return nil
	case l.preference != nil:
		err = l.preference.add(r.number, r.at(l.preferenceColumn))
	}
	if err == nil && l.distanceColumn >= 0 {
		if c := r.at(l.distanceColumn); isMissing(c.text) {
			l.distance.values = grow.Append(l.distance.values, math.NaN())
		} else {
			err = l.distance.add(r.number, c)
		}
	}
	if err != nil {
		return err
	}
	return l.add(customer, site, r.number, r.at(l.valueColumn))
}
