package table

import (
	"slices"
	"strings"

	"uflh/formats/internal/grid"
	"uflh/formats/internal/vocab"
)

// This file decides a table's layout: which row is its header, and whether it holds links
// or a matrix. The other layout files find the parts of a matrix, and which way it lies.

// headRows is how far down a table the header is looked for.
const headRows = 60

// top returns the rows in which the header may stand.
func (s *sheet) top() []grid.Row { return upTo(s.head, headRows) }

// headerRow returns the first of the top rows that has the most known headings, and some width.
func (s *sheet) headerRow() (header int) {
	if s.points {
		return 0
	}
	bestScore, widest := 0, 0
	for k, r := range s.top() {
		from, to := r.Filled()
		if k+1 < len(s.head) {
			if left, right := s.head[k+1].Filled(); left == from-1 && right == to {
				from-- // pandas and R leave the first heading blank
			}
		}
		known := s.knownHeadings(r)
		continuesTable := to-from > 1 && to-from <= widest && s.head[k-1].Number == r.Number-1
		if known == 1 && continuesTable && slices.ContainsFunc(r.Cells, isValue) {
			known = 0 // a word such as "Candidate" is then a value too
		}
		if score := known*grid.MaxColumns + min(to-from, 3); score > bestScore {
			header, bestScore = k, score
		}
		widest = max(widest, to-from)
	}
	return header
}

// isValue reports whether a cell holds a number, a state or an answer, as no heading does.
func isValue(c grid.Cell) bool {
	return c.Text != "" && (c.IsNumber() || vocab.IsState(c.Text) || vocab.IsAnswer(c.Text))
}

// knownHeadings counts the fields that a row would name if it were the header.
func (s *sheet) knownHeadings(r grid.Row) int {
	known := count(s.namedFields(r.Cells), func(f vocab.Field) bool { return !f.In(vocab.Distance, vocab.Capacity) })
	if s.role == Links && hasEnds(r.Cells) {
		return max(known, 3)
	}
	return known
}

// namedFields returns the fields of which some cells could be the headings.
func (s *sheet) namedFields(cells []grid.Cell) (named []vocab.Field) {
	for _, c := range upTo(cells, 200) {
		if isLabel(c) {
			named = append(named, s.role.meanings(c.Text)...)
		}
		for _, option := range s.columnOptions {
			if c.Text != "" && strings.EqualFold(option.heading, c.Text) && option.isFor(s.role) {
				named = append(named, option.field)
			}
		}
	}
	return only(fieldsOf[s.role], func(field vocab.Field) bool { return field.In(named...) })
}

// isLabel reports whether a cell has a short text, and no number.
func isLabel(c grid.Cell) bool { return c.Text > "9" && len(c.Text) <= 100 }

// anyLabel reports whether one of the first cells is a label that passes a test.
func anyLabel(cells []grid.Cell, ok func(text string) bool) bool {
	return slices.ContainsFunc(upTo(cells, 200), func(c grid.Cell) bool { return isLabel(c) && ok(c.Text) })
}

// hasEnds reports whether a row names both ends of trips, and what they take.
func hasEnds(cells []grid.Cell) bool {
	return anyLabel(cells, vocab.IsOrigin) && anyLabel(cells, vocab.IsDestination) &&
		anyLabel(cells[1:], vocab.IsTravelCost)
}

// hasHeadings reports whether a row has a heading for each of some fields.
func hasHeadings(cells []grid.Cell, fields ...vocab.Field) bool {
	return !slices.ContainsFunc(fields, func(f vocab.Field) bool { return !anyLabel(cells, f.Means) })
}

// looksLikeMatrix reports whether the main table is a matrix of numbers, and not a table of links.
func (s *sheet) looksLikeMatrix() bool {
	if (s.options.Rows != "" || s.options.RowNames != "") && s.sheetOf(Preferences, Scores) == nil {
		return true // there is no other matrix that the option could mean
	}
	f := s.findFrame()
	for k, r := range s.top() {
		if s.isLinksHeader(r) && (k != f.k-1 || !s.hasGroupHeader(f.k, f.left)) {
			return false
		}
	}
	if s.settled(vocab.Cost, vocab.Profit) || len(f.rows) == 0 || len(f.header.Cells) < f.left+2 {
		return false
	}
	// In a table of links, a second column holds names.
	a, b := f.column(f.left), f.column(f.left+1)
	for number := f.left + 1; number < min(len(f.header.Cells), f.left+20); number++ {
		words := count(upTo(f.rows, headRows), func(r grid.Row) bool { return r.At(number).IsWord() })
		beside := number > b.number && wordLeaning(a.heading) != 0
		namesLast := number > b.number && number == len(f.header.Cells)-1 && a.Numeric() && f.wordsColumn() == number
		if 2*words > min(len(f.rows), headRows) && !f.isRemarks(number, beside) && !namesLast {
			return false
		}
	}
	// Or the first two hold numbers, which repeat in all combinations.
	paired := vocab.IsOrigin(a.heading) && vocab.IsDestination(b.heading) ||
		b.Repeats() && len(a.Seen)*len(b.Seen) <= 2*len(f.rows)
	return !paired || !a.Repeats() || !b.CouldName() || !grid.TellApart(f.rows, a.number, b.number)
}

// isLinksHeader reports whether a row heads links or places, and no matrix. X and Y alone may be two sites.
func (s *sheet) isLinksHeader(r grid.Row) bool {
	from, _ := r.Filled()
	cells := only(upTo(r.Cells[from:], 200), func(c grid.Cell) bool {
		return !isLabel(c) || !Links.meansAny(lineFields, c.Text) // a matrix may have a fixed cost too
	})
	named := s.namedFields(cells)
	names := func(field vocab.Field) bool { // "fac_id" heads a column of names, but "Depot1" is a name
		return field.In(named...) ||
			anyLabel(cells, func(text string) bool { return field.IsNamed(text) && vocab.IsID(text) })
	}
	return len(r.Cells) > from+2 && len(cells) > 1 && (vocab.Cost.In(s.namedFields(cells[1:])...) ||
		anyLabel(cells[2:], vocab.Profit.Means) || names(vocab.Site) && names(vocab.Customer) || hasEnds(cells) ||
		hasHeadings(cells, vocab.Lat, vocab.Lon) || hasHeadings(cells, vocab.X, vocab.Y, vocab.Name))
}
