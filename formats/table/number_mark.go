package table

import (
	"cmp"
	"strings"

	"uflh/formats/internal/grid"
)

// decimals is what all tables together say of the decimal mark, as --decimal applies to all.
type decimals struct {
	proved [3]bool  // by mark
	doubt  *numbers // the first column that nothing settles
}

// settleNumbers gives every column its decimal mark: the one that the options
// name, or that the column proves, or that the other columns prove, or that the
// separator makes likely.
func (s *sheet) settleNumbers() {
	var proved [3]bool
	for _, n := range s.columns {
		for m, proof := range n.proof {
			proved[m] = proved[m] || proof.row != 0
			s.decimals.proved[m] = s.decimals.proved[m] || proved[m]
		}
	}
	for _, n := range s.columns {
		decimal := n.decimalMark(proved)
		for _, k := range n.doubtful[decimal] {
			n.values[k] /= 1000 // rounds just as reading the decimal would
		}
		n.doubtful = [3][]int32{}
	}
}

func (n *numbers) decimalMark(proved [3]bool) grid.Mark {
	s := n.sheet
	points, commas := n.proof[grid.Point], n.proof[grid.Comma]
	if s.options.Decimal != 0 {
		given := grid.Mark(strings.IndexByte(".,", s.options.Decimal) + 1)
		if against := n.proof[given.Other()]; against.row != 0 {
			s.refuse(against.row, "%.60q%s does not fit --decimal %s", grid.Readable(against.text), n.label,
				given)
		}
		return given
	}
	switch {
	case points.row != 0 && commas.row != 0:
		s.refuse(commas.row, "%.60q%s has a decimal comma, but %.60q in row %d has a decimal point; "+
			"spell both one way",
			grid.Readable(commas.text), n.label, grid.Readable(points.text), points.row)
	case commas.row != 0:
		return grid.Comma
	case points.row != 0, len(n.doubtful[grid.Point])+len(n.doubtful[grid.Comma]) == 0,
		proved[grid.Point] && !proved[grid.Comma]:
		return grid.Point
	case proved[grid.Comma] && !proved[grid.Point]:
		return grid.Comma
	}
	doubt := cmp.Or(n.doubt[grid.Comma], n.doubt[grid.Point])
	text := grid.Readable(doubt.text)
	sp, _ := grid.ReadSpelling(text)
	if !proved[grid.Comma] && n.pointIsLikely() {
		if sp.Doubt == grid.Point {
			sp.Value /= 1000
		}
		s.notef("%s: %.60q in row %d is read as %g; --decimal comma reads it the other way", s.name, text, doubt.row,
			sp.Value)
		return grid.Point
	}
	s.decimals.doubt = cmp.Or(s.decimals.doubt, n)
	return sp.Doubt.Other()
}

// askDecimal asks about a column that nothing settled, once all tables are read.
func (rd *reader) askDecimal() {
	n, proved := rd.decimals.doubt, rd.decimals.proved
	if n == nil {
		return
	}
	doubt := cmp.Or(n.doubt[grid.Comma], n.doubt[grid.Point])
	sp, _ := grid.ReadSpelling(grid.Readable(doubt.text))
	marks := []grid.Mark{sp.Doubt.Other(), sp.Doubt}
	marks = only(first(marks, func(m grid.Mark) bool {
		return proved[m]
	}), func(m grid.Mark) bool { return !proved[m.Other()] || proved[m] })
	var choices []choice
	for _, m := range marks {
		choices = append(choices, when("the decimal mark is the "+m.String(), "--decimal", m.String()))
	}
	n.sheet.ask(doubt.row, say("%.60q%s may be %g or %g, and nothing else in the file says which",
		grid.Readable(doubt.text), n.label, sp.Value, sp.Value/1000), choices...)
}

// pointIsLikely reports whether a column that proves nothing is still plainly
// written with decimal points. A program that writes decimals either drops final
// zeros or gives every number three places, so 1.200 beside 950 is thousands.
func (n *numbers) pointIsLikely() bool {
	separator := n.sheet.separator
	if len(n.doubtful[grid.Comma]) > 0 {
		return separator == ',' && (n.whole || !n.someOdd || n.unitName == "$" || n.unitName == "£")
	}
	return separator == ',' && (!n.whole || !n.someRound) ||
		separator == '\t' && !n.whole && n.someOdd && n.unitName == ""
}
