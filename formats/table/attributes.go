package table

import (
	"cmp"
	"math"
	"slices"
	"strings"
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
func (t *attribute) set(owner int32, row int, c cell) error {
	if t.words || t.sheet.role == Links {
		t.texts = append(t.texts, make([]string, max(0, int(owner)+1-len(t.texts)))...)
		last := t.texts[owner]
		if c.text == last || c.text == "" {
			return nil
		}
		if t.words && last != "" {
			return t.sheet.errorf(row, "%.60q%s differs from %.60q in an earlier row of that site", c.text, t.label, last)
		}
		t.texts[owner] = strings.Clone(c.text)
	}
	if !t.words && isMissing(c.text) {
		return nil
	}
	t.owners, t.rows = append(t.owners, owner), append(t.rows, int32(row))
	if t.words {
		return t.sheet.checkFormula(row, c, t.label)
	}
	if t.answers {
		if yes, ok := answer(c.text); ok {
			c = cell{text: map[bool]string{true: "1", false: "0"}[yes]}
		}
	}
	return t.add(row, c)
}

// amounts returns a field's value for each name of the list, or NaN. Its columns add up.
func (list *nameList) amounts(field fieldID) ([]float64, error) {
	sums := make([]float64, len(list.names))
	for _, t := range list.attributes[field] {
		seenAt := make([]int32, len(sums)) // one more than the place of the owner's first value
		for k, value := range t.values {
			owner := t.owners[k]
			if first := seenAt[owner] - 1; first < 0 {
				seenAt[owner] = int32(k + 1)
				sums[owner] += t.sign * value
			} else if value != t.values[first] {
				return nil, list.sheet.errorf(int(t.rows[k]), "the %s of %s %.60q is %v, but %v in row %d",
					field.words(), list.noun(), list.names[owner], value, t.values[first], t.rows[first])
			}
		}
		for owner := range sums {
			if seenAt[owner] == 0 && !t.answers {
				sums[owner] = math.NaN()
			}
		}
	}
	for k, sum := range sums {
		if fault := field.fault(sum); fault != "" {
			return nil, list.sheet.errorf(int(list.rows[k]), "the %s %v of %s %.60q %s",
				field.words(), sum, list.noun(), list.names[k], fault)
		}
	}
	return sums, nil
}

// gather returns a field's value for each name of the first list, NaN where no list gives
// one, or nil where none has the field. The lists must agree.
func gather(field fieldID, lists []*nameList) (values []float64, err error) {
	var first *sheet
	for _, list := range lists {
		if list.attributes[field] == nil {
			continue
		}
		own, err := list.amounts(field)
		if err != nil {
			return nil, err
		}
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
				return nil, list.errorf(k, "has the %s %v, but %v in %s; --columns %s.%s=none leaves that one out",
					field.words(), value, *known, first.name, first.role, field)
			}
		}
	}
	return values, nil
}

// eachWord visits the filled cells of a field of words, with the owner's number in the first list.
func eachWord(field fieldID, lists []*nameList, visit func(t *attribute, owner int, text string) error) error {
	for _, list := range lists {
		for _, t := range list.attributes[field] {
			for k, owner := range t.owners {
				if err := visit(t, int(lists[0].index[list.names[owner]]), readable(t.texts[owner])); err != nil {
					return list.sheet.errorf(int(t.rows[k]), "%w", err)
				}
			}
		}
	}
	return nil
}

// newAttribute gives the list a column of a field.
func (list *nameList) newAttribute(field fieldID, heading, label string) *attribute {
	t := &attribute{numbers: list.sheet.newNumbers(field, label), heading: heading, sign: 1}
	t.words = field.in(siteLabels...) || strings.HasPrefix(string(field), groupPrefix)
	list.attributes[field] = append(list.attributes[field], t)
	return t
}

// attributeColumns gives the list the columns that say something about its sites or customers.
func (h *header) attributeColumns(list *nameList) (columns []*attribute) {
	fields := slices.Concat(customerAmounts, axisFields)
	if list.role == Sites {
		fields = slices.Concat(siteAmounts, siteLabels, axisFields, h.ruleFields())
	}
	for _, field := range fields {
		for _, k := range h.fields[field] {
			t := list.newAttribute(field, h.headings[k], h.label(k))
			t.column, t.half, t.sign = k, 1+slices.Index(h.pair.parts(), field), h.sign(field, k)
			t.answers = strings.HasPrefix(string(field), totalPrefix) && h.sample(k).mostly(isAnswer)
			columns = append(columns, t)
		}
	}
	return columns
}

// enterRow enters the name that stands in the columns of a row, with its attributes.
func (list *nameList) enterRow(r row, columns []int, attributes []*attribute) (int32, error) {
	name := r.at(columns[0])
	for _, column := range columns[1:] {
		if part := r.at(column); part.text != "" {
			name.text, name.flaw = name.text+" "+part.text, cmp.Or(name.flaw, part.flaw)
		}
	}
	k, err := list.enter(r.number, name)
	if err != nil {
		return k, err
	}
	for _, t := range attributes {
		c := r.at(t.column)
		if t.half > 0 && !isMissing(c.text) {
			halves, ok := splitPair(c.text)
			if !ok {
				return k, list.sheet.errorf(r.number, "%.60q%s is not two coordinates", readable(c.text), t.label)
			}
			c.text, c.numeric = halves[t.half-1], true
		}
		if err := t.set(k, r.number, c); err != nil {
			return k, err
		}
	}
	return k, nil
}
