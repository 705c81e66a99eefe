package table

import (
	"maps"
	"slices"
	"strings"

	"uflh/formats/internal/grid"
	"uflh/formats/internal/vocab"
	"uflh/internal/spell"
)

// maxHeadings is Excel's limit. Each heading is held against each field, which is slow.
const maxHeadings = 16384

// header says which columns of a table hold which fields. The options speak first,
// then the headings (header_fields.go), and for what is still lacking the values.
type header struct {
	*sheet
	row    int
	rows   []grid.Row // the first below the header
	all    columns
	fields map[vocab.Field]columns // several columns make a name, or a sum; none where the field is left out
	given  map[vocab.Field]bool    // by the options, or by the answer that a question assumes
}

func readHeader(s *sheet) *header {
	k := s.headerRow()
	row := s.head[k]
	if _, width := row.Filled(); width > maxHeadings {
		s.refuse(row.Number, "the header has %d columns; only a matrix of numbers may have more than %d",
			width, maxHeadings)
	}
	for number, c := range row.Cells {
		if c.Flaw == grid.Uncomputed {
			s.checkCell(row.Number, c, say(" for the heading of column %d", number+1))
		}
	}
	h := &header{sheet: s, row: row.Number, rows: s.body(k + 1), all: s.columnsBelow(k),
		fields: map[vocab.Field]columns{}, given: map[vocab.Field]bool{}}
	s.skipHeader(k)
	s.headers = append(s.headers, h)
	h.mapFields()
	h.findFields()
	// Any flag for such a table would cost it its first row.
	numbers, corner := only(h.all, headed(grid.IsNumber)), h.all[0].heading
	if len(numbers) > 0 && len(h.fields) == 0 && corner != "" && !vocab.IsID(corner) {
		s.refuse(h.row, "the table seems to have no header, as %s is a number; "+
			"a table needs a first row of headings", numbers[0])
	}
	h.findRuleColumns()
	return h
}

func (h *header) has(field vocab.Field) bool { return len(h.fields[field]) > 0 }

// column returns the first column of a field that the table has.
func (h *header) column(field vocab.Field) column { return h.fields[field][0] }

func (h *header) heading(field vocab.Field) string { return h.fields[field].sum(column.title) }

// holds reports whether a column belongs to a field that passes a test.
func (h *header) holds(c column, ok func(vocab.Field) bool) bool {
	for field, held := range h.fields {
		if held.contain(c) && ok(field) {
			return true
		}
	}
	return false
}

// isFree reports whether no field has claimed a column. The distance and the columns of rules may be other fields too.
func (h *header) isFree(c column) bool {
	return !h.holds(c, func(f vocab.Field) bool { return f != vocab.Distance && !f.In(h.ruleFields()...) })
}

// free returns the free columns that pass a test.
func (h *header) free(ok func(column) bool) columns { return only(only(h.all, h.isFree), ok) }

// numbersHeaded returns the free columns of numbers whose heading passes a test.
func (h *header) numbersHeaded(ok func(heading string) bool) columns {
	return only(h.free(column.Numeric), headed(ok))
}

// take gives a field its only candidate, or asks which of several.
func (h *header) take(field vocab.Field, candidates columns) {
	if len(candidates) == 1 {
		h.fields[field] = candidates
	} else if len(candidates) > 1 {
		h.askWhich(field, candidates)
	}
}

// askWhich asks which of some columns holds a field. Without any, it refuses the table.
func (h *header) askWhich(field vocab.Field, candidates columns) {
	if len(candidates) == 0 {
		hint := ""
		if h.role == Links && !h.has(h.valueField()) {
			hint = " (a wide matrix, in turn, has names in its first column and numbers in the others)"
		}
		h.refuse(h.row, "no column holds the %s; the headings are %s%s", field.Words(), h.all, hint)
	}
	readings := eachAs(field, candidates)
	if len(candidates) > 1 && len(candidates) <= 4 && field.AddsUp() {
		readings = append(readings, as(field, candidates...))
	}
	if !field.In(vocab.Customer, vocab.Site, vocab.Cost, vocab.Profit, vocab.Distance) && !field.IsAxis() {
		readings = append(readings, as(field))
	}
	either := strings.ReplaceAll(candidates.String(), `", "`, `" or "`)
	h.askAmong(say("%s could be the %s", either, field.Words()), readings...)
}

// eachRow visits the rows below the header, apart from those that hold only formulas for unused columns.
func (h *header) eachRow(visit func(grid.Row)) {
	h.sheet.eachRow(len(h.all), func(r grid.Row) {
		for k, c := range r.Cells {
			if c.Text != "" && (c.Flaw == 0 || !h.isFree(h.all[k])) {
				visit(r)
				return
			}
		}
	})
}

// report notes how the columns were read.
func (h *header) report(count int) {
	var read []string
	for _, field := range only(fieldsOf[h.role], h.has) {
		if field != vocab.Distance || h.isFree(h.column(field)) {
			read = append(read, say("%s=%q", field, h.heading(field)))
		}
	}
	note := say("%s, read as %s", spell.Count(count, string(h.role.subject())), strings.Join(read, ", "))
	used := slices.Concat(slices.Collect(maps.Values(h.fields))...)
	if unused := only(h.all, func(c column) bool { return c.heading != "" && !used.contain(c) }); len(unused) > 0 {
		note += "; not used: " + unused.String()
	}
	h.note("%s", note)
}
