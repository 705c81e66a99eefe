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
	file   *sheet            // the whole, for messages
	peeked map[string]*sheet // by title: the sheets whose head was read, and that have no role
	taken  []string          // the titles that have one
}

// openWorkbook returns the sheet of a workbook that takes the place of s.
func (s *sheet) openWorkbook(r io.Reader) *sheet {
	file, err := xlsx.Open(s.ctx, r, grid.Trim)
	s.check(0, err)
	book := &workbook{Workbook: file, file: s, peeked: map[string]*sheet{}}
	s.sawBook = true
	if s.role == Links {
		s.book = book
	}
	return book.openRole(s.role)
}

// peek reads the head of a sheet. A fault in it counts only once the sheet is taken.
func (book *workbook) peek(title string) *sheet {
	if book.peeked[title] == nil {
		s := &sheet{reader: book.file.reader, role: Links, name: book.file.name, title: title}
		if len(book.Titles) > 1 {
			s.name += say(", sheet %q", title)
		}
		s.readHead(book.Rows(title))
		book.peeked[title] = s
	}
	return book.peeked[title]
}

func (book *workbook) take(role Role, title string) *sheet {
	s := book.peek(title)
	delete(book.peeked, title)
	s.role, book.taken = role, append(book.taken, title)
	s.byTitle = s.options.Sheets[role]+s.options.Sheets[""] == "" && book == s.book
	return s
}

// spare returns the titles that no role has taken, and that the options give to none.
func (book *workbook) spare() []string {
	return only(book.Titles, func(title string) bool {
		return !slices.Contains(book.taken, title) && !slices.ContainsFunc(roles, func(role Role) bool {
			return strings.EqualFold(book.file.options.Sheets[role], title)
		})
	})
}

// numberCells counts the numbers at the head of a sheet, in rows of several cells. A page of remarks has none.
func (s *sheet) numberCells() (total int) {
	for _, r := range s.opening {
		if from, to := r.Filled(); to-from > 1 {
			total += count(r.Cells, grid.Cell.IsNumber)
		}
	}
	return total
}

// openRole opens the sheet that the options name, or else the only one that can be meant.
func (book *workbook) openRole(role Role) *sheet {
	wanted := cmp.Or(book.file.options.Sheets[role], book.file.options.Sheets[""])
	titles := only(book.spare(), role.isTitle)
	switch {
	case wanted != "":
		titles = only(book.Titles, func(title string) bool { return strings.EqualFold(title, wanted) })
		if len(titles) == 0 && wanted != "none" {
			book.file.refuse(0, "no sheet is called %q; there are %s", wanted, quoted(book.Titles))
		}
	case len(book.Titles) == 1, len(titles) == 0 && role != Links:
		titles = book.Titles
	case len(titles) == 0:
		titles = book.couldHoldLinks()
	}
	if len(titles) == 0 {
		return nil
	}
	titles = narrow(titles, func(title string) bool { return book.peek(title).numberCells() > 0 })
	if len(titles) > 1 {
		book.askSheet(role, titles)
	}
	return book.take(role, titles[0])
}

func (book *workbook) askSheet(role Role, titles []string) {
	choices := each(titles, func(title string) choice {
		return when(say("%q does", title), "--sheet", say("%s=%s", role, title))
	})
	a, b := book.peek(titles[0]), book.peek(titles[1])
	if role == Links && len(titles) == 2 && a.isHeadedBy(b.mentions) && a.looksLikeMatrix() {
		for k, title := range titles {
			for _, preferences := range []Role{Preferences, Scores} {
				choices = append(choices, when(say("%q does, and %q holds %s", title, titles[1-k], preferences),
					"--sheet", say("links=%s,%s=%s", title, preferences, titles[1-k])))
			}
		}
	}
	book.file.ask(0, say("the sheets %s could each hold the %s", quoted(titles), role), choices...)
	book.taken = append(book.taken, titles...)
}

// couldHoldLinks returns the sheets that are no table of places, the largest first. Where two sheets
// have coordinates, links are only those that name their places.
func (book *workbook) couldHoldLinks() []string {
	located := only(each(book.Titles, book.peek), (*sheet).hasCoordinates)
	found := only(each(book.spare(), book.peek), func(s *sheet) bool {
		named := only(located, func(places *sheet) bool { return places.describes(s) })
		return s.numberCells() > 0 && !s.hasCoordinates() && (len(located) < 2 || len(named) > 1) &&
			!slices.ContainsFunc(roles[1:], func(role Role) bool { return role.isTitle(s.title) })
	})
	slices.SortStableFunc(found, func(a, b *sheet) int { return b.numberCells() - a.numberCells() })
	return each(only(found, func(s *sheet) bool { return s == found[0] || !s.describes(found[0]) }),
		func(s *sheet) string { return s.title })
}

func (s *sheet) hasCoordinates() bool {
	return (s.isHeaded(vocab.Lat, vocab.Lon) || s.isHeaded(vocab.X, vocab.Y)) && !s.isHeaded(vocab.Site, vocab.Customer)
}

// isHeaded reports whether one of the sheet's top rows has a heading for each of some fields.
func (s *sheet) isHeaded(fields ...vocab.Field) bool {
	return slices.ContainsFunc(s.top(), func(r grid.Row) bool { return hasHeadings(r.Cells, fields...) })
}

// isHeadedBy reports whether most headings are names that another table has, as in a second matrix.
func (s *sheet) isHeadedBy(mentions func(name string) bool) bool {
	if len(s.head) < 2 {
		return false
	}
	f := s.findFrame()
	names := f.header.From(f.left + 1)
	return 2*count(names, func(c grid.Cell) bool { return mentions(c.Text) }) > len(names)
}

// describes reports whether the sheet is a table of places: each of its rows begins with another
// name, and the other sheet has most of those.
func (s *sheet) describes(other *sheet) bool {
	if len(s.head) < 2 {
		return false
	}
	f := s.findFrame()
	names := f.column(f.left)
	return !names.Repeats() && names.Mostly(other.mentions) && !s.isHeadedBy(other.mentions)
}
