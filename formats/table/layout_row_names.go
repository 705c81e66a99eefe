package table

import (
	"cmp"
	"math"
	"slices"

	"uflh/formats/internal/grid"
	"uflh/formats/internal/vocab"
)

// findRowNames returns the column that names the rows of a matrix, or -1. That is the first, unless
// it holds numbers like the rest, as pandas and R write them on request.
func (f frame) findRowNames() int {
	f.rows = only(f.rows, func(r grid.Row) bool { return vocab.LineCalled(r.At(f.left).Text) == "" })
	c := f.column(f.left)
	corner, next, elsewhere := c.heading, f.header.At(f.left+1).Text, f.wordsColumn()
	numeric := len(c.Numbers) > 0 && len(c.Numbers)+c.Seen["x"]+c.Seen["X"] == len(c.Texts)
	switch given := f.options.RowNames; {
	case given == "first", given == "" && (!numeric || corner == ""):
		return f.left
	case given == "none", corner == "0" && next == "1", isSeries(corner, next) && !grid.IsNumber(corner),
		f.namedElsewhere(corner) && f.namedElsewhere(next),
		elsewhere >= 0 && !vocab.IsID(corner) && cmp.Or(vocab.LineCalled(corner), lineHint(corner)) != "":
		return elsewhere
	case grid.IsNumber(corner), isCorner(corner), c.Counts() && len(f.rows) > 2, f.isListedElsewhere(c):
		return f.left
	case elsewhere >= 0:
		return elsewhere
	}
	var others []float64
	for number := f.left + 1; number < min(len(f.header.Cells), f.left+20); number++ {
		others = append(others, f.column(number).Numbers...)
	}
	alike := len(others) > 0 && median(c.Numbers) <= 10*median(others) && median(others) <= 10*median(c.Numbers)
	switch {
	case alike && !c.Whole:
		return -1
	case c.Counts(), c.Whole && c.IsUnique() && (!alike || slices.IsSorted(c.Numbers) && len(f.rows) > 4):
		return f.left
	}
	f.ask(f.header.Number, say("the first column, %s, is where row names stand, but it holds numbers", c),
		when("the rows have no names", "--row-names", "none"), when("these are their names", "--row-names", "first"))
	return -1
}

// wordsColumn returns the first column after the left one that has another word in each row, or -1.
func (f *frame) wordsColumn() int {
	for number := f.left + 1; number < len(f.header.Cells) && len(f.rows) > 0; number++ {
		if !f.rows[0].At(number).IsWord() {
			continue
		}
		if c := f.column(number); c.holdsWords() && c.IsUnique() && !vocab.RemarkWords.InTitle(c.heading) {
			return number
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

// isListedElsewhere reports whether a column names each row otherwise, and a table other than a matrix has all those.
func (s *sheet) isListedElsewhere(c column) bool {
	return !c.Repeats() && slices.ContainsFunc(s.sheets, func(other *sheet) bool {
		return other != s && other.role != Preferences && other.role != Scores && other.lists(c.Sample) == len(c.Seen)
	})
}

func median(numbers []float64) float64 {
	return math.Abs(slices.Sorted(slices.Values(numbers))[len(numbers)/2])
}
