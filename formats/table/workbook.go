package table

import (
	"cmp"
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

// openWorkbook returns the sheet of a workbook that takes the place of s.
func (s *sheet) openWorkbook(r io.Reader) *sheet {
	file, err := xlsx.Open(s.ctx, r, grid.Trim)
	s.check(0, err)
	book := &workbook{Workbook: file, rd: s.reader, name: s.name, peeked: map[string]*sheet{}}
	s.sawBook = true
	if s.role == Links {
		s.book = book
	}
	return book.openRole(s.role)
}

// open reads the head of a sheet. It returns the sheet even with a fault.
func (book *workbook) open(title string) (*sheet, error) {
	s := &sheet{reader: book.rd, role: Links, name: book.name}
	if len(book.Titles) > 1 {
		s.name = say("%s, sheet %q", book.name, title)
	}
	return s, attempt(func() {
		rows, err := book.Rows(title)
		s.check(0, err)
		s.readHead(rows)
	})
}

// peek returns a sheet to look at. One that cannot be read looks empty.
func (book *workbook) peek(title string) *sheet {
	if book.peeked[title] == nil {
		book.peeked[title], _ = book.open(title)
	}
	return book.peeked[title]
}

func (book *workbook) take(role Role, title string) *sheet {
	s, err := book.open(title)
	check(err)
	s.role, book.taken = role, append(book.taken, title)
	if book.rd.options.Sheets[role]+book.rd.options.Sheets[""] == "" && book == book.rd.book {
		s.byTitle = title
	}
	return s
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
func (book *workbook) openRole(role Role) *sheet {
	wanted := cmp.Or(book.rd.options.Sheets[role], book.rd.options.Sheets[""])
	titles := only(book.spare(), role.isTitle)
	switch {
	case wanted != "":
		titles = only(book.Titles, func(title string) bool { return strings.EqualFold(title, wanted) })
		if len(titles) == 0 && wanted != "none" {
			refuse("%s: no sheet is called %q; there are %s", book.name, wanted, quoted(book.Titles))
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
		return nil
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
			for _, preferences := range []Role{Preferences, Scores} {
				choices = append(choices, when(say("%q does, and %q holds %s", title, titles[1-k], preferences),
					"--sheet", say("links=%s,%s=%s", title, preferences, titles[1-k])))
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
	return (s.isHeaded(vocab.Lat, vocab.Lon) || s.isHeaded(vocab.X, vocab.Y)) && !s.isHeaded(vocab.Site, vocab.Customer)
}

// isHeaded reports whether one of the sheet's top rows has a heading for each of some fields.
func (s *sheet) isHeaded(fields ...vocab.Field) bool {
	return slices.ContainsFunc(s.top(), func(r grid.Row) bool { return hasHeadings(r.Cells, fields...) })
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
