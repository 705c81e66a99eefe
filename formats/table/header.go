package table

import (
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
	row        int
	headings   []string
	fields     map[vocab.Field][]int // several columns make a name, or a sum; none where the field is left out
	subtracted map[vocab.Field][]int // those of them that enter the sum with a minus
	given      map[vocab.Field]bool  // by the options, or by the answer that a question assumes
	pair       vocab.Field           // where one column holds both coordinates

	rows    []grid.Row // the first below the header
	samples []*grid.Sample
}

func readHeader(s *sheet) *header {
	h := &header{sheet: s, fields: map[vocab.Field][]int{}, subtracted: map[vocab.Field][]int{},
		given: map[vocab.Field]bool{}}
	k := s.headerRow()
	for column, c := range s.head[k].Cells {
		if c.Flaw == grid.Uncomputed {
			s.checkFormula(s.head[k].Number, c, say(" for the heading of column %d", column+1))
		}
	}
	h.row, h.headings = s.takeHeader(k)
	switch {
	case len(h.headings) > maxHeadings:
		s.refuse(h.row, "the header has %d columns; only a matrix of numbers may have more than %d",
			len(h.headings), maxHeadings)
	case len(s.head) == 0:
		s.refuse(0, "there are no rows below the header")
	}
	h.rows, h.samples = s.body(0), make([]*grid.Sample, len(h.headings))
	s.headers = append(s.headers, h)
	h.mapFields()
	h.findFields()
	// Any flag for such a table would cost it its first row.
	k = slices.IndexFunc(h.headings, grid.IsNumber)
	if k >= 0 && len(h.fields) == 0 && h.headings[0] != "" && !vocab.IsID(h.headings[0]) {
		s.refuse(h.row, "the table seems to have no header, as %.60q is a number; "+
			"a table needs a first row of headings", h.headings[k])
	}
	h.findRuleColumns()
	return h
}

func (h *header) sample(column int) *grid.Sample {
	if h.samples[column] == nil {
		h.samples[column] = grid.SampleOf(h.rows, column)
	}
	return h.samples[column]
}

func (h *header) has(field vocab.Field) bool { return len(h.fields[field]) > 0 }

// column returns the first column of a field that the table has.
func (h *header) column(field vocab.Field) int { return h.fields[field][0] }

func (h *header) sign(field vocab.Field, column int) float64 {
	if slices.Contains(h.subtracted[field], column) {
		return -1
	}
	return 1
}

// fieldsAt returns the fields that a column holds.
func (h *header) fieldsAt(column int) (fields []vocab.Field) {
	for field, columns := range h.fields {
		if slices.Contains(columns, column) {
			fields = append(fields, field)
		}
	}
	return fields
}

// claimed reports whether a column is taken. The distance and the columns of rules may be other fields too.
func (h *header) claimed(column int) bool {
	return slices.ContainsFunc(h.fieldsAt(column), func(f vocab.Field) bool {
		return f != vocab.Distance && !f.In(h.ruleFields()...)
	})
}

// free returns the columns that no field has claimed and that pass a test.
func (h *header) free(ok func(column int) bool) (columns []int) {
	for k := range h.headings {
		if !h.claimed(k) && ok(k) {
			columns = append(columns, k)
		}
	}
	return columns
}

// first moves the items that pass a test to the front.
func first[T any](items []T, ok func(T) bool) []T {
	return append(only(items, ok), slices.DeleteFunc(slices.Clone(items), ok)...)
}

// only returns the items that pass a test.
func only[T any](items []T, ok func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool { return !ok(item) })
}

func distinct[T comparable](items []T) (kept []T) {
	for _, item := range items {
		if !slices.Contains(kept, item) {
			kept = append(kept, item)
		}
	}
	return kept
}

// headed makes a test of columns of one of headings.
func (h *header) headed(ok func(heading string) bool) func(column int) bool {
	return func(k int) bool { return ok(h.headings[k]) }
}

func (h *header) isNumeric(column int) bool { return h.sample(column).Numeric() }

