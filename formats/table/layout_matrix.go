package table

import (
	"slices"
	"strings"
	"unicode"

	"uflh/formats/internal/grid"
	"uflh/formats/internal/vocab"
)

// matrixHeader returns the first of the top rows with the most cells to the right of
// the row names, and the column of those names.
func (s *sheet) matrixHeader() (header, left int) {
	top := s.top()
	left, _ = top[len(top)-1].Filled()
	for k := range top {
		if top[k].At(left+2).Text != "" && top[k].At(left+3).Text != "" && s.sideLabel(k, left) != "" {
			return k, left + 1
		}
	}
	most := 0
	for k, r := range top {
		count := 0
		for _, c := range r.Cells[min(left+1, len(r.Cells)):] {
			if c.Text != "" && !c.Spanned {
				count++
			}
		}
		if count > most {
			header, most = k, count
		}
	}
	switch {
	case s.hasGroupHeader(header+1, left):
		header++
	case header > 0 && top[header].At(left+1).IsNumber() && !isCorner(top[header].At(left).Text):
		_, width := top[header-1].Filled()
		if width > left+most && width > left+2 || s.hasGroupHeader(header-1, left) {
			header-- // the header has a gap, and this is its first row of numbers
		}
	}
	if s.isIndex(header, left) {
		left++
	}
	return header, left
}

// restoreCorner returns the row above row k of the head, if that is a header without a cell for
// the corner, as R's write.table gives it. Row k is then the first of numbers.
func (s *sheet) restoreCorner(k, left int) int {
	r := s.head[k]
	if k == 0 || left > 0 || len(r.Cells) < 3 || len(s.head[k-1].Cells) != len(r.Cells)-1 || s.separator == 0 ||
		!r.At(1).IsNumber() || isCorner(r.At(0).Text) && !isSeries(r.At(0).Text, s.head[len(s.head)-1].At(0).Text) {
		return k
	}
	if above := &s.head[k-1]; !isCorner(above.At(0).Text) || isSeries(above.At(0).Text, above.At(1).Text) {
		above.Cells = slices.Insert(above.Cells, 0, grid.Cell{})
	}
	return k - 1
}

// hasGroupHeader reports whether row k of the head holds a matrix's names, under a row
// with one label for several of them: "Sites", or in a pivot table the name of its values.
func (s *sheet) hasGroupHeader(k, left int) bool {
	if k == 0 || k+1 >= len(s.top()) {
		return false
	}
	above, names := s.head[k-1], s.head[k]
	corner, label := above.At(left).Text, above.At(left+1).Text
	second := above.At(left + 2).Text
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

// joinGroupHeader fills the gaps of row k from a group header, as merged cells would.
func (s *sheet) joinGroupHeader(k, left int) {
	if !s.hasGroupHeader(k, left) {
		return
	}
	names := &s.head[k]
	for column, c := range s.head[k-1].Cells {
		if column == len(names.Cells) {
			names.Cells = append(names.Cells, c)
		} else if names.Cells[column].Text == "" {
			names.Cells[column] = c
		}
	}
}

// sideLabel returns the one label that a column has for all rows of a matrix, such as "Sites", or "".
func (s *sheet) sideLabel(header, column int) string {
	if column < 0 || len(s.head) < header+3 || s.head[header+1].At(column).Text == "" {
		return ""
	}
	if corner, next := s.head[header].At(column).Text, s.head[header].At(column+1).Text; corner != "" && next != "" {
		return ""
	}
	labels, names := grid.SampleOf(s.body(header+1), column), grid.SampleOf(s.body(header+1), column+1)
	if len(labels.Seen) != 1 || labels.Numeric() || names.Repeats() || names.Missing > 0 {
		return ""
	}
	return grid.Readable(labels.Texts[0])
}

// isIndex reports whether a column only numbers the rows, as pandas and R do, and the next one names them.
func (s *sheet) isIndex(header, column int) bool {
	r, body := s.head[header], s.body(header+1)
	heading := vocab.Key(r.At(column).Text)
	if heading != "" && heading != "unnamed0" || !grid.SampleOf(body, column).Counts() || len(r.Cells) < column+3 {
		return false
	}
	next, names := r.At(column+1).Text, grid.SampleOf(body, column+1)
	plain := Customers.meaning(vocab.Customer, next)
	return !names.Repeats() && (plain != unrelated && (plain < anyName || vocab.IsID(next)) ||
		Sites.meaning(vocab.Site, next) == ownName ||
		len(names.Numbers) == 0 && isCorner(next) && !names.All(grid.IsNoLink) && len(names.Texts) > 0)
}

// isRemarks reports whether a column beside a matrix holds no numbers, and by its
// heading, or if anyHeading is set by its words, is no site or customer.
func isRemarks(header grid.Row, body []grid.Row, column int, anyHeading bool) bool {
	if slices.ContainsFunc(body, func(r grid.Row) bool { return r.At(column).IsNumber() }) {
		return false
	}
	if vocab.IsRemark(header.At(column).Text) {
		return true
	}
	values := grid.SampleOf(body, column)
	return anyHeading && !values.All(grid.IsNoLink) && values.All(func(text string) bool {
		return strings.ContainsFunc(text, unicode.IsLetter) && !strings.ContainsFunc(text, unicode.IsDigit) &&
			text[0] != '#'
	})
}
