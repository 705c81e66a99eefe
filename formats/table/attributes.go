package table

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"uflh/instance"
)

// attribute is a column of numbers that belong to sites or customers, such as the
// demands. A table of links may repeat them.
type attribute struct {
	*numbers
	owners, rows []int32  // of each value
	last         []string // by owner: how its last value was spelt
}

// set records a cell for an owner. A cell that is empty, or marked as missing, says nothing.
func (t *attribute) set(owner int32, row int, c cell) error {
	if grow := int(owner) + 1 - len(t.last); grow > 0 {
		t.last = append(t.last, make([]string, grow)...)
	}
	if c.text == t.last[owner] || isMissing(c.text) {
		return nil
	}
	t.last[owner] = strings.Clone(c.text)
	t.owners, t.rows = append(t.owners, owner), append(t.rows, int32(row))
	return t.add(row, c)
}

// gather returns a field's value for each name of the first nameList, NaN where no
// nameList gives one, or nil where none has the field. Values must agree.
func gather(field Field, nameLists []*nameList) ([]float64, error) {
	type origin struct {
		table *sheet
		row   int32
	}
	var values []float64
	var origins []origin
	all := nameLists[0]
	for _, list := range nameLists {
		t := list.attributes[field]
		if t == nil {
			continue
		}
		if t.fault != nil {
			return nil, t.fault
		}
		if values == nil {
			values, origins = slices.Repeat([]float64{math.NaN()}, len(all.names)), make([]origin, len(all.names))
		}
		for k, value := range t.values {
			name, row := list.names[t.owners[k]], t.rows[k]
			owner := all.index[name]
			if fault := field.fault(value); fault != "" {
				return nil, list.sheet.errorf(int(row), "the %s %v of %s %.60q %s", field.words(), value, list.noun(), name, fault)
			}
			if first := origins[owner]; first.table == nil {
				values[owner], origins[owner] = value, origin{list.sheet, row}
			} else if value != values[owner] {
				var way string
				if first.table != list.sheet {
					way = " of " + first.table.name + "; --columns " + string(first.table.role) + "." + string(field) + "=none leaves that one out"
				}
				return nil, list.sheet.errorf(int(row), "the %s of %s %.60q is %v, but %v in row %d%s",
					field.words(), list.noun(), name, value, values[owner], first.row, way)
			}
		}
	}
	return values, nil
}

// gatherAll is gather for a field that all must have if any table has it.
func gatherAll(field Field, nameLists []*nameList) ([]float64, error) {
	values, err := gather(field, nameLists)
	if k := slices.IndexFunc(values, math.IsNaN); k >= 0 {
		return nil, nameLists[0].errorf(k, "has no %s: its cell is empty, or marked as missing", field.words())
	}
	return values, err
}

// fault says what is wrong with a value of the field, if anything.
func (f Field) fault(value float64) string {
	switch {
	case math.Abs(value) > instance.MaxCost:
		return "is beyond the limit of ±1e18"
	case (f == FixedCost || f == Demand || f == Capacity) && value < 0:
		return "is negative"
	case f == Attractiveness && value <= 0:
		return "is not above 0"
	case f == Latitude && math.Abs(value) > 90:
		return "is not between -90 and 90; are the columns swapped, or plane coordinates? --columns names them as lat and lon, or x and y"
	case f == Longitude && math.Abs(value) > 360:
		return "is not between -360 and 360; --columns names plane coordinates as x and y"
	}
	return ""
}

// attributeColumn is a attribute with its place in a table.
type attributeColumn struct {
	*attribute
	column int
	half   int // 1 or 2 where each cell holds two coordinates
}

// attributeColumns gives the nameList those of the fields that the table has.
func (h *header) attributeColumns(list *nameList, fields ...Field) (columns []attributeColumn) {
	for _, field := range fields {
		if h.has(field) {
			list.attributes[field] = &attribute{numbers: h.numbers(field)}
			columns = append(columns, attributeColumn{list.attributes[field], h.column(field), 1 + slices.Index(h.pair.parts(), field)})
		}
	}
	return columns
}

// enterRow enters the name that stands in the columns of a row, with its attributes.
func (list *nameList) enterRow(r row, columns []int, attributes []attributeColumn) (int32, error) {
	name := r.at(columns[0])
	for _, column := range columns[1:] {
		if part := r.at(column); part.text != "" {
			name.text, name.flaw = name.text+" "+part.text, cmp.Or(name.flaw, part.flaw)
		}
	}
	k, err := list.enter(r.number, name)
	for _, t := range attributes {
		c := r.at(t.column)
		if t.half > 0 && err == nil && !isMissing(c.text) {
			halves, ok := splitPair(c.text)
			if !ok {
				return k, list.sheet.errorf(r.number, "%.60q%s is not two coordinates", readable(c.text), t.label)
			}
			c.text, c.numeric = halves[t.half-1], true
		}
		if err == nil {
			err = t.set(k, r.number, c)
		}
	}
	return k, err
}
