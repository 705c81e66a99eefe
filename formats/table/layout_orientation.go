package table

import (
	"cmp"
	"slices"

	"uflh/formats/internal/vocab"
	"uflh/internal/spell"
)

// orientMatrices decides for each matrix whether its rows are customers or sites.
// A matrix that knows can tell the other, so it comes first.
func (rd *reader) orientMatrices() {
	matrices := only(rd.pairTables(), (*pairs).isMatrix)
	if len(matrices) == 0 && (rd.options.Rows != "" || rd.options.RowNames != "") {
		refuse("--rows is for a wide matrix, as is --row-names, and no table was read as one")
	}
	for _, p := range first(matrices, func(p *pairs) bool { return p.rowsRole() != "" }) {
		rows := p.rowsRole()
		if rows == "" {
			rows = p.askRows()
		}
		p.orient(rows)
	}
}

func (p *pairs) askRows() Role {
	if len(p.pairTables()) == 1 && p.isSymmetric() {
		return Customers
	}
	roles := []Role{Customers, Sites}
	if len(p.customers.names) < len(p.sites.names) { // there are mostly more customers than sites
		slices.Reverse(roles)
	}
	p.ask(0, say("read as a matrix, it does not say whether its rows (%s) are customers or sites",
		quoted(upTo(p.customers.names, 2))),
		each(roles, func(role Role) choice { return when("they are "+string(role), "--rows", string(role)) })...)
	return roles[0]
}

// rowsRole returns what the rows of a matrix are, or "" if nothing tells. The options
// speak first for the costs, but a second matrix may lie the other way.
func (p *pairs) rowsRole() Role {
	rows, columns := p.customers, p.sites
	given, shared := leanings[p.options.Rows], -p.tablesLeaning(columns)
	if !p.unnamed {
		shared += p.tablesLeaning(rows)
	}
	if p == p.preferences {
		given, shared = shared, given
	}
	switch leaning := cmp.Or(given, shared, attributeLeaning(rows)-attributeLeaning(columns), wordLeaning(p.corner),
		nameLeaning(rows.names)-nameLeaning(columns.names)); {
	case leaning > 0:
		return Customers
	case leaning < 0:
		return Sites
	}
	return ""
}

// A leaning is above 0 for what looks like customers, and below 0 for sites.
var leanings = map[Role]int{Customers: 1, Sites: -1}

// tablesLeaning counts the names that other tables know.
func (rd *reader) tablesLeaning(list *nameList) (sum int) {
	for _, other := range rd.nameLists(Customers, Sites) {
		sum += leanings[other.role] * count(list.names, other.has)
	}
	return sum
}

func attributeLeaning(list *nameList) int {
	return count(vocab.CustomerAmounts, list.hasField) - count(vocab.SiteAmounts, list.hasField)
}

// nameLeaning is the wordLeaning that all names share, or 0.
func nameLeaning(names []string) int {
	if len(names) == 0 || slices.ContainsFunc(names, func(name string) bool {
		return wordLeaning(name) == 0 || wordLeaning(name) != wordLeaning(names[0])
	}) {
		return 0
	}
	return wordLeaning(names[0])
}

// orient makes the matrix, which was read with customers as rows, lie as told. Rows without
// names get those of another table that has as many.
func (p *pairs) orient(role Role) {
	rows := p.customers
	if role == Sites {
		p.customers, p.sites, p.customer, p.site = p.sites, p.customers, p.site, p.customer
	}
	p.customers.role, p.sites.role = Customers, Sites
	if all := p.nameLists(role)[0]; p.unnamed && all != rows && len(all.names) == len(rows.names) {
		rows.names, rows.index = all.names, all.index
		p.note("its rows are taken to be in the order of %s", all.sheet.name)
	}
	wrong := append(only(vocab.SiteAmounts, p.customers.hasField), only(vocab.CustomerAmounts, p.sites.hasField)...)
	if len(wrong) > 0 {
		p.refuse(0, "with %s as rows, the matrix gives the %s to the %s; see --rows", role, wrong[0].Words(),
			map[bool]Role{true: Customers, false: Sites}[wrong[0].In(vocab.SiteAmounts...)])
	}
	p.note("a matrix of %ss for %s and %s (%s), with the %s as rows", p.value.field,
		spell.Count(len(p.customers.names), "customer"), spell.Count(len(p.sites.names), "site"), quoted(p.sites.names),
		role)
}
