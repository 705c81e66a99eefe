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
	field  fieldID
	label  string // for messages
	values []float64

	doubtful [3][]int32 // by mark: the values that are spelt like 1,234
	doubt    [3]example // by mark: the first of those
	proof    [3]example // by mark: the first value that proves it to be the decimal mark
	unit     example
	unitName string

	whole     bool // some value has no mark at all
	someRound bool // some doubtful value ends in 0
	someOdd   bool // some doubtful value does not
}

// example is a cell that a message may point to.
type example struct {
	row  int
	text string
}

func (s *sheet) newNumbers(field fieldID, label string) *numbers {
	n := &numbers{sheet: s, field: field, label: label}
	s.columns = append(s.columns, n)
	return n
}

// isAngle reports whether the column holds degrees, which have no thousands.
func (n *numbers) isAngle() bool { return n.field == latField || n.field == lonField }

// add appends the number in a cell of a row.
func (n *numbers) add(row int, c cell) error {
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
		sp, ok = readDigits(c.text)
	}
	if !ok {
		text, err := s.text(row, c.text)
		if err != nil {
			return err
		}
		sp, ok = readSpelling(text)
		if !ok || !n.takeUnit(&sp) {
			return s.errorf(row, "the %s %.60q%s is not a number", n.field.words(), text, n.label)
		}
		if sp.unit != "" && n.unitName == "" {
			n.unit, n.unitName = example{row, text}, sp.unit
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
		n.doubt[sp.doubt] = cmp.Or(n.doubt[sp.doubt], example{row, c.text})
		round := math.Mod(sp.value, 10) == 0
		n.someRound, n.someOdd = n.someRound || round, n.someOdd || !round
	case sp.decimal == noMark:
		n.whole = true
	case n.proof[sp.decimal].row == 0:
		n.proof[sp.decimal] = example{row, c.text}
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
	if n.field == lonField {
		compass = "ew"
	}
	side := strings.Index(compass, sp.unit)
	ok := side >= 0 && len(sp.unit) == 1 && sp.value >= 0
	if westwards := n.field == lonField && n.sheet.options.WestPositive; (side == 1) != westwards {
		sp.value = -sp.value
	}
	sp.unit = ""
	return ok
}
