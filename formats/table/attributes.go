package table

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"uflh/formats/internal/grid"
	"uflh/formats/internal/vocab"
)

// attribute is a column that says something about each site or customer, such as its demand or
// its status. A table of links may repeat it.
type attribute struct {
	*numbers // it stays empty in a column of words
	heading  string
	sign     float64  // with which it enters a sum
	words    bool     // it holds words, and no numbers
	answers  bool     // it holds yes and no, which count as 1 and 0
	texts    []string // by owner: the last cell; kept only for words, or where owners have several rows
	owners   []int32  // of each value
	rows     []int32

	column int
	half   int // 1 or 2 where each cell holds two coordinates
}

// set records a cell for an owner. A cell that is empty, or marked as missing, says nothing.
func (t *attribute) set(owner int32, row int, c grid.Cell) {
	if t.words || t.sheet.role == Links {
		t.texts = append(t.texts, make([]string, max(0, int(owner)+1-len(t.texts)))...)
		last := t.texts[owner]
		if c.Text == last || c.Text == "" {
			return
		}
		if t.words && last != "" {
			t.sheet.refuse(row, "%.60q%s differs from %.60q in an earlier row of that site", c.Text, t.label,
				last)
		}
		t.texts[owner] = strings.Clone(c.Text)
	}
	if !t.words && grid.IsMissing(c.Text) {
		return
	}
	t.owners, t.rows = append(t.owners, owner), append(t.rows, int32(row))
	switch {
	case t.words:
		t.sheet.checkFormula(row, c, t.label)
	case t.answers && vocab.IsAnswer(c.Text):
		t.add(row, grid.Cell{Text: map[bool]string{true: "1", false: "0"}[vocab.IsYes(c.Text)]})
	default:
		t.add(row, c)
	}
}

// amounts returns a field's value for each name of the list, or NaN. Its columns add up.
func (list *nameList) amounts(field vocab.Field) []float64 {
	sums := make([]float64, len(list.names))
	for _, t := range list.attributes[field] {
		seenAt := make([]int32, len(sums)) // one more than the place of the owner's first value
		for k, value := range t.values {
			owner := t.owners[k]
			if owner < 0 { // a line of a matrix that was set aside
				continue
			}
			if first := seenAt[owner] - 1; first < 0 {
				seenAt[owner] = int32(k + 1)
				sums[owner] += t.sign * value
			} else if value != t.values[first] {
				list.sheet.refuse(int(t.rows[k]), "the %s of %s %.60q is %v, but %v in row %d",
					field.Words(), list.noun(), list.names[owner], value, t.values[first], t.rows[first])
			}
		}
		for owner := range sums {
			if seenAt[owner] == 0 && !t.answers {
				sums[owner] = math.NaN()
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

// gather returns a field's value for each name of the first list, NaN where no list gives
// one, or nil where none has the field. The lists must agree.
func gather(field vocab.Field, lists []*nameList) (values []float64) {
	var first *sheet
	for _, list := range lists {
		if list.attributes[field] == nil {
			continue
		}
		own := list.amounts(field)
		first = cmp.Or(first, list.sheet)
		if list == lists[0] {
			values = own
			continue
		}
		if values == nil {
			values = slices.Repeat([]float64{math.NaN()}, len(lists[0].names))
		}
		for k, value := range own {
			known := &values[lists[0].index[list.names[k]]]
			if math.IsNaN(*known) {
				*known = value
			} else if value != *known && !math.IsNaN(value) {
				list.refuse(k, "has the %s %v, but %v in %s; --columns %s.%s=none leaves that one out",
					field.Words(), value, *known, first.name, first.role, field)
			}
		}
	}
	return values
}

// eachWord visits the filled cells of a field of words, with the owner's number in the first list.
// It refuses the cell for which visit fails.
func eachWord(field vocab.Field, lists []*nameList, visit func(t *attribute, owner int, text string) error) {
	for _, list := range lists {
		for _, t := range list.attributes[field] {
			for k, owner := range t.owners {
				number := int(lists[0].index[list.names[owner]])
				list.sheet.check(int(t.rows[k]), visit(t, number, grid.Readable(t.texts[owner])))
			}
		}
	}
}

// newAttribute gives the list a column of a field.
func (list *nameList) newAttribute(field vocab.Field, heading, label string) *attribute {
	t := &attribute{numbers: list.sheet.newNumbers(field, label), heading: heading, sign: 1}
	t.words = field.In(vocab.SiteLabels...) || strings.HasPrefix(string(field), groupPrefix)
	list.attributes[field] = append(list.attributes[field], t)
	return t
}

// attributeColumns gives the list the columns that say something about its sites or customers.
func (h *header) attributeColumns(list *nameList) (columns []*attribute) {
	fields := slices.Concat(vocab.CustomerAmounts, vocab.AxisFields)
	if list.role == Sites {
		fields = slices.Concat(vocab.SiteAmounts, vocab.SiteLabels, vocab.AxisFields, h.ruleFields())
	}
	for _, field := range fields {
		for _, k := range h.fields[field] {
			t := list.newAttribute(field, h.headings[k], h.label(k))
			t.column, t.half, t.sign = k, 1+slices.Index(h.pair.Parts(), field), h.sign(field, k)
			t.answers = strings.HasPrefix(string(field), totalPrefix) && h.sample(k).Mostly(vocab.IsAnswer)
			columns = append(columns, t)
		}
	}
	return columns
}

// enterRow enters the name that stands in the columns of a row, with its attributes.
func (list *nameList) enterRow(r grid.Row, columns []int, attributes []*attribute) int32 {
	name := r.At(columns[0])
	for _, column := range columns[1:] {
		if part := r.At(column); part.Text != "" {
			name.Text, name.Flaw = name.Text+" "+part.Text, cmp.Or(name.Flaw, part.Flaw)
		}
	}
	k := list.enter(r.Number, name)
	for _, t := range attributes {
		c := r.At(t.column)
		if t.half > 0 && !grid.IsMissing(c.Text) {
			halves, ok := grid.SplitPair(c.Text)
			if !ok {
				list.sheet.refuse(r.Number, "%.60q%s is not two coordinates", grid.Readable(c.Text), t.label)
			}
			c.Text, c.Numeric = halves[t.half-1], true
		}
		t.set(k, r.Number, c)
	}
	return k
}
