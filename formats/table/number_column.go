package table

import (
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
	column column
	label  string // for messages
	values []float64

	doubtful [3][]int32    // by mark: the values that are spelt like 1,234
	doubt    grid.Spelling // the first of those, with a comma if any has one
	doubtAt  example
	proof    [3]example // by mark: the first value that proves it to be the decimal mark, or that has none
	unit     string
	unitAt   example // the first value with that unit

	someRound bool // some doubtful value ends in 0
	someOdd   bool // some doubtful value does not
}

// example is a cell that a message may point to.
type example struct {
	row  int
	text string
}

func (s *sheet) newNumbers(field vocab.Field, c column, label string) *numbers {
	n := &numbers{sheet: s, field: field, column: c, label: label}
	s.numbers = append(s.numbers, n)
	return n
}

// isAngle reports whether the column holds degrees, which have no thousands.
func (n *numbers) isAngle() bool { return n.field == vocab.Lat || n.field == vocab.Lon }

// add appends the number in a cell of a row.
func (n *numbers) add(row int, c grid.Cell) {
	n.values = grow.Append(n.values, 0)
	n.read(int32(len(n.values)-1), row, c)
}

// read sets value k to the number in a cell of a row.
func (n *numbers) read(k int32, row int, c grid.Cell) {
	sp, ok := grid.SpellShort(c.Text)
	if !ok || c.Flaw != 0 {
		sp = n.spell(row, c)
	}
	switch {
	case c.Numeric || n.isAngle():
		sp.Value = sp.With(sp.Doubt)
	case sp.Doubt != grid.NoMark:
		n.doubtful[sp.Doubt] = append(n.doubtful[sp.Doubt], k)
		if sp.Doubt > n.doubt.Doubt {
			n.doubt, n.doubtAt = sp, example{row, c.Text}
		}
		round := math.Mod(sp.Value, 10) == 0
		n.someRound, n.someOdd = n.someRound || round, n.someOdd || !round
	case n.proof[sp.Decimal].row == 0:
		n.proof[sp.Decimal] = example{row, c.Text}
	}
	n.values[k] = sp.Value
}

// spell reads a number in any spelling. A column keeps to one unit.
func (n *numbers) spell(row int, c grid.Cell) grid.Spelling {
	s := n.sheet
	s.checkCell(row, c, n.label)
	sp, ok := grid.ReadSpelling(c.Text)
	switch {
	case c.Text == "":
		s.refuse(row, "the %s is empty%s", n.field.Words(), n.label)
	case !ok || !n.takeUnit(&sp):
		s.refuse(row, "the %s %.60q%s is not a number", n.field.Words(), c.Text, n.label)
	case sp.Unit == "" || sp.Unit == n.unit:
	case n.unit != "":
		s.refuse(row, "%.60q%s is in another unit than %.60q in row %d", c.Text, n.label, n.unitAt.text, n.unitAt.row)
	default:
		n.unit, n.unitAt = sp.Unit, example{row, c.Text}
	}
	return sp
}

// takeUnit reports whether the number's unit suits the column, and applies a
// point of the compass.
func (n *numbers) takeUnit(sp *grid.Spelling) bool {
	if sp.Unit == "" || !n.isAngle() {
		return grid.IsUnit(sp.Unit)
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
