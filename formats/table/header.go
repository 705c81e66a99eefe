package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"uflh/formats/internal/xlsx"
	"uflh/internal/spell"
)

// maxHeadings is Excel's limit. Each heading is held against each field, which is slow.
const maxHeadings = 16384

// header says which columns of a table hold which fields. The options speak first,
// then the headings (header_fields.go), and for what is still lacking the values.
type header struct {
	*sheet
	row      int
	headings []string
	fields   map[Field][]int // one column; for a name, perhaps several; none where it is left out
	given    map[Field]bool  // by the options, or by the answer that a question assumes
	pair     Field           // LatLon, LonLat or XY where one column holds both coordinates

	rows    []row // the first below the header
	samples []*sample
}

func readHeader(s *sheet) (*header, error) {
	h, k := &header{sheet: s, fields: map[Field][]int{}, given: map[Field]bool{}}, s.headerRow()
	for column, c := range s.head[k].cells {
		if c.flaw == xlsx.Uncomputed {
			return nil, s.checkFormula(s.head[k].number, c, fmt.Sprintf(" for the heading of column %d", column+1))
		}
	}
	h.row, h.headings = s.takeHeader(k)
	switch {
	case len(h.headings) > maxHeadings:
		return nil, s.errorf(h.row, "the header has %d columns; only a matrix of numbers may have more than %d", len(h.headings), maxHeadings)
	case len(s.head) == 0:
		return nil, s.errorf(0, "there are no rows below the header")
	}
	h.rows, h.samples = s.body(0), make([]*sample, len(h.headings))
	s.headers = append(s.headers, h)
	if err := h.mapFields(); err != nil {
		return nil, err
	}
	if err := h.findFields(); err != nil {
		return nil, err
	}
	// Any flag for such a table would cost it its first row.
	if k := slices.IndexFunc(h.headings, isNumber); k >= 0 && len(h.fields) == 0 && h.headings[0] != "" && !isID(h.headings[0]) {
		return nil, s.errorf(h.row, "the table seems to have no header, as %.60q is a number; add a first row of headings, such as %s", h.headings[k], h.role.usualHeadings())
	}
	return h, nil
}

func (h *header) sample(column int) *sample {
	if h.samples[column] == nil {
		h.samples[column] = sampleOf(h.rows, column)
	}
	return h.samples[column]
}

func (h *header) has(field Field) bool { return len(h.fields[field]) > 0 }

// column returns the column of a field that the table has.
func (h *header) column(field Field) int { return h.fields[field][0] }

// uses reports whether a field has claimed the column. A distance claims none.
func (h *header) uses(column int) bool {
	for field, columns := range h.fields {
		if field != Distance && slices.Contains(columns, column) {
			return true
		}
	}
	return false
}

// free returns the columns that no field has claimed and that pass a test.
func (h *header) free(ok func(column int) bool) (columns []int) {
	for k := range h.headings {
		if !h.uses(k) && ok(k) {
			columns = append(columns, k)
		}
	}
	return columns
}

// first moves the columns that pass a test to the front.
func first(columns []int, ok func(column int) bool) []int {
	var front, back []int
	for _, k := range columns {
		if ok(k) {
			front = append(front, k)
		} else {
			back = append(back, k)
		}
	}
	return append(front, back...)
}

func (h *header) heading(field Field) string {
	var parts []string
	for _, column := range h.fields[field] {
		parts = append(parts, h.headings[column])
	}
	return strings.Join(parts, "+")
}

// list names some columns for a message.
func (h *header) list(columns []int) string {
	names := make([]string, len(columns))
	for k, column := range columns {
		if names[k] = h.headings[column]; names[k] == "" {
			names[k] = fmt.Sprintf("#%d", column+1)
		}
	}
	return quoted(names)
}

func (h *header) numbers(field Field) *numbers {
	n := h.newNumbers(field, fmt.Sprintf(" in column %.60q", h.heading(field)))
	n.optional = field == Capacity || field == Distance && h.options.MaxDistance == nil
	return n
}

// eachRow visits the rows below the header, apart from those that hold only formulas for unused columns.
func (h *header) eachRow(visit func(row) error) error {
	if h.separator != 0 {
		return h.sheet.eachRow(len(h.headings), visit)
	}
	return h.sheet.eachRow(len(h.headings), func(r row) error {
		for k, c := range r.cells {
			if c.text != "" && (c.flaw == 0 || h.uses(k)) {
				return visit(r)
			}
		}
		return nil
	})
}

// report notes how the columns were read.
func (h *header) report(count int) {
	var read []string
	for _, field := range fieldsOf(h.role) {
		isPart := h.pair != "" && slices.Contains(h.pair.parts(), field)
		if h.has(field) && !isPart && (field != Distance || !h.uses(h.column(field))) {
			read = append(read, fmt.Sprintf("%s=%q", field, cmp.Or(h.heading(field), fmt.Sprintf("#%d", h.column(field)+1))))
		}
	}
	var rest string
	if unused := h.free(func(k int) bool { return h.headings[k] != "" && !slices.Contains(h.fields[Distance], k) }); len(unused) > 0 {
		rest = "; not used: " + h.list(unused)
	}
	h.notef("%s: %s, read as %s%s", h.name, spell.Count(count, strings.TrimSuffix(string(h.role), "s")), strings.Join(read, ", "), rest)
}
