package table

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"uflh/formats/internal/xlsx"
)

// This file gives a workbook's sheets their roles, and accounts for those that are left.

// workbook is an xlsx file of tables.
type workbook struct {
	*xlsx.Workbook
	rd     *reader
	name   string
	peeked map[string]*sheet // by title: the sheets whose head was read, and that have no role
	taken  []string          // the titles that have one
}

func (rd *reader) openWorkbook(role Role, r io.Reader, name string) (*sheet, error) {
	file, err := xlsx.Open(rd.ctx, r, trim)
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
	s.source = &worksheet{sheet: rows}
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
		if from, to := r.filled(); to-from > 1 {
			count += len(only(r.cells, cell.isNumber))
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
			(len(located) < 2 || slices.ContainsFunc(located, names))
	})
	slices.SortStableFunc(titles, func(a, b string) int { return book.numberCells(b) - book.numberCells(a) })
	return only(titles, func(title string) bool {
		return title == titles[0] || !book.peek(title).describes(book.peek(titles[0]))
	})
}

func (s *sheet) hasCoordinates() bool {
	return slices.ContainsFunc(s.top(), func(r row) bool {
		has := func(field fieldID) bool { return anyLabel(r.cells, field.means) }
		return (has(latField) && has(lonField) || has(xField) && has(yField)) && !(has(siteField) && has(customerField))
	})
}

// sharesHeader reports whether another sheet has the second heading of this one, as two matrices of the same places do.
func (s *sheet) sharesHeader(other *sheet) bool {
	k, left := s.matrixHeader()
	return other.mentions(s.head[k].at(left + 1).text)
}

// describes reports whether the sheet is a table of places: each of its rows begins with another
// name, and the other sheet has most of those.
func (s *sheet) describes(other *sheet) bool {
	if len(s.head) < 2 {
		return false
	}
	k, left := s.matrixHeader()
	names := sampleOf(s.body(k+1), left)
	return !names.repeats() && names.mostly(other.mentions) && !s.sharesHeader(other)
}

// accountForSheets looks at each sheet of the main workbook that has no role. It is used or asked about
// if it has the names of the links, or the coordinates that are lacking.
func (rd *reader) accountForSheets() error {
	book := rd.book
	if book == nil || rd.options.Sheets[""] != "" {
		return nil
	}
	for _, title := range book.spare() {
		s := book.peek(title)
		possible, sure := rd.rolesOf(s)
		possible = only(possible, func(role Role) bool { return rd.options.Sheets[role]+rd.options.Files[role] == "" })
		if len(possible) == 0 {
			rd.notef("%s is not used", s.name)
			continue
		}
		role, rival := possible[0], rd.sheetOf(possible[0])
		if !sure || rival != nil {
			var choices []choice
			var none []string
			for _, role := range possible {
				choices = append(choices, when("it holds the "+string(role), "--sheet", say("%s=%s", role, title)))
				none = append(none, say("%s=%s", role, cmp.Or(cmp.Or(rd.sheetOf(role), &sheet{}).byTitle, "none")))
			}
			if rd.links != nil || rival != nil {
				choices = append(choices, when("it does not count", "--sheet", strings.Join(none, ",")))
			}
			s.ask(0, "it could be a part of the problem", choices...)
		}
		if rival != nil {
			continue
		}
		s, err := book.take(role, title)
		if err != nil {
			return err
		}
		if role == Preferences {
			s.byTitle = "" // the question above covers which way it runs
		}
		rd.sheets = append(rd.sheets, s)
		if err := rd.readTable(s); err != nil {
			return err
		}
	}
	return nil
}

// rolesOf returns the roles that a sheet could have, the likeliest first, and whether that one is certain.
func (rd *reader) rolesOf(s *sheet) (possible []Role, sure bool) {
	p, headed := rd.links, s.roleByHeadings()
	vacant := func(role Role) bool { return rd.sheetOf(role) == nil }
	if p == nil {
		possible = only([]Role{Sites, Customers}, func(role Role) bool {
			return s.hasCoordinates() && (role == headed || headed == "" && vacant(role))
		})
		return possible, headed != ""
	}
	rows, sure := p.customers.role, true
	if rows == "" {
		rows = rd.rowsOf(p)
	}
	ends := only([]*nameList{p.customers, p.sites}, func(list *nameList) bool {
		names := sampleOfTexts(list.names[:min(len(list.names), sampleRows/2)])
		held := s.holds(names.seen)
		sure = sure && (2*held < len(names.seen) || held == len(names.seen) && (!names.numeric() || headed != ""))
		return 2*held >= len(names.seen)
	})
	switch {
	case len(ends) == 0 || len(s.head) < 2:
		return nil, false
	case p.isNamedAlong(s):
		if rd.tastes != nil || p.preference != nil || p.sheet.byTitle == "" {
			return nil, false
		}
		return []Role{Preferences, Scores}, false
	case len(ends) == 2 && (s.isLinks() || !s.describes(p.sheet) && headed == ""):
		return []Role{Links}, false
	case headed != "":
		return []Role{headed}, sure
	case len(ends) == 2 || rows == "":
		return only([]Role{Sites, Customers}, vacant), false
	case (ends[0] == p.customers) == (rows == Customers):
		return only([]Role{Customers}, vacant), sure
	}
	return only([]Role{Sites}, vacant), sure
}

// isNamedAlong reports whether a sheet is a second matrix: one of its top rows has most names of an end.
func (p *pairs) isNamedAlong(s *sheet) bool {
	k, left := s.matrixHeader()
	names := sampleOfTexts(nil)
	for _, c := range s.head[k].cells[min(left+1, len(s.head[k].cells)):] {
		names.texts = append(names.texts, c.text)
	}
	return names.mostly(func(name string) bool { return p.mentions(Sites, name) || p.mentions(Customers, name) })
}

// roleByHeadings returns Sites or Customers if the sheet has headings of one and not of the other, or "".
func (s *sheet) roleByHeadings() Role {
	has := func(role Role, fields []fieldID) bool {
		return slices.ContainsFunc(s.top()[:min(len(s.head), 5)], func(r row) bool {
			return slices.ContainsFunc(fields, func(f fieldID) bool {
				return anyLabel(r.cells, func(text string) bool { return role.meaning(f, text) != unrelated })
			})
		})
	}
	switch sites, customers := has(Sites, siteAmounts), has(Customers, customerAmounts); {
	case sites == customers || s.isLinks():
		return ""
	case sites:
		return Sites
	}
	return Customers
}

// isLinks reports whether a sheet has headings for both a site and a customer.
func (s *sheet) isLinks() bool {
	return slices.ContainsFunc(s.top(), func(r row) bool {
		return anyLabel(r.cells, siteField.means) && anyLabel(r.cells, customerField.means)
	})
}
