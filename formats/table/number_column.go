package table

import (
	"cmp"
	"math"
	"strings"

	"uflh/internal/grow"
)

// numbers is a column of numbers, or the body of a matrix. Whether 1,234 is a
// thousand or one is settled for the whole column, once all of it has been read.
type numbers struct {
	sheet  *sheet
	field  Field
	label  string // for messages
	values []float64

	optional bool  // no plan depends on it, so its faults stop nothing, and it settles no other column
	fault    error // the first, if it is optional

	doubtful [3][]int32 // by mark: the values that are spelt like 1,234
	doubt    [3]sample  // by mark: the first of those
	proof    [3]sample  // by mark: the first value that proves it to be the decimal mark
	unit     sample
	unitName string

	whole     bool // some value has no mark at all
	someRound bool // some doubtful value ends in 0
	someOdd   bool // some doubtful value does not
}

// sample is a cell that a message may point to.
type sample struct {
	row  int
	text string
}

func (s *sheet) newNumbers(field Field, label string) *numbers {
	n := &numbers{sheet: s, field: field, label: label}
	s.columns = append(s.columns, n)
	return n
}

// isAngle reports whether the column holds degrees, which have no thousands.
func (n *numbers) isAngle() bool { return n.field == Latitude || n.field == Longitude }

// add appends the number in a cell of a row.
func (n *numbers) add(row int, c cell) error {
	if n.fault != nil {
		return nil
	}
	return n.excuse(n.parse(row, c))
}

// excuse keeps the fault of an optional column, and returns any other.
func (n *numbers) excuse(err error) error {
	if n.optional && err != nil {
		n.fault, err = cmp.Or(n.fault, err), nil
	}
	return err
}

func (n *numbers) parse(row int, c cell) error {
	s := n.sheet
	if c.flaw != 0 {
		if err := s.checkFormula(row, c, n.label); err != nil {
			return err
		}
	}
	if c.text == "" {
		return s.errorf(row, "the %s is empty%s", n.field.words(), n.label)
	}
	sp, ok := spellShort(c.text)
	if !ok {
		sp, ok = spellDigits(c.text)
	}
	if !ok {
		text, err := s.text(row, c.text)
		if err != nil {
			return err
		}
		if sp, ok = spell(text); !ok || !n.takeUnit(&sp) {
			return s.errorf(row, "the %s %.60q%s is not a number", n.field.words(), text, n.label)
		}
		if sp.unit != "" && n.unitName == "" {
			n.unit, n.unitName = sample{row, text}, sp.unit
		} else if sp.unit != "" && sp.unit != n.unitName {
			return s.errorf(row, "%.60q%s is in another unit than %.60q in row %d", text, n.label, n.unit.text, n.unit.row)
		}
	}
	switch {
	case c.numeric || n.isAngle():
		if sp.doubt != noMark {
			sp.value /= 1000
		}
	case sp.doubt != noMark:
		n.doubtful[sp.doubt] = append(n.doubtful[sp.doubt], int32(len(n.values)))
		n.doubt[sp.doubt] = cmp.Or(n.doubt[sp.doubt], sample{row, c.text})
		round := math.Mod(sp.value, 10) == 0
		n.someRound, n.someOdd = n.someRound || round, n.someOdd || !round
	case sp.decimal == noMark:
		n.whole = true
	case n.proof[sp.decimal].row == 0:
		n.proof[sp.decimal] = sample{row, c.text}
	}
	n.values = grow.Append(n.values, sp.value)
	return nil
}

// takeUnit reports whether the number's unit suits the column, and applies a
// point of the compass.
func (n *numbers) takeUnit(sp *spelling) bool {
	if sp.unit == "" || !n.isAngle() {
		return sp.unit == "" || isUnit(sp.unit)
	}
	compass := "ns"
	if n.field == Longitude {
		compass = "ew"
	}
	side := strings.Index(compass, sp.unit)
	ok := side >= 0 && len(sp.unit) == 1 && sp.value >= 0
	if westwards := n.field == Longitude && n.sheet.options.WestPositive; (side == 1) != westwards {
		sp.value = -sp.value
	}
	sp.unit = ""
	return ok
}

// settleNumbers gives every column its decimal mark: the one that the options
// name, or that the column proves, or that the other columns prove, or that the
// separator makes likely.
func (s *sheet) settleNumbers() error {
	var proved [3]bool
	for _, n := range s.columns {
		for m, proof := range n.proof {
			proved[m] = proved[m] || proof.row != 0 && !n.optional
		}
	}
	for _, n := range s.columns {
		decimal, err := n.decimalMark(proved)
		if n.excuse(err) != nil {
			return err
		}
		for _, k := range n.doubtful[decimal] {
			n.values[k] /= 1000 // rounds just as reading the decimal would
		}
		n.doubtful = [3][]int32{}
	}
	return nil
}

func (n *numbers) decimalMark(proved [3]bool) (mark, error) {
	s := n.sheet
	points, commas := n.proof[point], n.proof[comma]
	if s.options.Decimal != 0 {
		given := mark(strings.IndexByte(".,", s.options.Decimal) + 1)
		if against := n.proof[given.other()]; against.row != 0 {
			return 0, s.errorf(against.row, "%.60q%s does not fit --decimal %s", readable(against.text), n.label, given)
		}
		return given, nil
	}
	switch {
	case points.row != 0 && commas.row != 0:
		return 0, s.errorf(commas.row, "%.60q%s has a decimal comma, but %.60q in row %d has a decimal point; spell both one way",
			readable(commas.text), n.label, readable(points.text), points.row)
	case commas.row != 0:
		return comma, nil
	case points.row != 0, len(n.doubtful[point])+len(n.doubtful[comma]) == 0, proved[point] && !proved[comma]:
		return point, nil
	case proved[comma] && !proved[point]:
		return comma, nil
	}
	doubt := cmp.Or(n.doubt[comma], n.doubt[point])
	text := readable(doubt.text)
	sp, _ := spell(text)
	if !proved[comma] && n.pointIsLikely() {
		if sp.doubt == point {
			sp.value /= 1000
		}
		s.notef("%s: %.60q in row %d is read as %g; --decimal comma reads it the other way", s.name, text, doubt.row, sp.value)
		return point, nil
	}
	return 0, s.errorf(doubt.row, "%.60q%s may be %g or %g, and nothing else in the file says which; give --decimal %s for the first or --decimal %s for the second",
		text, n.label, sp.value, sp.value/1000, sp.doubt.other(), sp.doubt)
}

// pointIsLikely reports whether a column that proves nothing is still plainly
// written with decimal points. A program that writes decimals either drops final
// zeros or gives every number three places, so 1.200 beside 950 is thousands.
func (n *numbers) pointIsLikely() bool {
	separator := n.sheet.separator
	if len(n.doubtful[comma]) > 0 {
		return separator == ',' && (n.whole || !n.someOdd || n.unitName == "$" || n.unitName == "£")
	}
	return separator == ',' && (!n.whole || !n.someRound) || separator == '\t' && !n.whole && n.someOdd && n.unitName == ""
}
