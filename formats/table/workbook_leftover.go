package table

import (
	"cmp"
	"slices"
	"strings"

	"uflh/formats/internal/grid"
	"uflh/formats/internal/vocab"
)

// This file accounts for the sheets of a workbook that have no role.

// accountForSheets looks at each sheet of the main workbook that has no role. It is used or asked about
// if it has the names of the links, or the coordinates that are lacking.
func (rd *reader) accountForSheets() {
	book := rd.book
	if book == nil || rd.options.Sheets[""] != "" {
		return
	}
	for _, title := range book.spare() {
		s := book.peek(title)
		possible, sure := rd.rolesOf(s)
		possible = only(possible, func(role Role) bool { return rd.options.Sheets[role]+rd.options.Files[role] == "" })
		if len(possible) == 0 {
			rd.passOver(s)
			continue
		}
		role, rival := possible[0], rd.sheetOf(possible[0])
		if !sure || rival != nil {
			var choices []choice
			var none []string
			for _, role := range possible {
				choices = append(choices, when("it holds the "+string(role), "--sheet", say("%s=%s", role, title)))
				none = append(none, say("%s=%s", role, rd.titleOf(role)))
			}
			if rd.links != nil || rival != nil {
				choices = append(choices, when("it does not count", "--sheet", strings.Join(none, ",")))
			}
			s.ask(0, "it could be a part of the problem", choices...)
		}
		if rival != nil {
			continue
		}
		s = book.take(role, title)
		if role == Preferences {
			s.byTitle = "" // the question above covers which way it runs
		}
		rd.sheets = append(rd.sheets, s)
		rd.readTable(s)
	}
}

// titleOf returns the title by which a role has its sheet, or "none".
func (rd *reader) titleOf(role Role) string {
	return cmp.Or(cmp.Or(rd.sheetOf(role), &sheet{}).byTitle, "none")
}

// passOver leaves out a sheet that can take no role. It asks first if the sheet says more about
// some of the sites or customers.
func (rd *reader) passOver(s *sheet) {
	rd.notef("%s is not used", s.name)
	if p := rd.links; p != nil && s.namesSome(p.sites) && s.namesSome(p.customers) && p.square().shared == 0 {
		return // it is about pairs, and no role for those is vacant
	}
	for _, list := range rd.nameLists(Sites, Customers, "") {
		role := rd.links.likelyRole(list)
		if rd.options.Sheets[role]+rd.options.Files[role] == "" && s.namesSome(list) && s.addsTo(role) {
			s.ask(0, say("it says more about some %s; to use that, put it into one table with a row for each", role),
				when("it does not count", "--sheet", say("%s=%s", role, rd.titleOf(role))))
			return
		}
	}
}

// namesSome reports whether the sheet has several names of a list. Numbers may be there by chance.
func (s *sheet) namesSome(list *nameList) bool {
	return len(only(list.names, func(name string) bool { return s.mentions(name) && !grid.IsNumber(name) })) > 1
}

// likelyRole returns the role of a list, or for a side of this matrix the one that it will most likely get.
func (p *pairs) likelyRole(list *nameList) Role {
	switch {
	case list.role != "":
		return list.role
	case p != nil && (list == p.customers) == (p.sheet.rowsOf(p) != Sites):
		return Customers
	}
	return Sites
}

// addsTo reports whether some column of the sheet could give sites or customers a field that they lack.
func (s *sheet) addsTo(role Role) bool {
	h := &header{sheet: s, rows: s.body(1), samples: make([]*grid.Sample, len(s.head[0].Cells))}
	for _, c := range s.head[0].Cells {
		h.headings = append(h.headings, grid.Readable(c.Text))
	}
	fields := only(fieldsOf[role], func(f vocab.Field) bool { return f.In(lineFields...) || f.In(vocab.SiteLabels...) })
	main := map[Role]vocab.Field{Sites: vocab.FixedCost, Customers: vocab.Demand}[role]
	return h.free(func(k int) bool {
		headed := func(f vocab.Field) bool { return role.meaning(f, h.headings[k]) != unrelated && s.lacks(f) }
		return slices.ContainsFunc(fields, headed) || s.lacks(main) && h.holdsAmounts(k)
	}) != nil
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
	sure = true
	ends := only([]*nameList{p.customers, p.sites}, func(list *nameList) bool {
		names := grid.SampleOfTexts(list.names[:min(len(list.names), sampleRows/2)])
		held := s.holds(names.Seen)
		sure = sure && (2*held < len(names.Seen) || len(s.head) <= len(names.Seen) ||
			held == len(names.Seen) && (!names.Numeric() || headed != ""))
		return 2*held >= len(names.Seen) && len(s.head) > len(names.Seen)
	})
	switch {
	case len(ends) == 0 || len(s.head) < 2:
		return nil, false
	case p.isNamedAlong(s):
		if rd.preferences != nil || p.preference != nil || p.sheet.byTitle == "" {
			return nil, false
		}
		return []Role{Preferences, Scores}, false
	case len(ends) == 2 && (s.isHeaded(vocab.Site, vocab.Customer) || !s.describes(p.sheet) && headed == ""):
		return []Role{Links}, false
	case headed != "":
		return []Role{headed}, sure
	case len(ends) == 2 || p.wide && rd.rowsOf(p) == "":
		return only([]Role{Sites, Customers}, vacant), false
	}
	return only([]Role{p.likelyRole(ends[0])}, vacant), sure
}

// isNamedAlong reports whether a sheet is a second matrix: one of its top rows has most names of an end.
func (p *pairs) isNamedAlong(s *sheet) bool {
	k, left := s.matrixHeader()
	names := grid.SampleOfTexts(nil)
	for _, c := range s.head[k].Cells[min(left+1, len(s.head[k].Cells)):] {
		names.Texts = append(names.Texts, c.Text)
	}
	return names.Mostly(func(name string) bool { return p.mentions(Sites, name) || p.mentions(Customers, name) })
}

// roleByHeadings returns Sites or Customers if the sheet has headings of one and not of the other, or "".
func (s *sheet) roleByHeadings() Role {
	has := func(role Role, fields []vocab.Field) bool {
		return slices.ContainsFunc(s.top()[:min(len(s.head), 5)], func(r grid.Row) bool {
			return slices.ContainsFunc(fields, func(f vocab.Field) bool {
				return anyLabel(r.Cells, func(text string) bool { return role.meaning(f, text) != unrelated })
			})
		})
	}
	switch sites, customers := has(Sites, vocab.SiteAmounts), has(Customers, vocab.CustomerAmounts); {
	case sites == customers || s.isHeaded(vocab.Site, vocab.Customer):
		return ""
	case sites:
		return Sites
	}
	return Customers
}
