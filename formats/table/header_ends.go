package table

import (
	"slices"

	"uflh/formats/internal/grid"
	"uflh/formats/internal/vocab"
)

// ends is one way to read a link's customer and site.
type ends struct{ customer, site column }

// findEnds finds the columns of a link's customer and site, where no heading plainly means them.
func (h *header) findEnds() {
	for _, field := range []vocab.Field{vocab.Customer, vocab.Site} {
		if named := only(h.free(column.CouldName), headed(field.IsNamed)); !h.has(field) && len(named) == 1 &&
			!h.isRouted() {
			h.fields[field] = named
		}
	}
	lacking := only([]vocab.Field{vocab.Customer, vocab.Site}, not(h.has))
	if len(lacking) == 0 {
		return
	}
	candidates := h.tripEnds()
	routed := len(candidates) >= len(lacking)
	if !routed {
		candidates = h.nameColumns()
	}
	ways := h.waysToRead(candidates)
	if len(ways) == 0 {
		h.askWhich(lacking[0], nil)
	}
	// The evidence that speaks first decides. Only the other tables can choose among more than two columns.
	byTables := best(ways, h.tablesAgree)
	likeliest := best(best(byTables, h.attributesAgree), ends.namesAgree)
	e, sure := likeliest[0], len(likeliest) == 1 && (len(ways) == 2 || len(byTables) == 1)
	if len(ways) == 1 {
		listed := h.tablesAgree(e) >= 2 && (h.sheetOf(Sites) != nil || h.sheetOf(Customers) != nil)
		sure = routed || listed || len(lacking) == 1 && e.areWords()
	}
	read := func(e ends) reading {
		both := as(vocab.Customer, e.customer).and(vocab.Site, e.site)
		return only(both, func(c claim) bool { return !h.has(c.field) })
	}
	if sure {
		h.assume(read(e))
		return
	}
	if len(likeliest) == 1 {
		likeliest = distinct(append(likeliest, ways...))
	}
	h.askAmong("the table does not say which column is the customer, and which the site",
		each(upTo(likeliest, 12), read)...)
}

// tripEnds returns the free columns of an origin and a destination, as routing programs head them.
func (h *header) tripEnds() (found columns) {
	for _, isEnd := range []func(string) bool{vocab.IsOrigin, vocab.IsDestination} {
		// Of several columns for one end, IDs are surer to differ than names.
		own := first(h.free(headed(isEnd)), func(c column) bool { return !vocab.Name.Hinted(c.heading) })
		if !isEnd(h.heading(vocab.Customer)) && !isEnd(h.heading(vocab.Site)) {
			found = append(found, upTo(own, 1)...)
		}
	}
	return found
}

// nameColumns returns the free columns that could hold names, the likeliest first.
func (h *header) nameColumns() columns {
	found := h.free(func(c column) bool {
		return vocab.IsID(c.heading) || c.CouldName() && !vocab.IsDistance(c.heading) && !vocab.IsMoney(c.heading)
	})
	return first(first(found, func(c column) bool { return !c.Numeric() || vocab.IsID(c.heading) }), column.Repeats)
}

// waysToRead fills the ends that are lacking with some columns. There are mostly more customers than sites.
func (h *header) waysToRead(candidates columns) (ways []ends) {
	options := func(field vocab.Field) columns {
		if h.has(field) {
			return h.fields[field][:1]
		}
		return upTo(candidates, 5)
	}
	for _, customer := range options(vocab.Customer) {
		for _, site := range options(vocab.Site).without(customer) {
			ways = append(ways, ends{customer, site})
		}
	}
	ways = narrow(ways, func(e ends) bool { return grid.TellApart(h.rows, e.customer.number, e.site.number) })
	if !slices.ContainsFunc(candidates, headed(vocab.IsID)) {
		ways = narrow(ways, ends.areWords)
	}
	return first(ways, func(e ends) bool { return len(e.customer.Seen) >= len(e.site.Seen) })
}

func (e ends) areWords() bool { return !e.customer.Numeric() && !e.site.Numeric() }

// tablesAgree is 0 if the table of customers or of sites holds no name of its column, and 1 if it
// lacks some. Otherwise it is 2, and 1 more for each table that holds no other name.
func (h *header) tablesAgree(e ends) int {
	agreement, exact := 2, 0
	for role, names := range map[Role]column{Customers: e.customer, Sites: e.site} {
		switch s := h.sheetOf(role); {
		case s == nil:
		case s.lists(names.Sample) < len(names.Seen):
			agreement = min(agreement, s.lists(names.Sample), 1)
		case len(s.body(s.headerRow()+1)) == len(names.Seen):
			exact++
		}
	}
	if agreement < 2 {
		return agreement
	}
	return agreement + exact
}

// attributesAgree is 1 if each customer would have one demand, and each site one fixed cost.
func (h *header) attributesAgree(e ends) int {
	owners := map[vocab.Field]column{vocab.Demand: e.customer, vocab.UnservedCost: e.customer, vocab.FixedCost: e.site}
	for field, owner := range owners {
		if h.has(field) && !grid.Determines(h.rows, owner.number, h.column(field).number) {
			return 0
		}
	}
	return 1
}

// namesAgree is above 0 if the names begin with words for customers and for sites, as "Depot 1" does.
func (e ends) namesAgree() int { return nameLeaning(e.customer.Texts) - nameLeaning(e.site.Texts) }
