package formats

import "fmt"

// moselArray is an array being read. Its positions count customer by customer.
type moselArray struct {
	*parser
	label           string
	rows, columns   int // customers and sites, or 1 where the array has no such index
	values          []float64
	position, lines []int32 // of each value, in an array with indices
}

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
	size := a.rows * a.columns
	p.Require('[')
	indexed := string(p.Peek()) == "("
	for next := 0; len(a.values) < size && p.OK(); next++ {
		if indexed && p.Accept('(') {
			next = a.readIndex()
		}
		a.readValue(indexed, next)
	}
	if !p.Accept(']') {
		p.Expected(`"]" after the %d values of %s`, size, label)
	}
	if !p.OK() {
		return nil
	}
	return a.arrange()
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

func (a *moselArray) readValue(indexed bool, position int) {
	value, ok := a.Number()
	switch size := a.rows * a.columns; {
	case !ok:
		a.ExpectedNumber("value %d of the %d of %s", len(a.values)+1, size, a.label)
	case position >= size:
		a.Failf("%s has a value after its last index", a.label)
	case value < 0 && a.label == moselFixedCosts:
		a.Failf("site %d: the fixed cost %g is negative", position+1, value)
	case value < 0 && a.label == moselDemands:
		a.Failf("customer %d: the demand %g is negative", position+1, value)
	}
	a.values = append(a.values, value)
	if indexed {
		a.position, a.lines = append(a.position, int32(position)), append(a.lines, int32(a.Line()))
	}
}

func (a *moselArray) arrange() []float64 {
	arranged := make([]float64, len(a.values))
	if a.position == nil {
		for k, value := range a.values {
			arranged[k%a.rows*a.columns+k/a.rows] = value
		}
		return arranged
	}
	given := make([]bool, len(a.values))
	for k, position := range a.position {
		if given[position] {
			a.FailAt(int(a.lines[k]), fmt.Errorf("%s repeats an index", a.label))
			return nil
		}
		arranged[position], given[position] = a.values[k], true
	}
	return arranged
}
