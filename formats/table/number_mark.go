package table

import (
	"cmp"
	"slices"

	"uflh/formats/internal/grid"
)

// proves reports whether some column of the table proves a mark to be the decimal mark.
func (s *sheet) proves(m grid.Mark) bool {
	return slices.ContainsFunc(s.numbers, func(n *numbers) bool { return n.proof[m].row != 0 })
}

// settleNumbers gives every column its decimal mark.
func (s *sheet) settleNumbers() {
	for _, n := range s.numbers {
		for _, k := range n.doubtful[n.decimalMark()] {
			n.values[k] /= 1000 // rounds just as reading the decimal would
		}
		n.doubtful = [3][]int32{}
	}
}

// decimalMark returns the mark that the options name, or that the column proves, or that the
// other columns prove, or that the separator makes likely.
func (n *numbers) decimalMark() grid.Mark {
	s, points, commas := n.sheet, n.proof[grid.Point], n.proof[grid.Comma]
	switch given := grid.MarkOf(s.options.Decimal); {
	case given != grid.NoMark:
		if against := n.proof[given.Other()]; against.row != 0 {
			s.refuse(against.row, "%.60q%s does not fit --decimal %s", against.text, n.label, given)
		}
		return given
	case points.row != 0 && commas.row != 0:
		s.refuse(commas.row, "%.60q%s has a decimal comma, but %.60q in row %d has a decimal point; spell both one way",
			commas.text, n.label, points.text, points.row)
	case points.row != 0, n.doubtAt.row == 0:
		return grid.Point
	case commas.row != 0, s.proves(grid.Comma) && !s.proves(grid.Point):
		return grid.Comma
	case s.proves(grid.Point) && !s.proves(grid.Comma):
		return grid.Point
	case !s.proves(grid.Comma) && n.pointIsLikely():
		s.note("%.60q in row %d is read as %g; --decimal comma reads it the other way", n.doubtAt.text, n.doubtAt.row,
			n.doubt.With(grid.Point))
		return grid.Point
	}
	s.unsettled = cmp.Or(s.unsettled, n)
	return n.doubt.Doubt.Other()
}

// askDecimal asks about a column that nothing settled, once all tables are read: --decimal applies to all.
func (rd *reader) askDecimal() {
	n := rd.unsettled
	if n == nil {
		return
	}
	marks := narrow([]grid.Mark{n.doubt.Doubt.Other(), n.doubt.Doubt}, func(m grid.Mark) bool {
		return slices.ContainsFunc(rd.sheets, func(s *sheet) bool { return s.proves(m) })
	})
	n.sheet.ask(n.doubtAt.row, say("%.60q%s may be %g or %g, and nothing else in the file says which",
		n.doubtAt.text, n.label, n.doubt.Value, n.doubt.Value/1000), each(marks, func(m grid.Mark) choice {
		return when("the decimal mark is the "+m.String(), "--decimal", m.String())
	})...)
}

// pointIsLikely reports whether a column that proves nothing is still plainly
// written with decimal points. A program that writes decimals either drops final
// zeros or gives every number three places, so 1.200 beside 950 is thousands.
func (n *numbers) pointIsLikely() bool {
	separator, whole := n.sheet.separator, n.proof[grid.NoMark].row != 0
	if n.doubt.Doubt == grid.Comma {
		return separator == ',' && (whole || !n.someOdd || n.unit == "$" || n.unit == "£")
	}
	return separator == ',' && (!whole || !n.someRound) || separator == '\t' && !whole && n.someOdd && n.unit == ""
}
