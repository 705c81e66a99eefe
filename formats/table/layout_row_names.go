package table

import (
	"math"
	"slices"
)

// findRowNames returns the column that names the rows of a matrix, or -1. That is the first, unless
// it holds numbers like the rest, as pandas and R write them on request.
func (s *sheet) findRowNames(k, left int) int {
	header := s.head[k]
	body := only(s.body(k+1), func(r row) bool { return !fieldCalled(r.at(left).text).in(lineFields...) })
	corner, next := readable(header.at(left).text), readable(header.at(left+1).text)
	firsts := sampleOf(body, left)
	numeric := firsts.all(func(text string) bool { return isNumber(text) || isNoLink(text) }) && len(firsts.numbers) > 0
	if s.options.RowNames == "first" || s.options.RowNames == "" && (!numeric || corner == "") {
		return left
	}
	elsewhere := s.wordsColumn(header, body, left+1)
	switch {
	case s.options.RowNames == "none", corner == "0" && next == "1", isSeries(corner, next) && !isNumber(corner),
		s.namedElsewhere(corner) && s.namedElsewhere(next):
		return elsewhere
	case isNumber(corner) || isCorner(corner) || firsts.counts() && len(body) > 2 || s.allNamedElsewhere(firsts):
		return left
	case elsewhere >= 0:
		return elsewhere
	}
	var others []float64
	for column := left + 1; column < min(len(header.cells), left+20); column++ {
		others = append(others, sampleOf(body, column).numbers...)
	}
	alike := len(others) > 0 && median(firsts.numbers) <= 10*median(others) && median(others) <= 10*median(firsts.numbers)
	distinct := firsts.whole && !firsts.repeats() && firsts.missing == 0
	switch {
	case alike && !firsts.whole:
		return -1
	case firsts.counts(), distinct && (!alike || slices.IsSorted(firsts.numbers) && len(body) > 4):
		return left
	}
	s.ask(header.number, say("the first column, %.60q, is where row names stand, but it holds numbers", corner),
		when("the rows have no names", "--row-names", "none"), when("these are their names", "--row-names", "first"))
	return -1
}

// wordsColumn returns the first column from one on that has another word in each row, or -1.
func (s *sheet) wordsColumn(header row, body []row, from int) int {
	for column := from; column < len(header.cells); column++ {
		if len(body) == 0 || body[0].at(column).isNumber() || remarkWords.hasAny(words(header.at(column).text)) {
			continue
		}
		values := sampleOf(body, column)
		if len(values.numbers) == 0 && values.missing == 0 && !values.repeats() && !values.all(isNoLink) {
			return column
		}
	}
	return -1
}

// namedElsewhere reports whether a table of sites or customers has the name below its first row.
func (s *sheet) namedElsewhere(name string) bool {
	return slices.ContainsFunc(s.sheets, func(other *sheet) bool {
		return (other.role == Sites || other.role == Customers) && other.mentions(name) &&
			!anyLabel(other.opening[0].cells, func(text string) bool { return text == name })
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
