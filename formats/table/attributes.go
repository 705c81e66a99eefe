package table

import (
	"math"
	"slices"
	"strings"

	"uflh/formats/internal/grid"
	"uflh/formats/internal/vocab"
	"uflh/internal/grow"
)

// attribute is a column that says something about each site or customer, such as its demand or
// its status. A table of links may repeat it.
type attribute struct {
	*numbers           // by owner; NaN where it says nothing, and in a column of words
	cells    []example // by owner; nil unless it holds words, or owners have several rows
	words    bool
	answers  bool // it holds yes and no, which count as 1 and 0
	half     int  // 1 or 2 where each cell holds two coordinates
}

// newAttribute gives the list a column of a field.
func (list *nameList) newAttribute(field vocab.Field, c column, label string) *attribute {
	t := &attribute{numbers: list.sheet.newNumbers(field, c, label)}
	t.words = field.IsLabel() || strings.HasPrefix(string(field), groupPrefix)
	t.answers = strings.HasPrefix(string(field), totalPrefix) && c.Mostly(vocab.IsAnswer)
	for range list.names {
		t.addOwner()
	}
	list.attributes = append(list.attributes, t)
	return t
}

func (t *attribute) addOwner() {
	t.values = grow.Append(t.values, math.NaN())
	if t.words || t.sheet.role == Links {
		t.cells = append(t.cells, example{})
	}
}

// attach gives the list the columns that name its sites or customers, and that say something about them.
func (list *nameList) attach(h *header) {
	fields := slices.Concat(vocab.CustomerAmounts, vocab.AxisFields)
	if list.role == Sites {
		fields = slices.Concat(vocab.SiteAmounts, vocab.SiteLabels, vocab.AxisFields, h.ruleFields())
	}
	list.header, list.nameColumns = h, h.fields[list.role.subject()]
	for _, field := range fields {
		for _, c := range h.fields[field] {
			list.newAttribute(field, c, c.label())
		}
	}
	for _, pair := range only(vocab.PairFields, h.has) {
		for k, field := range pair.Parts() {
			list.newAttribute(field, h.column(pair), h.column(pair).label()).half = k + 1
		}
	}
}

// holding returns the attributes of a field.
func (list *nameList) holding(field vocab.Field) []*attribute {
	return only(list.attributes, func(t *attribute) bool { return t.field == field })
}

func (list *nameList) hasField(field vocab.Field) bool { return len(list.holding(field)) > 0 }

// readAttributes records what a row says about a site or customer.
func (list *nameList) readAttributes(owner int32, r grid.Row) {
	for _, t := range list.attributes {
		list.set(t, owner, r.Number, r.At(t.column.number))
	}
}

// set records a cell for an owner. A cell that is empty, or marked as missing, says nothing.
func (list *nameList) set(t *attribute, owner int32, row int, c grid.Cell) {
	if c.Text == "" || !t.words && grid.IsMissing(c.Text) {
		return
	}
	if t.cells != nil {
		earlier := t.cells[owner]
		if earlier.row != 0 {
			same, decimal := grid.SaysSame(c.Text, earlier.text)
			if !same {
				list.sheet.refuse(row, "the %s of %s %.60q is %.60s, but %.60s in row %d",
					t.field.Words(), list.noun(), list.names[owner], c.Text, earlier.text, earlier.row)
			}
			if decimal != grid.NoMark && !t.words {
				t.proof[decimal] = example{row, strings.Clone(c.Text)}
			}
			return
		}
		t.cells[owner] = example{row, strings.Clone(c.Text)}
	}
	switch {
	case t.words:
		list.sheet.checkCell(row, grid.Cell{Flaw: c.Flaw}, t.label)
	case t.answers && vocab.IsAnswer(c.Text):
		t.values[owner] = map[bool]float64{true: 1}[vocab.IsYes(c.Text)]
	case t.half > 0 && grid.SplitPair(c.Text) == nil:
		list.sheet.refuse(row, "%.60q%s is not two coordinates", c.Text, t.label)
	case t.half > 0:
		t.read(owner, row, grid.Cell{Text: grid.SplitPair(c.Text)[t.half-1], Numeric: true})
	default:
		t.read(owner, row, c)
	}
}

// amounts returns a field's value for each name of the list, or NaN. Its columns add up.
func (list *nameList) amounts(field vocab.Field) []float64 {
	sums := make([]float64, len(list.names))
	for _, t := range list.holding(field) {
		for k, value := range t.values {
			if !t.answers || !math.IsNaN(value) {
				sums[k] += t.column.sign() * value
			}
		}
	}
	for k, sum := range sums {
		if fault := field.Fault(sum); fault != "" {
			list.sheet.refuse(int(list.rows[k]), "the %s %v of %s %.60q %s",
				field.Words(), sum, list.noun(), list.names[k], fault)
		}
	}
	return sums
}

// known returns the values that the list's first column of a field has.
func (list *nameList) known(field vocab.Field) []float64 {
	return only(list.holding(field)[0].values, not(math.IsNaN))
}
