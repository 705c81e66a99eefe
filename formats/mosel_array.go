package formats

import "slices"

// moselArray is an array being read. Its positions count customer by customer.
type moselArray struct {
	*parser
	label              string
	byCustomer, bySite bool            // the indices that it has
	rows, columns      int             // customers and sites, or 1 where it has no such index
	values             []float64       // from the first position on
	early              map[int]float64 // by position: the values that came before their turn
}

// readMoselArray reads "[v v …]", where a matrix has a row for each site, or
// "[(customer site) v …]". It returns a row for each customer.
func readMoselArray(p *parser, label string) []float64 {
	a := moselArray{parser: p, label: label, rows: 1, columns: 1, early: map[int]float64{}}
	if isOneOf(label, "CostIJ", "Pref", "demand") {
		a.byCustomer, a.rows = true, p.customers
	}
	if label != "demand" {
		a.bySite, a.columns = true, p.sites
	}
	p.Require('[')
	if a.byCustomer && a.bySite && !p.At('(') {
		a.values = p.readBySite(label, p.sites, p.customers, func(int) {})
	} else {
		a.readIndexed()
	}
	if !p.Accept(']') {
		p.Expected(`"]" after the %d values of %s`, a.rows*a.columns, label)
	}
	return a.values
}

// readIndexed reads values, of which those without an index continue from the last.
func (a *moselArray) readIndexed() {
	size, line := a.rows*a.columns, make([]float64, 256)
	for position, read := 0, 0; read < size && a.OK(); {
		if a.Accept('(') {
			position = a.readIndex()
		}
		n := a.Numbers(line[:min(len(line), size-read)], ' ')
		if n == 0 {
			a.ExpectedNumber("value %d of the %d of %s", read+1, size, a.label)
		}
		a.put(position, line[:n])
		position, read = position+n, read+n
	}
	for len(a.values) < size && a.OK() { // none is missing, as none came twice
		a.values = append(a.values, a.early[len(a.values)])
	}
}

func (a *moselArray) readIndex() (position int) {
	if a.byCustomer {
		position = (a.Count("a customer's index", 1, a.rows) - 1) * a.columns
		a.Accept(',')
	}
	if a.bySite {
		position += a.Count("a site's index", 1, a.columns) - 1
	}
	a.Require(')')
	return position
}

// put takes values for consecutive positions.
func (a *moselArray) put(position int, values []float64) {
	negative := func(value float64) bool { return value < 0 }
	switch size := a.rows * a.columns; {
	case position+len(values) > size:
		a.Failf("%s has a value after its last index", a.label)
	case (a.label == "CostJ" || a.label == "demand") && slices.ContainsFunc(values, negative):
		k := slices.IndexFunc(values, negative)
		a.Failf("value %d of %s is negative: %g", position+k+1, a.label, values[k])
	case position == len(a.values) && len(a.early) == 0:
		if position+len(values) > cap(a.values) { // double it, where append would copy five times over
			a.values = slices.Grow(a.values, min(position, size-position))
		}
		a.values = append(a.values, values...)
	default:
		a.admit(len(values))
		for k, value := range values {
			if _, came := a.early[position+k]; came || position+k < len(a.values) {
				a.Failf("%s repeats an index", a.label)
			}
			a.early[position+k] = value
		}
	}
}
