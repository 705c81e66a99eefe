package table

import (
	"math"
	"slices"

	"uflh/formats/internal/grid"
	"uflh/formats/internal/vocab"
)

// findRowNames returns the column that names the rows of a matrix, or -1. That is the first, unless
// it holds numbers like the rest, as pandas and R write them on request.
func (s *sheet) findRowNames(k, left int) int {
	header := s.head[k]
	body := only(s.body(k+1), func(r grid.Row) bool { return !vocab.FieldCalled(r.At(left).Text).In(lineFields...) })
	corner, next := grid.Readable(header.At(left).Text), grid.Readable(header.At(left+1).Text)
	firsts := grid.SampleOf(body, left)
	numeric := firsts.All(func(text string) bool {
		return grid.IsNumber(text) || grid.IsNoLink(text)
	}) && len(firsts.Numbers) > 0
	if s.options.RowNames == "first" || s.options.RowNames == "" && (!numeric || corner == "") {
		return left
	}
	elsewhere := s.wordsColumn(header, body, left+1)
	switch {
	case s.options.RowNames == "none", corner == "0" && next == "1", isSeries(corner, next) && !grid.IsNumber(corner),
		s.namedElsewhere(corner) && s.namedElsewhere(next),
		elsewhere >= 0 && !vocab.IsID(corner) &&
			(vocab.FieldCalled(corner).In(lineFields...) || lineHint(corner) != ""):
		return elsewhere
	case grid.IsNumber(corner) || isCorner(corner) || firsts.Counts() && len(body) > 2 || s.allNamedElsewhere(firsts):
		return left
	case elsewhere >= 0:
		return elsewhere
	}
	var others []float64
	for column := left + 1; column < min(len(header.Cells), left+20); column++ {
		others = append(others, grid.SampleOf(body, column).Numbers...)
	}
	alike := len(others) > 0 && median(firsts.Numbers) <= 10*median(others) &&
		median(others) <= 10*median(firsts.Numbers)
	distinct := firsts.Whole && !firsts.Repeats() && firsts.Missing == 0
	switch {
	case alike && !firsts.Whole:
		return -1
	case firsts.Counts(), distinct && (!alike || slices.IsSorted(firsts.Numbers) && len(body) > 4):
		return left
	}
	s.ask(header.Number, say("the first column, %.60q, is where row names stand, but it holds numbers", corner),
		when("the rows have no names", "--row-names", "none"), when("these are their names", "--row-names", "first"))
	return -1
}

// wordsColumn returns the first column from one on that has another word in each row, or -1.
func (s *sheet) wordsColumn(header grid.Row, body []grid.Row, from int) int {
	for column := from; column < len(header.Cells); column++ {
		if len(body) == 0 || body[0].At(column).IsNumber() || vocab.IsRemark(header.At(column).Text) {
			continue
		}
		values := grid.SampleOf(body, column)
		if len(values.Numbers) == 0 && values.Missing == 0 && !values.Repeats() && !values.All(grid.IsNoLink) {
			return column
		}
	}
	return -1
}

// namedElsewhere reports whether a table of sites or customers has the name below its first row.
func (s *sheet) namedElsewhere(name string) bool {
	return slices.ContainsFunc(s.sheets, func(other *sheet) bool {
		return (other.role == Sites || other.role == Customers) && other.mentions(name) &&
			!anyLabel(other.opening[0].Cells, func(text string) bool { return text == name })
	})
}

func (s *sheet) allNamedElsewhere(names *grid.Sample) bool {
	return !names.Repeats() && slices.ContainsFunc(s.sheets, func(other *sheet) bool {
		return other != s && other.role != Preferences && other.role != Scores &&
			other.holds(names.Seen) == len(names.Seen)
	})
}

func median(numbers []float64) float64 {
	return math.Abs(slices.Sorted(slices.Values(numbers))[len(numbers)/2])
}
