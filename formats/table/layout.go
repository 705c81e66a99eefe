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
func (s *sheet) top() []grid.Row { return s.head[:min(len(s.head), headRows)] }

// headerRow returns the first of the top rows that has the most known headings, and some width.
func (s *sheet) headerRow() (best int) {
	if s.layer != nil {
		return 0
	}
	bestScore := 0
	for k, r := range s.top() {
		from, to := r.Filled()
		if k+1 < len(s.head) {
			if left, right := s.head[k+1].Filled(); left == from-1 && right == to {
				from-- // pandas and R leave the first heading blank
			}
		}
		if score := s.knownHeadings(r)*grid.MaxColumns + min(to-from, 3); score > bestScore {
			best, bestScore = k, score
		}
	}
	return best
}

// knownHeadings counts the fields that a row would name if it were the header.
func (s *sheet) knownHeadings(r grid.Row) (count int) {
	cells := r.Cells[:min(len(r.Cells), 200)]
	for _, field := range fieldsOf[s.role] {
		named := func(c grid.Cell) bool { return s.isHeading(field, c.Text) }
		if !field.In(vocab.Distance, vocab.Capacity) && slices.ContainsFunc(cells, named) {
			count++
		}
	}
	if s.role == Links && hasEnds(cells) {
		count = max(count, 3)
	}
	return count
}

// isHeading reports whether a cell could be the heading of a field.
func (s *sheet) isHeading(field vocab.Field, text string) bool {
	if text == "" || len(text) > 100 {
		return false
	}
	for _, option := range s.mappings(field) {
		if strings.EqualFold(option.heading, grid.Readable(text)) {
			return true
		}
	}
	return text[0] > '9' && field != vocab.Name && s.role.meaning(field, text) != unrelated
}

func anyLabel(cells []grid.Cell, ok func(text string) bool) bool {
	return slices.ContainsFunc(cells, func(c grid.Cell) bool {
		return c.Text > "9" && len(c.Text) <= 100 && ok(c.Text)
	})
}

// hasEnds reports whether a row names both ends of trips, and what they take.
func hasEnds(cells []grid.Cell) bool {
	measures := func(text string) bool { return vocab.IsDistance(text) || vocab.Cost.Hinted(text) }
	return len(cells) > 2 && anyLabel(cells, vocab.IsOrigin) && anyLabel(cells, vocab.IsDestination) &&
		anyLabel(cells[1:], measures)
}

// hasHeadings reports whether a row has a heading for each of some fields.
func hasHeadings(cells []grid.Cell, fields ...vocab.Field) bool {
	return !slices.ContainsFunc(fields, func(f vocab.Field) bool { return !anyLabel(cells, f.Means) })
}

// isMatrix reports whether the main table is a matrix of numbers, and not a table of links.
func (s *sheet) isMatrix() bool {
	if (s.options.Rows != "" || s.options.RowNames != "") && s.sheetOf(Preferences) == nil && s.sheetOf(Scores) == nil {
		return true // there is no other matrix that the option could mean
	}
	k, left := s.matrixHeader()
	for at, r := range s.top() {
		if s.isLinksHeader(r) && (at != k-1 || !s.hasGroupHeader(k, left)) {
			return false
		}
	}
	if s.settled(vocab.Cost, vocab.Profit) {
		return false
	}
	header, body := s.head[k], s.top()[k+1:]
	if len(body) == 0 || len(header.Cells) < left+2 {
		return false
	}
	// In a table of links, a second column holds names.
	for column := left + 1; column < min(len(header.Cells), left+20); column++ {
		texts := 0
		for _, r := range body {
			if c := r.At(column); !grid.IsNoLink(c.Text) && !grid.IsDash(c.Text) && !c.IsNumber() {
				texts++
			}
		}
		named := column > left+1 && wordLeaning(header.At(left).Text) != 0
		if 2*texts > len(body) && !isRemarks(header, body, column, named) && !s.hasNamesLast(k, left, column) {
			return false
		}
	}
	// Or the first two hold numbers, which repeat in all combinations.
	body = s.body(k + 1)
	a, b := grid.SampleOf(body, left), grid.SampleOf(body, left+1)
	paired := vocab.IsOrigin(header.At(left).Text) && vocab.IsDestination(header.At(left+1).Text) ||
		b.Repeats() && len(a.Seen)*len(b.Seen) <= 2*len(body)
	return !paired || !a.Repeats() || !b.CouldName() || !grid.TellApart(body, left, left+1)
}

// hasNamesLast reports whether a column is the last, has another word in each row, and follows numbers.
func (s *sheet) hasNamesLast(k, left, column int) bool {
	body := s.body(k + 1)
	return column == len(s.head[k].Cells)-1 && column > left+1 && grid.SampleOf(body, left).Numeric() &&
		s.wordsColumn(s.head[k], body, left) == column
}

// isLinksHeader reports whether a row heads links or places, and no matrix. X and Y alone may be two sites.
func (s *sheet) isLinksHeader(r grid.Row) bool {
	from, _ := r.Filled()
	cells := r.Cells[from:min(len(r.Cells), from+200)]
	has := func(cells []grid.Cell, field vocab.Field) bool {
		return slices.ContainsFunc(cells, func(c grid.Cell) bool {
			return s.isHeading(field, c.Text) && !slices.ContainsFunc(lineFields, func(f vocab.Field) bool {
				return s.role.meaning(f, c.Text) != unrelated
			})
		})
	}
	return len(cells) > 2 && (has(cells[1:], vocab.Cost) || anyLabel(cells[2:], vocab.Profit.Means) ||
		has(cells, vocab.Site) && has(cells, vocab.Customer) || hasEnds(cells) ||
		hasHeadings(cells, vocab.Lat, vocab.Lon) || hasHeadings(cells, vocab.X, vocab.Y, vocab.Name))
}
