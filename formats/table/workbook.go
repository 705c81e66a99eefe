package table

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"uflh/formats/internal/grid"
	"uflh/formats/internal/vocab"
	"uflh/formats/internal/xlsx"
)

// This file gives a workbook's sheets their roles.

// workbook is an xlsx file of tables.
type workbook struct {
	*xlsx.Workbook
	rd     *reader
	name   string
	peeked map[string]*sheet // by title: the sheets whose head was read, and that have no role
	taken  []string          // the titles that have one
}

func (rd *reader) openWorkbook(role Role, r io.Reader, name string) (*sheet, error) {
	file, err := xlsx.Open(rd.ctx, r, grid.Trim)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	book := &workbook{Workbook: file, rd: rd, name: name, peeked: map[string]*sheet{}}
	rd.sawBook = true
	if role == Links {
		rd.book = book
	}
	return book.openRole(role)
}

// open reads the head of a sheet.
func (book *workbook) open(title string) (*sheet, error) {
	s := &sheet{reader: book.rd, role: Links, name: book.name}
	if len(book.Titles) > 1 {
		s.name = say("%s, sheet %q", book.name, title)
	}
	rows, err := book.Rows(title)
	if err != nil {
		return s, s.errorf(0, "%w", err)
	}
	s.source = &grid.Worksheet{Sheet: rows}
	return s, s.readHead()
}

// peek returns a sheet to look at. One that cannot be read looks empty.
func (book *workbook) peek(title string) *sheet {
	if book.peeked[title] == nil {
		book.peeked[title], _ = book.open(title)
	}
	return book.peeked[title]
}

func (book *workbook) take(role Role, title string) (*sheet, error) {
	s, err := book.open(title)
	s.role, book.taken = role, append(book.taken, title)
	if book.rd.options.Sheets[role]+book.rd.options.Sheets[""] == "" && book == book.rd.book {
		s.byTitle = title
	}
	return s, err
}

// spare returns the titles that no role has taken, and that the options give to none.
func (book *workbook) spare() []string {
	return only(book.Titles, func(title string) bool {
		return !slices.Contains(book.taken, title) && !slices.ContainsFunc(roles, func(role Role) bool {
			return strings.EqualFold(book.rd.options.Sheets[role], title)
		})
	})
}

// numberCells counts the numbers at the head of a sheet, in rows of several cells. A page of remarks has none.
func (book *workbook) numberCells(title string) (count int) {
	for _, r := range book.peek(title).opening {
		if from, to := r.Filled(); to-from > 1 {
			count += len(only(r.Cells, grid.Cell.IsNumber))
		}
	}
	return count
}

func (book *workbook) isTable(title string) bool { return book.numberCells(title) > 0 }

// openRole opens the sheet that the options name, or else the only one that can be meant.
func (book *workbook) openRole(role Role) (*sheet, error) {
	wanted := cmp.Or(book.rd.options.Sheets[role], book.rd.options.Sheets[""])
	titles := only(book.spare(), role.isTitle)
	switch {
	case wanted != "":
		titles = only(book.Titles, func(title string) bool { return strings.EqualFold(title, wanted) })
		if len(titles) == 0 && wanted != "none" {
			return nil, fmt.Errorf("%s: no sheet is called %q; there are %s", book.name, wanted, quoted(book.Titles))
		}
	case len(book.Titles) == 1:
		titles = book.Titles
	case len(titles) == 0 && role == Links:
		titles = book.couldHoldLinks()
	case len(titles) == 0:
		titles = book.Titles
	}
	if len(titles) > 1 && slices.ContainsFunc(titles, book.isTable) {
		titles = only(titles, book.isTable)
	}
	if len(titles) == 0 {
		return nil, nil
	}
	if len(titles) > 1 {
		book.askSheet(role, titles)
	}
	return book.take(role, titles[0])
}

func (book *workbook) askSheet(role Role, titles []string) {
	var choices []choice
	for _, title := range titles {
		choices = append(choices, when(say("%q does", title), "--sheet", say("%s=%s", role, title)))
	}
	if role == Links && len(titles) == 2 && book.peek(titles[0]).sharesHeader(book.peek(titles[1])) &&
		book.peek(titles[0]).isMatrix() {
		for k, title := range titles {
			for _, tastes := range []Role{Preferences, Scores} {
				choices = append(choices, when(say("%q does, and %q holds %s", title, titles[1-k], tastes),
					"--sheet", say("links=%s,%s=%s", title, tastes, titles[1-k])))
			}
		}
	}
	whole := &sheet{reader: book.rd, name: book.name}
	whole.ask(0, say("the sheets %s could each hold the %s", quoted(titles), role), choices...)
	book.taken = append(book.taken, titles...)
}

// couldHoldLinks returns the sheets that are no table of places, the largest first. Where two sheets
// have coordinates, links are only those that name their places.
func (book *workbook) couldHoldLinks() []string {
	located := only(book.Titles, func(title string) bool { return book.peek(title).hasCoordinates() })
	titles := only(book.spare(), func(title string) bool {
		s := book.peek(title)
		names := func(other string) bool { return book.peek(other).describes(s) }
		return book.isTable(title) && !slices.Contains(located, title) &&
			!slices.ContainsFunc(roles[1:], func(role Role) bool { return role.isTitle(title) }) &&
			(len(located) < 2 || len(only(located, names)) > 1)
	})
	slices.SortStableFunc(titles, func(a, b string) int { return book.numberCells(b) - book.numberCells(a) })
	return only(titles, func(title string) bool {
		return title == titles[0] || !book.peek(title).describes(book.peek(titles[0]))
	})
}

func (s *sheet) hasCoordinates() bool {
	return slices.ContainsFunc(s.top(), func(r grid.Row) bool {
		has := func(field vocab.Field) bool { return anyLabel(r.Cells, field.Means) }
		return (has(vocab.Lat) && has(vocab.Lon) || has(vocab.X) && has(vocab.Y)) &&
			(!has(vocab.Site) || !has(vocab.Customer))
	})
}

// sharesHeader reports whether another sheet has the second heading of this one, as two matrices of the same places do.
func (s *sheet) sharesHeader(other *sheet) bool {
	k, left := s.matrixHeader()
	return other.mentions(s.head[k].At(left + 1).Text)
}

// describes reports whether the sheet is a table of places: each of its rows begins with another
// name, and the other sheet has most of those.
func (s *sheet) describes(other *sheet) bool {
	if len(s.head) < 2 {
		return false
	}
	k, left := s.matrixHeader()
	names := grid.SampleOf(s.body(k+1), left)
	return !names.Repeats() && names.Mostly(other.mentions) && !s.sharesHeader(other)
}
