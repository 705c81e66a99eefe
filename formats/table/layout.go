package table

import (
	"slices"
	"strings"
)

// This file decides a table's layout: which row is its header, and whether it holds links
// or a matrix. The other layout files find the parts of a matrix, and which way it lies.

// headRows is how far down a table the header is looked for.
const headRows = 60

// top returns the rows in which the header may stand.
func (s *sheet) top() []row { return s.head[:min(len(s.head), headRows)] }

// headerRow returns the first of the top rows that has the most known headings, and some width.
func (s *sheet) headerRow() (best int) {
	if s.layer != nil {
		return 0
	}
	bestScore := 0
	for k, r := range s.top() {
		from, to := r.filled()
		if k+1 < len(s.head) {
			if left, right := s.head[k+1].filled(); left == from-1 && right == to {
				from-- // pandas and R leave the first heading blank
			}
		}
		if score := s.knownHeadings(r)*maxColumns + min(to-from, 3); score > bestScore {
			best, bestScore = k, score
		}
	}
	return best
}

// knownHeadings counts the fields that a row would name if it were the header.
func (s *sheet) knownHeadings(r row) (count int) {
	cells := r.cells[:min(len(r.cells), 200)]
	for _, field := range fieldsOf[s.role] {
		named := func(c cell) bool { return s.isHeading(field, c.text) }
		if !field.in(distanceField, capacityField) && slices.ContainsFunc(cells, named) {
			count++
		}
	}
	if s.role == Links && hasEnds(cells) {
		count = max(count, 3)
	}
	return count
}

// isHeading reports whether a cell could be the heading of a field.
func (s *sheet) isHeading(field fieldID, text string) bool {
	if text == "" || len(text) > 100 {
		return false
	}
	for _, option := range s.mappings(field) {
		if strings.EqualFold(option.heading, readable(text)) {
			return true
		}
	}
	return text[0] > '9' && field != nameField && s.role.meaning(field, text) != unrelated
}

func anyLabel(cells []cell, ok func(text string) bool) bool {
	return slices.ContainsFunc(cells, func(c cell) bool { return c.text > "9" && len(c.text) <= 100 && ok(c.text) })
}

// hasEnds reports whether a row names both ends of trips, and what they take.
func hasEnds(cells []cell) bool {
	measures := func(text string) bool { return isDistance(text) || costField.hinted(text) }
	return len(cells) > 2 && anyLabel(cells, isOrigin) && anyLabel(cells, isDestination) && anyLabel(cells[1:], measures)
}

// hasCoordinates reports whether a row is the header of a table of places. X and
// Y alone might be the names of two sites.
func hasCoordinates(cells []cell) bool {
	has := func(field fieldID) bool { return anyLabel(cells, field.means) }
	return has(latField) && has(lonField) || has(xField) && has(yField) && has(nameField)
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
	if s.settled(costField, profitField) {
		return false
	}
	header, body := s.head[k], s.top()[k+1:]
	if len(body) == 0 || len(header.cells) < left+2 {
		return false
	}
	// In a table of links, a second column holds names.
	for column := left + 1; column < min(len(header.cells), left+20); column++ {
		texts := 0
		for _, r := range body {
			if c := r.at(column); !isNoLink(c.text) && !isDash(c.text) && !c.isNumber() {
				texts++
			}
		}
		named := column > left+1 && wordLeaning(header.at(left).text) != 0
		if 2*texts > len(body) && !isRemarks(header, body, column, named) && !s.hasNamesLast(k, left, column) {
			return false
		}
	}
	// Or the first two hold numbers, which repeat in all combinations.
	body = s.body(k + 1)
	a, b := sampleOf(body, left), sampleOf(body, left+1)
	paired := isOrigin(header.at(left).text) && isDestination(header.at(left+1).text) ||
		b.repeats() && len(a.seen)*len(b.seen) <= 2*len(body)
	return !paired || !a.repeats() || !b.couldName() || !tellApart(body, left, left+1)
}

// hasNamesLast reports whether a column is the last, has another word in each row, and follows numbers.
func (s *sheet) hasNamesLast(k, left, column int) bool {
	body := s.body(k + 1)
	return column == len(s.head[k].cells)-1 && column > left+1 && sampleOf(body, left).numeric() &&
		s.wordsColumn(s.head[k], body, left) == column
}

func (s *sheet) isLinksHeader(r row) bool {
	from, _ := r.filled()
	cells := r.cells[from:min(len(r.cells), from+200)]
	has := func(cells []cell, field fieldID) bool {
		return slices.ContainsFunc(cells, func(c cell) bool {
			return s.isHeading(field, c.text) && !slices.ContainsFunc(lineFields, func(f fieldID) bool {
				return s.role.meaning(f, c.text) != unrelated
			})
		})
	}
	return len(cells) > 2 && (has(cells[1:], costField) || anyLabel(cells[2:], profitField.means) ||
		has(cells, siteField) && has(cells, customerField) || hasEnds(cells) || hasCoordinates(cells))
}
