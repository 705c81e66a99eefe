package table

import (
	"slices"

	"uflh/formats/internal/vocab"
	"uflh/internal/spell"
)

// orientMatrices decides for each matrix whether its rows are customers or sites.
// A matrix that knows can tell the other, so each gets a second try.
func (rd *reader) orientMatrices() {
	matrices := only(rd.pairTables(), func(p *pairs) bool { return p.wide })
	if len(matrices) == 0 && (rd.options.Rows != "" || rd.options.RowNames != "") {
		refuse("--rows is for a wide matrix, as is --row-names, and no table was read as one")
	}
	for pass, p := range slices.Concat(matrices, matrices) {
		if p.sites.role != "" {
			continue
		}
		rows := rd.rowsOf(p)
		if rows == "" && pass >= len(matrices) {
			rows = p.askRows()
		}
		if rows == "" {
			continue
		}
		p.orient(rows)
	}
}

func (p *pairs) askRows() Role {
	if len(p.sheet.pairTables()) == 1 && (p.distance != nil || !p.square().isHalf(p)) && p.isSymmetric() {
		return Customers
	}
	likely, other := Customers, Sites
	if len(p.customers.names) < len(p.sites.names) { // there are mostly more customers than sites
		likely, other = other, likely
	}
	names := quoted(p.customers.names[:min(2, len(p.customers.names))])
	p.sheet.ask(0, say("read as a matrix, it does not say whether its rows (%s) are customers or sites", names),
		when("they are "+string(likely), "--rows", string(likely)),
		when("they are "+string(other), "--rows", string(other)))
	return likely
}

// rowsOf returns what the rows of a matrix are, or "" if nothing tells. The options
// speak first for the costs, but a second matrix may lie the other way.
func (rd *reader) rowsOf(p *pairs) Role {
	rows, columns := p.customers, p.sites
	given := rd.options.Rows.leaning()
	shared := -rd.leaning(columns)
	if !p.unnamed {
		shared += rd.leaning(rows)
	}
	clues := []int{
		given, shared, attributeLeaning(rows) - attributeLeaning(columns), wordLeaning(p.corner),
		nameLeaning(rows.names) - nameLeaning(columns.names),
	}
	if p == rd.preferences {
		clues[0], clues[1] = shared, given
	}
	for _, clue := range clues {
		if clue > 0 {
			return Customers
		} else if clue < 0 {
			return Sites
		}
	}
	return ""
}

// The leanings are above 0 for what looks like customers, and below 0 for sites.

func (role Role) leaning() int { return map[Role]int{Customers: 1, Sites: -1}[role] }

// leaning counts the names that other tables know.
func (rd *reader) leaning(list *nameList) (sum int) {
	for _, other := range rd.nameLists(Customers, Sites) {
		known := only(list.names, func(name string) bool {
			_, found := other.index[name]
			return found
		})
		sum += other.role.leaning() * len(known)
	}
	return sum
}

func attributeLeaning(list *nameList) (sum int) {
	for field := range list.attributes {
		if field.In(vocab.SiteAmounts...) {
			sum--
		} else {
			sum++
		}
	}
	return sum
}

// nameLeaning is the wordLeaning that all names share, or 0.
func nameLeaning(names []string) int {
	if len(names) == 0 {
		return 0
	}
	first := wordLeaning(names[0])
	if slices.ContainsFunc(names, func(name string) bool { return wordLeaning(name) != first }) {
		return 0
	}
	return first
}

// nameRows gives the unnamed rows of a matrix the names of another table that has as many.
func (p *pairs) nameRows(rows *nameList) {
	if all := p.sheet.nameLists(rows.role)[0]; p.unnamed && all != rows && len(all.names) == len(rows.names) {
		rows.names, rows.index = all.names, all.index
		p.sheet.notef("%s: its rows are taken to be in the order of %s", p.sheet.name, all.sheet.name)
	}
}

// orient makes the matrix, which was read with customers as rows, lie as told.
func (p *pairs) orient(rows Role) {
	s := p.sheet
	own := p.customers
	if rows == Sites {
		p.customers, p.sites, p.customer, p.site = p.sites, p.customers, p.site, p.customer
	}
	p.customers.role, p.sites.role = Customers, Sites
	p.nameRows(own)
	for _, field := range lineFields {
		wrong := map[bool]*nameList{true: p.customers, false: p.sites}[field.In(vocab.SiteAmounts...)]
		if wrong.attributes[field] != nil {
			s.refuse(0, "with %s as rows, the matrix gives the %s to %s; see --rows", rows, field.Words(),
				wrong.role)
		}
	}
	s.notef("%s: a matrix of %ss for %s and %s (%s), with the %s as rows", s.name, p.value.field,
		spell.Count(len(p.customers.names), "customer"), spell.Count(len(p.sites.names), "site"), quoted(p.sites.names),
		rows)
}
