package table

import (
	"math"

	"uflh/formats/internal/grid"
	"uflh/formats/internal/vocab"
	"uflh/internal/grow"
)

// readLinks reads a table with a row for each pair.
func readLinks(s *sheet) *pairs {
	h := readHeader(s)
	h.completeLinks()
	p, others := h.newLinks()
	h.eachRow(func(r grid.Row) { p.readLink(r, others) })
	for _, term := range only(others, func(n *numbers) bool { return n.field == p.value.field }) {
		for k, value := range term.values {
			p.value.values[k] += term.column.sign() * value
		}
	}
	h.report(len(p.row))
	return p
}

// newLinks returns empty links, and their columns of numbers beside the first of the value.
func (h *header) newLinks() (p *pairs, others []*numbers) {
	var all []*numbers
	add := func(field vocab.Field, c column) *numbers {
		all = append(all, h.newNumbers(field, c, c.label()))
		return all[len(all)-1]
	}
	value := h.valueField()
	for _, c := range h.fields[value] {
		add(value, c)
	}
	p = h.newPairs(all[0])
	p.header, p.called, p.distanceUnit = h, h.heading(value), vocab.DistanceUnit(h.heading(vocab.Distance))
	p.customers.role, p.sites.role = Customers, Sites
	p.customers.attach(h)
	p.sites.attach(h)
	for _, ranking := range only([]vocab.Field{vocab.Preference, vocab.Score}, h.has) {
		p.preference = add(ranking, h.column(ranking))
	}
	switch h.heading(vocab.Distance) {
	case "":
	case p.called:
		p.distance = p.value
	case h.heading(vocab.Preference):
		p.distance = p.preference
	default:
		p.distance = add(vocab.Distance, h.column(vocab.Distance))
	}
	return p, all[1:]
}

func (p *pairs) readLink(r grid.Row, others []*numbers) {
	customerName, siteName := p.customers.nameIn(r), p.sites.nameIn(r)
	if (customerName.Text == "" || siteName.Text == "") && p.skipTotal(&r) {
		return
	}
	customer, site := p.customers.enter(r.Number, customerName), p.sites.enter(r.Number, siteName)
	p.customers.readAttributes(customer, r)
	p.sites.readAttributes(site, r)
	if len(r.Cells) <= p.value.column.number && p.separator != 0 {
		p.refuse(r.Number, "the row ends before its %s", p.value.field)
	}
	value := r.At(p.value.column.number)
	if p.distance != nil && p.distance == p.preference && grid.IsMissing(r.At(p.distance.column.number).Text) {
		value = grid.Cell{} // there is no route
	}
	if !p.add(customer, site, r.Number, value) {
		return
	}
	for _, n := range others {
		c := r.At(n.column.number)
		if n.field == vocab.Distance && (grid.IsMissing(c.Text) || !p.options.needsDistances() && !c.IsNumber()) {
			n.values = grow.Append(n.values, math.NaN())
		} else {
			n.add(r.Number, c)
		}
	}
}
