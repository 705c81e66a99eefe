package table

import (
	"slices"
	"strings"
	"unicode"
)

// matrixHeader returns the first of the top rows with the most cells to the right of
// the row names, and the column of those names.
func (s *sheet) matrixHeader() (header, left int) {
	top := s.top()
	left, _ = top[len(top)-1].filled()
	for k := range top {
		if top[k].at(left+2).text != "" && top[k].at(left+3).text != "" && s.sideLabel(k, left) != "" {
			return k, left + 1
		}
	}
	most := 0
	for k, r := range top {
		count := 0
		for _, c := range r.cells[min(left+1, len(r.cells)):] {
			if c.text != "" && !c.spanned {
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
	case header > 0 && top[header].at(left+1).isNumber() && !isCorner(top[header].at(left).text):
		_, width := top[header-1].filled()
		if width > left+most && width > left+2 || s.hasGroupHeader(header-1, left) {
			header-- // the header has a gap, and this is its first row of numbers
		}
	}
	if s.isIndex(header, left) {
		left++
	}
	return header, left
}

// hasGroupHeader reports whether row k of the head holds a matrix's names, under a row
// with one label for several of them: "Sites", or in a pivot table the name of its values.
func (s *sheet) hasGroupHeader(k, left int) bool {
	if k == 0 || k+1 >= len(s.top()) {
		return false
	}
	above, names := s.head[k-1], s.head[k]
	corner, label := above.at(left).text, above.at(left+1).text
	second := above.at(left + 2).text
	if label == "" || second != "" && second != label || names.at(left+2).text == "" {
		return false
	}
	if corner == "" {
		return isRowsLabel(s.head[k+1], left, names.at(left).text)
	}
	return (names.at(left).text == "" || names.at(left).text == corner) && wordLeaning(corner)*wordLeaning(label) < 0
}

// isRowsLabel reports whether a row holds only a word such as "customer", while the corner
// has the word for the columns. Pandas writes that under a header of several rows.
func isRowsLabel(r row, left int, corner string) bool {
	label := r.at(left).text
	_, to := r.filled()
	return to == left+1 && !strings.ContainsAny(label, "0123456789") && wordLeaning(label)*wordLeaning(corner) < 0
}

// joinGroupHeader fills the gaps of row k from a group header, as merged cells would.
func (s *sheet) joinGroupHeader(k, left int) {
	if !s.hasGroupHeader(k, left) {
		return
	}
	names := &s.head[k]
	for column, c := range s.head[k-1].cells {
		if column == len(names.cells) {
			names.cells = append(names.cells, c)
		} else if names.cells[column].text == "" {
			names.cells[column] = c
		}
	}
}

// sideLabel returns the one label that a column has for all rows of a matrix, such as "Sites", or "".
func (s *sheet) sideLabel(header, column int) string {
	if column < 0 || len(s.head) < header+3 || s.head[header+1].at(column).text == "" {
		return ""
	}
	if corner, next := s.head[header].at(column).text, s.head[header].at(column+1).text; corner != "" && next != "" {
		return ""
	}
	labels, names := sampleOf(s.body(header+1), column), sampleOf(s.body(header+1), column+1)
	if len(labels.seen) != 1 || labels.numeric() || names.repeats() || names.missing > 0 {
		return ""
	}
	return readable(labels.texts[0])
}

// isIndex reports whether a column only numbers the rows, as pandas and R do, and the next one names them.
func (s *sheet) isIndex(header, column int) bool {
	r, body := s.head[header], s.body(header+1)
	heading := key(r.at(column).text)
	if heading != "" && heading != "unnamed0" || !sampleOf(body, column).counts() || len(r.cells) < column+3 {
		return false
	}
	next, names := r.at(column+1).text, sampleOf(body, column+1)
	plain := Customers.meaning(customerField, next)
	return !names.repeats() && (plain != unrelated && (plain < anyName || isID(next)) ||
		Sites.meaning(siteField, next) == ownName ||
		len(names.numbers) == 0 && isCorner(next) && !names.all(isNoLink) && len(names.texts) > 0)
}

// isRemarks reports whether a column beside a matrix holds no numbers, and by its
// heading, or if anyHeading is set by its words, is no site or customer.
func isRemarks(header row, body []row, column int, anyHeading bool) bool {
	if slices.ContainsFunc(body, func(r row) bool { return r.at(column).isNumber() }) {
		return false
	}
	if remarkWords.hasAny(words(header.at(column).text)) {
		return true
	}
	values := sampleOf(body, column)
	return anyHeading && !values.all(isNoLink) && values.all(func(text string) bool {
		return strings.ContainsFunc(text, unicode.IsLetter) && !strings.ContainsFunc(text, unicode.IsDigit) &&
			text[0] != '#'
	})
}
