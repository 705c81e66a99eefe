package formats

import (
	"bytes"

	"uflh/instance"
)

// readUflLib reads "FILE: name", "m n 0", then for each site its number, its
// fixed cost and n costs.
func readUflLib(p *parser) *instance.Instance {
	if bytes.HasPrefix(bytes.ToUpper(p.Peek()), []byte("FILE")) {
		p.Word()
		p.SkipLine()
	}
	p.readSiteCount()
	p.readCustomerCount()
	if capacity, ok := p.Number(); !ok {
		p.ExpectedNumber("0 after the numbers of sites and customers")
	} else if capacity != 0 {
		p.noteOnce(capacitiesIgnored)
	}
	matrix := transposer{sites: p.sites, customers: p.customers}
	for i := 0; i < p.sites && p.OK(); i++ {
		if number, ok := p.Number(); !ok {
			p.ExpectedNumber("the row of site %d of %d", i+1, p.sites)
		} else if number != float64(i+1) {
			p.Failf("expected the row of site %d, but found the number %g: each row has the site's number, its fixed cost and %d costs", i+1, number, p.customers)
		}
		p.readSite(i)
		if row := p.Append(matrix.spareRow(), p.customers); len(row) < p.customers {
			p.ExpectedNumber("the cost of customer %d of %d for site %d of %d", len(row)+1, p.customers, i+1, p.sites)
		} else {
			matrix.add(row)
		}
	}
	p.requireEnd()
	for j := 0; j < p.customers && p.OK(); j++ {
		costs := matrix.byCustomer[j*p.sites:][:p.sites]
		p.addFull(instance.Customer{}, costs, costs)
	}
	return p.build()
}

// transposer turns a row for each site into a row for each customer without
// holding both. It trusts the header's size once a quarter of the rows have come.
type transposer struct {
	sites, customers int
	byCustomer       []float64
	done             int         // sites in byCustomer
	waiting, spare   [][]float64 // sites' rows
}

func (t *transposer) spareRow() (row []float64) {
	if last := len(t.spare) - 1; last >= 0 {
		row, t.spare = t.spare[last][:0], t.spare[:last]
	}
	return row
}

func (t *transposer) add(row []float64) {
	const batch = 16 // rows moved together, so that writes fill whole cache lines
	t.waiting = append(t.waiting, row)
	come := t.done + len(t.waiting)
	if come < t.sites && (come < t.sites/4 || len(t.waiting) < batch) {
		return
	}
	if t.byCustomer == nil {
		t.byCustomer = make([]float64, t.sites*t.customers)
	}
	for j := range t.customers {
		costs := t.byCustomer[j*t.sites+t.done:]
		for k, row := range t.waiting {
			costs[k] = row[j]
		}
	}
	t.spare = append(t.spare, t.waiting[:min(batch, len(t.waiting))]...)
	t.done, t.waiting = come, nil
}
