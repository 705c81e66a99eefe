package table

import (
	"slices"
	"strings"
	"unicode"

	"uflh/formats/internal/grid"
	"uflh/formats/internal/vocab"
)

// frame is where the parts of a matrix stand.
type frame struct {
	*sheet
	k      int        // the header's place among the rows that were read ahead
	header grid.Row   // with a cell for the corner, and those of a group header
	rows   []grid.Row // the first below it
	left   int        // the column in which the rows' names belong

	prefixed bool   // a column of row numbers or a label stands before that
	label    string // for all rows, such as "Sites"

	cornerless bool // the header was a cell short, and has been given a corner
}

func (f *frame) column(number int) column { return columnOf(f.header, f.rows, number) }

// findFrame takes for the header the first of the top rows with the most cells to the right of the rows' names.
func (s *sheet) findFrame() *frame {
	top := s.top()
	left, _ := top[len(top)-1].Filled()
	at := func(k int) *frame { return &frame{sheet: s, k: k, header: top[k], rows: s.body(k + 1), left: left} }
	for k := range top {
		if f := at(k); f.findLabel(left) || left > 0 && f.findLabel(left-1) {
			return f
		}
	}
	counts := each(top, func(r grid.Row) int {
		return count(r.From(left+1), func(c grid.Cell) bool { return c.Text != "" && !c.Spanned })
	})
	k := slices.Index(counts, slices.Max(counts))
	switch {
	case s.hasGroupHeader(k+1, left):
		k++
	case k > 0 && s.isRowOfNumbers(top[k], left):
		if _, width := top[k-1].Filled(); width >= max(left+counts[k], left+2) || s.hasGroupHeader(k-1, left) {
			k-- // the header has a gap, or no corner
			for k > 0 && s.isRowOfNumbers(top[k], left) && counts[k-1] >= counts[k]-1 && counts[k-1] > 1 {
				k-- // or a cell strays beside a later row
			}
		}
	}
	f := at(k)
	f.completeHeader()
	if f.hasIndex() {
		f.left, f.prefixed = left+1, true
	}
	return f
}

// isRowOfNumbers reports whether a row has a name and then numbers. In a header, numbers follow a corner.
func (s *sheet) isRowOfNumbers(r grid.Row, left int) bool {
	return r.At(left+1).IsNumber() && namesLine(r.At(left).Text, s.head[len(s.head)-1].At(left).Text)
}

// namesLine reports whether a label names a row or a column, as its neighbour does, and is no corner.
func namesLine(label, neighbour string) bool {
	return !isCorner(label) || Links.meansAny(lineFields, label) || isSeries(label, neighbour)
}

// completeHeader fills the header's gaps from a group header, as merged cells would, or gives it
// the corner that R's write.table leaves out.
func (f *frame) completeHeader() {
	cells := slices.Clone(f.header.Cells)
	goesOn := func(r grid.Row) bool { return r.At(len(cells)).Text != "" && !r.At(len(cells)).IsWord() }
	switch {
	case f.hasGroupHeader(f.k, f.left):
		above := f.head[f.k-1].Cells
		cells = append(cells, above[min(len(cells), len(above)):]...)
		for number, c := range above {
			if cells[number].Text == "" {
				cells[number] = c
			}
		}
	case 2*count(f.rows, goesOn) > len(f.rows) && f.isRowOfNumbers(f.rows[0], f.left) &&
		namesLine(f.header.At(f.left).Text, f.header.At(f.left+1).Text):
		cells, f.cornerless = slices.Insert(cells, min(f.left, len(cells)), grid.Cell{}), true
	}
	f.header.Cells = cells
}

// checkCorner refuses a sheet whose header may lack its last heading, and not its corner. A text file
// shows which by its separators.
func (f *frame) checkCorner() {
	if !f.cornerless || f.file != nil {
		return
	}
	first, second := f.header.At(f.left+1).Text, f.header.At(f.left+2).Text
	isLine := isSeries(first, second) || Links.meansAny(lineFields, first) || f.namedElsewhere(first)
	if !isLine {
		f.refuse(f.header.Number, "the header is one cell shorter than the rows: insert a corner cell "+
			"before %.60q, or give the last column a heading", first)
	}
}

// hasGroupHeader reports whether row k of the head holds a matrix's names, under a row
// with one label for several of them: "Sites", or in a pivot table the name of its values.
func (s *sheet) hasGroupHeader(k, left int) bool {
	if k == 0 || k+1 >= len(s.top()) {
		return false
	}
	above, names := s.head[k-1], s.head[k]
	corner, label, second := above.At(left).Text, above.At(left+1).Text, above.At(left+2).Text
	if label == "" || second != "" && second != label || names.At(left+2).Text == "" {
		return false
	}
	if corner == "" {
		return isRowsLabel(s.head[k+1], left, names.At(left).Text)
	}
	return (names.At(left).Text == "" || names.At(left).Text == corner) && wordLeaning(corner)*wordLeaning(label) < 0
}

// isRowsLabel reports whether a row holds only a word such as "customer", while the corner
// has the word for the columns. Pandas writes that under a header of several rows.
func isRowsLabel(r grid.Row, left int, corner string) bool {
	label := r.At(left).Text
	_, to := r.Filled()
	return to == left+1 && !strings.ContainsAny(label, "0123456789") && wordLeaning(label)*wordLeaning(corner) < 0
}

// findLabel reports whether a column has one word for all rows, and the next one their names. It then takes those.
func (f *frame) findLabel(number int) bool {
	filled := func(offset int) bool { return f.header.At(number+offset).Text != "" }
	if filled(0) && filled(1) || !filled(2) || !filled(3) || len(f.rows) < 2 || !f.rows[0].At(number).IsWord() ||
		len(f.column(number).Seen) != 1 || !f.column(number+1).IsUnique() {
		return false
	}
	f.left, f.prefixed, f.label = number+1, true, f.rows[0].At(number).Text
	return true
}

// hasIndex reports whether the first column only numbers the rows, as pandas and R do, and the next one names them.
func (f *frame) hasIndex() bool {
	heading := vocab.Key(f.header.At(f.left).Text)
	if heading != "" && heading != "unnamed0" || !f.column(f.left).Counts() || len(f.header.Cells) < f.left+3 {
		return false
	}
	next := f.column(f.left + 1)
	plain := next.plainness(Customers, vocab.Customer)
	return !next.Repeats() && (plain != unrelated && (plain < anyName || vocab.IsID(next.heading)) ||
		next.plainness(Sites, vocab.Site) == ownName || next.holdsWords() && isCorner(next.heading))
}

func (c column) holdsWords() bool { return len(c.Numbers) == 0 && c.Any(not(grid.IsNoLink)) }

// isRemarks reports whether a column beside a matrix holds no numbers, and by its
// heading, or if anyHeading is set by its words, is no site or customer.
func (f *frame) isRemarks(number int, anyHeading bool) bool {
	if slices.ContainsFunc(f.rows, func(r grid.Row) bool { return r.At(number).IsNumber() }) {
		return false
	}
	c := f.column(number)
	return vocab.RemarkWords.InTitle(c.heading) || anyHeading && c.holdsWords() && c.All(func(text string) bool {
		return strings.ContainsFunc(text, unicode.IsLetter) && !strings.ContainsAny(text, "#0123456789")
	})
}