func (h *header) heading(field vocab.Field) (text string) {
	for _, k := range h.fields[field] {
		text += map[float64]string{1: "+", -1: "-"}[h.sign(field, k)] + h.title(k)
	}
	return strings.TrimPrefix(text, "+")
}

// title returns a column's heading, or its number where that is blank.
func (h *header) title(column int) string {
	if h.headings[column] == "" {
		return say("#%d", column+1)
	}
	return h.headings[column]
}

func (h *header) label(column int) string { return say(" in column %.60q", h.title(column)) }

// list names some columns for a message.
func (h *header) list(columns ...int) string {
	titles := make([]string, len(columns))
	for k, column := range columns {
		titles[k] = h.title(column)
	}
	return quoted(titles)
}

// assume reads on as if the options had given a field these columns.
func (h *header) assume(field vocab.Field, columns ...int) {
	h.fields[field], h.given[field] = columns, true
	h.columnOptions = append(h.columnOptions, &columnOption{table: h.role, field: field, matched: true})
}

// choices returns a choice for each of the first few columns that could hold a field.
func (h *header) choices(field vocab.Field, columns []int) (choices []choice) {
	for _, k := range columns[:min(len(columns), 12)] {
		choices = append(choices, whenColumns(say("%s is the %s", h.list(k), field.Words()), h.setting(field, k)))
	}
	return choices
}

// askWhich asks which of some columns holds a field, and reads on with the first.
func (h *header) askWhich(field vocab.Field, columns []int) {
	choices := h.choices(field, columns)
	if len(columns) > 1 && len(columns) <= 4 && field.AddsUp() {
		choices = append(choices, whenColumns("they add up", h.setting(field, columns...)))
	}
	if !field.In(vocab.Customer, vocab.Site, vocab.Cost, vocab.Profit, vocab.Distance) &&
		!field.In(vocab.AxisFields...) {
		choices = append(choices, whenColumns("there is none", h.setting(field)))
	}
	h.ask(h.row, say("%s could be the %s", strings.ReplaceAll(h.list(columns...), `", "`, `" or "`), field.Words()),
		choices...)
	h.assume(field, columns[0])
}

// take gives a field its only candidate, or asks which of several.
func (h *header) take(field vocab.Field, columns []int) {
	if len(columns) == 1 {
		h.fields[field] = columns
	} else if len(columns) > 1 {
		h.askWhich(field, columns)
	}
}

// require asks about a field that is needed and that no heading means. It fails without candidates.
func (h *header) require(field vocab.Field, columns []int) {
	if len(columns) == 0 {
		hint := ""
		if h.role == Links && !h.has(h.valueField()) {
			hint = " (a wide matrix, in turn, has names in its first column and numbers in the others)"
		}
		h.refuse(h.row, "no column holds the %s; the headings are %s%s", field.Words(), quoted(h.headings), hint)
	}
	h.askWhich(field, columns)
}

// eachRow visits the rows below the header, apart from those that hold only formulas for unused columns.
func (h *header) eachRow(visit func(grid.Row)) {
	h.sheet.eachRow(len(h.headings), func(r grid.Row) {
		for k, c := range r.Cells {
			if c.Text != "" && (c.Flaw == 0 || h.claimed(k)) {
				visit(r)
				return
			}
		}
	})
}

// report notes how the columns were read.
func (h *header) report(count int) {
	var read []string
	for _, field := range fieldsOf[h.role] {
		if h.has(field) && !field.In(h.pair.Parts()...) && (field != vocab.Distance || !h.claimed(h.column(field))) {
			read = append(read, say("%s=%q", field, h.heading(field)))
		}
	}
	note := say("%s: %s, read as %s", h.name, spell.Count(count, string(h.role.subject())), strings.Join(read, ", "))
	if unused := h.free(func(k int) bool { return h.headings[k] != "" && h.fieldsAt(k) == nil }); unused != nil {
		note += "; not used: " + h.list(unused...)
	}
	h.notef("%s", note)
}
