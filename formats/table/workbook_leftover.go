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
	if rd.book == nil || rd.options.Sheets[""] != "" {
		return
	}
	for _, s := range each(rd.book.spare(), rd.book.peek) {
		possible, sure := s.possibleRoles()
		possible = only(possible, rd.isUnassigned)
		if len(possible) == 0 {
			s.passOver()
			continue
		}
		vacant := rd.sheetOf(possible[0]) == nil
		if !sure || !vacant {
			choices := each(possible, func(role Role) choice {
				return when("it holds the "+string(role), "--sheet", say("%s=%s", role, s.title))
			})
			if rd.links != nil || !vacant {
				choices = append(choices, rd.keepSheets(possible...))
			}
			s.ask(0, "it could be a part of the problem", choices...)
		}
		if vacant {
			rd.addSheet(rd.book.take(possible[0], s.title))
			s.byTitle = s.role != Preferences // the question above covers which way those run
			rd.readTable(s)
		}
	}
}

// isUnassigned reports whether no option gives a role its table.
func (rd *reader) isUnassigned(role Role) bool {
	return rd.options.Sheets[role]+rd.options.Files[role] == ""
}

// keepSheets is the choice that leaves some roles with the sheets that they have.
func (rd *reader) keepSheets(roles ...Role) choice {
	return when("it does not count", "--sheet", strings.Join(each(roles, func(role Role) string {
		return say("%s=%s", role, cmp.Or(rd.sheetOf(role), &sheet{title: "none"}).title)
	}), ","))
}

// passOver leaves out a sheet that can take no role. It asks first if the sheet says more about
// some of the sites or customers.
func (s *sheet) passOver() {
	s.notef("%s is not used", s.name)
	if p := s.links; p != nil && s.namesSome(p.sites) && s.namesSome(p.customers) && p.square().shared == 0 {
		return // it is about pairs, and no role for those is vacant
	}
	for _, list := range only(s.nameLists(Sites, Customers, ""), s.namesSome) {
		if role := list.likelyRole(); s.isUnassigned(role) && s.addsTo(role) {
			s.ask(0, say("it says more about some %s; to use that, put it into one table with a row for each", role),
				s.keepSheets(role))
			return
		}
	}
}

// namesSome reports whether the sheet has several names of a list. Numbers may be there by chance.
func (s *sheet) namesSome(list *nameList) bool {
	return count(only(list.names, s.mentions), not(grid.IsNumber)) > 1
}

// likelyRole returns the role of a list, or for a side of a matrix the one that it will most likely get.
func (list *nameList) likelyRole() Role {
	if p := list.sheet.links; list.role == "" && p != nil && (list == p.customers) == (p.rowsRole() != Sites) {
		return Customers
	}
	return cmp.Or(list.role, Sites)
}

// addsTo reports whether some column of the sheet could give sites or customers a field that they lack.
func (s *sheet) addsTo(role Role) bool {
	fields, main := slices.Concat(vocab.SiteAmounts, vocab.SiteLabels), vocab.FixedCost
	if role == Customers {
		fields, main = vocab.CustomerAmounts, vocab.Demand
	}
	return slices.ContainsFunc(s.columnsBelow(s.findFrame().k), func(c column) bool {
		return role.meansAny(only(fields, s.lacks), c.heading) || s.lacks(main) && c.holdsAmounts(role)
	})
}

// possibleRoles returns the roles that a sheet could have, the likeliest first, and whether that one is certain.
func (s *sheet) possibleRoles() (possible []Role, sure bool) {
	p, headed := s.links, s.roleByHeadings()
	vacant := func(roles ...Role) []Role { return only(roles, func(role Role) bool { return s.sheetOf(role) == nil }) }
	var ends []*nameList // of the links: those that the sheet has a row for, at least for half of their names
	sure = true
	if p != nil {
		ends = only([]*nameList{p.customers, p.sites}, func(list *nameList) bool {
			names := grid.SampleOfTexts(upTo(list.names, sampleRows/2))
			held := s.lists(names)
			most := 2*held >= len(names.Seen) && len(s.head) > max(1, len(names.Seen))
			sure = sure && (!most || held == len(names.Seen) && (!names.Numeric() || headed != ""))
			return most
		})
	}
	switch {
	case len(ends) == 0 && p != nil && p.unnamed && len(s.head) > min(len(p.customers.names), headRows) &&
		s.addsTo(p.customers.likelyRole()):
		return vacant(p.customers.likelyRole()), false // it may go with the matrix's rows by their order
	case len(ends) == 0 && (p != nil || !s.hasCoordinates()):
		return nil, false
	case p != nil && s.isHeadedBy(func(name string) bool { return p.sites.has(name) || p.customers.has(name) }):
		if s.preferences != nil || p.preference != nil || !p.byTitle {
			return nil, false
		}
		return []Role{Preferences, Scores}, false
	case len(ends) == 2 && (s.isHeaded(vocab.Site, vocab.Customer) || !s.describes(p.sheet) && headed == ""):
		return []Role{Links}, false
	case headed != "":
		return []Role{headed}, sure
	case len(ends) != 1 || p.isMatrix() && p.rowsRole() == "":
		return vacant(Sites, Customers), false
	}
	return vacant(ends[0].likelyRole()), sure
}

// roleByHeadings returns Sites or Customers if the sheet has headings of one and not of the other, or "".
func (s *sheet) roleByHeadings() Role {
	has := func(role Role, fields []vocab.Field) bool {
		return slices.ContainsFunc(upTo(s.head, 5), func(r grid.Row) bool {
			return anyLabel(r.Cells, func(text string) bool { return role.meansAny(fields, text) })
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
