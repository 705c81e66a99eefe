package formats

import (
	"cmp"
	"fmt"
	"slices"
)

// moselArray is an array being read. Its positions count customer by customer.
type moselArray struct {
	*parser
	label         string
	rows, columns int // customers and sites, or 1 where the array has no such index
	values        []float64
	runs          []moselRun
}

// moselRun is values[from:to], which belong at consecutive positions.
type moselRun struct{ position, from, to, line int }

func (r moselRun) end() int { return r.position + r.to - r.from }

// readMoselArray reads "[v v …]", where a matrix has a row for each site, or
// "[(customer site) v …]". It returns a row for each customer.
func readMoselArray(p *parser, label string) []float64 {
	a := moselArray{parser: p, label: label, rows: p.customers, columns: p.sites}
	switch label {
	case moselFixedCosts:
		a.rows = 1
	case moselDemands:
		a.columns = 1
	}
	p.Require('[')
	switch {
	case string(p.Peek()) == "(":
		a.readIndexed()
	case a.isMatrix():
		a.readBySite()
	default:
		a.readValues(0)
	}
	if len(a.values) < a.size() {
		a.expectValue(len(a.values))
	}
	if !p.Accept(']') {
		p.Expected(`"]" after the %d values of %s`, a.size(), label)
	}
	if !p.OK() {
		return nil
	}
	return a.arranged()
}

func (a *moselArray) size() int { return a.rows * a.columns }

func (a *moselArray) isMatrix() bool { return a.label == moselCosts || a.label == moselPreferences }

func (a *moselArray) expectValue(read int) {
	a.ExpectedNumber("value %d of the %d of %s", read+1, a.size(), a.label)
}

func (a *moselArray) readBySite() {
	matrix := transposer{sites: a.columns, customers: a.rows}
	for i := 0; i < a.columns && a.OK(); i++ {
		if read := matrix.readRow(a.Scanner); read < a.rows {
			a.expectValue(i*a.rows + read)
		}
	}
	a.values = matrix.byCustomer
}

func (a *moselArray) readIndexed() {
	for len(a.values) < a.size() && a.Accept('(') {
		run := moselRun{position: a.readIndex(), from: len(a.values)}
		run.line = a.Line()
		a.readValues(run.position)
		run.to = len(a.values)
		switch last := len(a.runs) - 1; {
		case run.to == run.from:
			a.expectValue(run.from)
		case run.end() > a.size():
			a.Failf("%s has a value after its last index", a.label)
		case last >= 0 && a.runs[last].end() == run.position:
			a.runs[last].to = run.to
		default:
			a.admit(1)
			a.runs = append(a.runs, run)
		}
	}
}

func (a *moselArray) readIndex() (position int) {
	if a.label != moselFixedCosts {
		position = (a.Count("a customer's index", 1, a.rows) - 1) * a.columns
		a.Accept(',')
	}
	if a.label != moselDemands {
		position += a.Count("a site's index", 1, a.columns) - 1
	}
	a.Require(')')
	return position
}

// readValues reads as many values as follow, the first of which is at the position.
func (a *moselArray) readValues(position int) {
	if a.isMatrix() {
		a.values = a.Append(a.values, a.size()-len(a.values))
		return
	}
	for ; len(a.values) < a.size(); position++ {
		value, ok := a.Number()
		switch {
		case !ok:
			return
		case value < 0 && a.label == moselFixedCosts:
			a.Failf("site %d: the fixed cost %g is negative", position+1, value)
		case value < 0:
			a.Failf("customer %d: the demand %g is negative", position+1, value)
		}
		a.values = append(a.values, value)
	}
}

// arranged puts the values at their positions. There are as many of each, so
// none is missing unless two runs overlap.
func (a *moselArray) arranged() []float64 {
	if len(a.runs) <= 1 {
		return a.values
	}
	slices.SortFunc(a.runs, func(x, y moselRun) int { return cmp.Compare(x.position, y.position) })
	arranged := make([]float64, a.size())
	for k, run := range a.runs {
		if k > 0 && run.position < a.runs[k-1].end() {
			a.FailAt(max(run.line, a.runs[k-1].line), fmt.Errorf("%s repeats an index", a.label))
			return nil
		}
		copy(arranged[run.position:], a.values[run.from:run.to])
	}
	return arranged
}
