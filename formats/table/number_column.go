package table

import (
	"cmp"
	"math"
	"strings"

	"uflh/formats/internal/grid"
	"uflh/formats/internal/vocab"
	"uflh/internal/grow"
)

// numbers is a column of numbers, or the body of a matrix. Whether 1,234 is a
// thousand or one is settled for the whole column, once all of it has been read.
type numbers struct {
	sheet  *sheet
	field  vocab.Field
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

func (s *sheet) newNumbers(field vocab.Field, label string) *numbers {
	n := &numbers{sheet: s, field: field, label: label}
	s.columns = append(s.columns, n)
	return n
}

// isAngle reports whether the column holds degrees, which have no thousands.
func (n *numbers) isAngle() bool { return n.field == vocab.Lat || n.field == vocab.Lon }

// add appends the number in a cell of a row.
func (n *numbers) add(row int, c grid.Cell) {
	s := n.sheet
	if c.Flaw != 0 {
		s.checkFormula(row, c, n.label)
	}
	if c.Text == "" {
		s.refuse(row, "the %s is empty%s", n.field.Words(), n.label)
	}
	sp, ok := grid.SpellShort(c.Text)
	if !ok {
		sp, ok = grid.ReadDigits(c.Text)
	}
	if !ok {
		text := s.text(row, c.Text)
		sp, ok = grid.ReadSpelling(text)
		if !ok || !n.takeUnit(&sp) {
			s.refuse(row, "the %s %.60q%s is not a number", n.field.Words(), text, n.label)
		}
		if sp.Unit != "" && n.unitName == "" {
			n.unit, n.unitName = example{row, text}, sp.Unit
		} else if sp.Unit != "" && sp.Unit != n.unitName {
			s.refuse(row, "%.60q%s is in another unit than %.60q in row %d", text, n.label, n.unit.text,
				n.unit.row)
		}
	}
	switch {
	case c.Numeric || n.isAngle():
		if sp.Doubt != grid.NoMark {
			sp.Value /= 1000
		}
	case sp.Doubt != grid.NoMark:
		n.doubtful[sp.Doubt] = append(n.doubtful[sp.Doubt], int32(len(n.values)))
		n.doubt[sp.Doubt] = cmp.Or(n.doubt[sp.Doubt], example{row, c.Text})
		round := math.Mod(sp.Value, 10) == 0
		n.someRound, n.someOdd = n.someRound || round, n.someOdd || !round
	case sp.Decimal == grid.NoMark:
		n.whole = true
	case n.proof[sp.Decimal].row == 0:
		n.proof[sp.Decimal] = example{row, c.Text}
	}
	n.values = grow.Append(n.values, sp.Value)
}

// takeUnit reports whether the number's unit suits the column, and applies a
// point of the compass.
func (n *numbers) takeUnit(sp *grid.Spelling) bool {
	if sp.Unit == "" || !n.isAngle() {
		return sp.Unit == "" || grid.IsUnit(sp.Unit)
	}
	compass := "ns"
	if n.field == vocab.Lon {
		compass = "ew"
	}
	side := strings.Index(compass, sp.Unit)
	ok := side >= 0 && len(sp.Unit) == 1 && sp.Value >= 0
	if westwards := n.field == vocab.Lon && n.sheet.options.WestPositive; (side == 1) != westwards {
		sp.Value = -sp.Value
	}
	sp.Unit = ""
	return ok
}
