package table

import (
	"math"
	"slices"
	"strings"
)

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
