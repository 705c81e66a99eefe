package table

import (
	"math"
	"slices"
	"strings"
	"unicode"
)

// matrixHeader returns the first of the top rows with the most cells to the right of
// the row names, and the column of those names.
func (s *sheet) matrixHeader() (header, left int) {
	top := s.top()
	left, _ = top[len(top)-1].filled()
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
		if _, width := top[header-1].filled(); width > left+most && width > left+2 || s.hasGroupHeader(header-1, left) {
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
	if second := above.at(left + 2).text; label == "" || second != "" && second != label || names.at(left+2).text == "" {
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

// isIndex reports whether a column only numbers the rows, as pandas and R do, and the next one names them.
func (s *sheet) isIndex(header, column int) bool {
	r, body := s.head[header], s.body(header+1)
	if heading := key(r.at(column).text); heading != "" && heading != "unnamed0" || !sampleOf(body, column).counts() || len(r.cells) < column+3 {
		return false
	}
	next, names := r.at(column+1).text, sampleOf(body, column+1)
	plain := Customers.meaning(Customer, next)
	return !names.repeats() && (plain != unrelated && (plain < anyName || isID(next)) || Sites.meaning(Site, next) == ownName ||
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
		return strings.ContainsFunc(text, unicode.IsLetter) && !strings.ContainsFunc(text, unicode.IsDigit) && text[0] != '#'
	})
}

// hasRowNames reports whether the first column of a matrix names its rows. It may
// instead hold numbers like the rest, as pandas and R write them on request.
func (s *sheet) hasRowNames(k, left int) bool {
	if s.options.RowNames != "" {
		return s.options.RowNames == FirstColumn
	}
	header := s.head[k]
	body := slices.DeleteFunc(slices.Clone(s.body(k+1)), func(r row) bool { return marginField(r.at(left).text) != "" })
	if len(body) == 0 || slices.ContainsFunc(body, func(r row) bool { return !r.at(left).isNumber() && !isNoLink(r.at(left).text) }) {
		return true
	}
	corner, next, names := readable(header.at(left).text), readable(header.at(left+1).text), sampleOf(body, left)
	switch {
	case corner == "" || len(names.numbers) == 0:
		return true
	case corner == "0" && next == "1", isSeries(corner, next), s.namedElsewhere(corner) && s.namedElsewhere(next):
		return false
	case isNumber(corner) || isCorner(corner) || names.counts() && len(body) > 2 || s.allNamedElsewhere(names):
		return true
	}
	var others []float64
	for column := left + 1; column < min(len(header.cells), left+20); column++ {
		others = append(others, sampleOf(body, column).numbers...)
	}
	const doubt = "the first column, %.60q, is %s; "
	alike := len(others) > 0 && median(names.numbers) <= 10*median(others) && median(others) <= 10*median(names.numbers)
	rising := slices.IsSorted(names.numbers) && names.whole && !names.repeats()
	switch {
	case alike && !names.whole:
		return false
	case names.counts():
	case alike && (!rising || len(body) < 5), names.repeats(), names.missing > 0:
		s.ask(header.number, "--row-names none", doubt+"give FLAGS if the rows have no names, or --row-names first if these are", corner, "where row names stand, but they look like the other numbers")
		return false
	case alike || !names.whole:
		s.warnf("%s: "+doubt+"--row-names none reads it like the other columns", s.name, corner, "read as the rows' names, but holds numbers")
	}
	return true
}

// isSeries reports whether two labels differ only in a final number or letter, as "Site 1" and "Site 2" do.
func isSeries(a, b string) bool {
	stem := func(label string) string {
		if parts := words(label); len(parts) > 1 && len(parts[len(parts)-1]) == 1 {
			return strings.Join(parts[:len(parts)-1], "")
		}
		if stem := strings.TrimRight(key(label), "0123456789"); stem != key(label) {
			return stem
		}
		return ""
	}
	return stem(a) != "" && stem(a) == stem(b)
}

// namedElsewhere reports whether a table of sites or customers has the name below its first row.
func (s *sheet) namedElsewhere(name string) bool {
	return slices.ContainsFunc(s.sheets, func(other *sheet) bool {
		return (other.role == Sites || other.role == Customers) && len(other.opening) > 1 &&
			slices.ContainsFunc(other.opening[1:], func(r row) bool {
				return slices.ContainsFunc(r.cells, func(c cell) bool { return c.text == name })
			})
	})
}

func (s *sheet) allNamedElsewhere(names *sample) bool {
	return !names.repeats() && slices.ContainsFunc(s.sheets, func(other *sheet) bool {
		return other != s && other.role != Preferences && other.role != Scores && other.holds(names.seen) == len(names.seen)
	})
}

func median(numbers []float64) float64 {
	return math.Abs(slices.Sorted(slices.Values(numbers))[len(numbers)/2])
}
