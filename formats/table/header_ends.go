package table

import (
	"cmp"
	"slices"

	"uflh/formats/internal/grid"
	"uflh/formats/internal/vocab"
)

// findEnds finds the columns of a link's customer and site, where no heading plainly means them.
func (h *header) findEnds() {
	for _, field := range []vocab.Field{vocab.Customer, vocab.Site} {
		named := h.free(func(k int) bool { // the heading says nothing but whose name it is, as "cust_id" does
			rest := slices.DeleteFunc(vocab.Stems(h.headings[k]), vocab.IdWords.Has)
			return len(rest) > 0 && len(only(rest, field.Hinted)) == len(rest) && h.sample(k).CouldName()
		})
		if !h.has(field) && len(named) == 1 && !h.isRouted() {
			h.fields[field] = named
		}
	}
	if h.has(vocab.Customer) && h.has(vocab.Site) {
		return
	}
	readings := h.endReadings()
	if len(readings) == 0 {
		h.require(map[bool]vocab.Field{true: vocab.Site, false: vocab.Customer}[h.has(vocab.Customer)], nil)
	}
	// The evidence that speaks first decides. Without any, there are mostly more customers than sites.
	evidence := func(a, b ends) int {
		return cmp.Or(h.tablesAgree(b)-h.tablesAgree(a), h.attributesAgree(b)-h.attributesAgree(a),
			h.namesAgree(b)-h.namesAgree(a))
	}
	slices.SortStableFunc(readings, evidence)
	best := readings[0]
	switch tied := only(readings, func(e ends) bool { return evidence(best, e) == 0 }); {
	case len(tied) > 1:
		h.askEnds(tied)
	case len(readings) == 1 && !best.sure, len(readings) > 2 && h.tablesAgree(best) == h.tablesAgree(readings[1]):
		h.askEnds(readings)
	default:
		h.fields[vocab.Customer], h.fields[vocab.Site] = best.customer, best.site
	}
}

// ends is one way to read a link's customer and site.
type ends struct {
	customer, site []int
	sure           bool // it needs no question where it is the only reading
}

// endReadings returns the ways to fill the ends that are lacking, the likeliest first.
func (h *header) endReadings() (readings []ends) {
	// Of several columns for one end of a trip, IDs are surer to differ than names.
	trip := func(isEnd func(string) bool) []int {
		columns := first(h.free(h.headed(isEnd)), func(k int) bool {
			return !slices.Contains(vocab.Words(h.headings[k]), "name")
		})
		if isEnd(h.heading(vocab.Customer)) || isEnd(h.heading(vocab.Site)) {
			return nil
		}
		return columns[:min(len(columns), 1)]
	}
	columns, lacking := append(trip(vocab.IsOrigin), trip(vocab.IsDestination)...), 2
	if h.has(vocab.Customer) || h.has(vocab.Site) {
		lacking = 1
	}
	routed := len(columns) >= lacking
	if !routed {
		columns = h.free(func(k int) bool {
			heading := h.headings[k]
			return vocab.IsID(heading) ||
				h.sample(k).CouldName() && !vocab.IsDistance(heading) && !vocab.IsMoney(heading)
		})
		columns = first(columns, func(k int) bool { return !h.isNumeric(k) || vocab.IsID(h.headings[k]) })
		columns = first(columns, func(k int) bool { return h.sample(k).Repeats() })
	}
	candidates := func(field vocab.Field) [][]int {
		if h.has(field) {
			return [][]int{h.fields[field]}
		}
		return slices.Collect(slices.Chunk(columns[:min(len(columns), 5)], 1))
	}
	for _, customer := range candidates(vocab.Customer) {
		for _, site := range candidates(vocab.Site) {
			if e := (ends{customer: customer, site: site}); customer[0] != site[0] {
				e.sure = routed || h.tablesAgree(e) >= 2 && (h.sheetOf(Sites) != nil || h.sheetOf(Customers) != nil)
				e.sure = e.sure || lacking == 1 && !h.isNumeric(customer[0]) && !h.isNumeric(site[0])
				readings = append(readings, e)
			}
		}
	}
	unique := func(e ends) bool { return grid.TellApart(h.rows, e.customer[0], e.site[0]) }
	if slices.ContainsFunc(readings, unique) {
		readings = only(readings, unique)
	}
	worded := func(e ends) bool { return !h.isNumeric(e.customer[0]) && !h.isNumeric(e.site[0]) }
	if slices.ContainsFunc(readings, worded) && !slices.ContainsFunc(columns, h.headed(vocab.IsID)) {
		readings = only(readings, worded)
	}
	return first(readings, func(e ends) bool {
		return len(h.sample(e.customer[0]).Seen) >= len(h.sample(e.site[0]).Seen)
	})
}

func (h *header) askEnds(readings []ends) {
	var choices []choice
	for _, e := range readings[:min(len(readings), 12)] {
		var settings []string
		if !h.has(vocab.Customer) {
			settings = append(settings, h.setting(vocab.Customer, e.customer...))
		}
		if !h.has(vocab.Site) {
			settings = append(settings, h.setting(vocab.Site, e.site...))
		}
		meaning := say("%s is the customer and %s the site", h.list(e.customer...), h.list(e.site...))
		choices = append(choices, whenColumns(meaning, settings...))
	}
	h.ask(h.row, "the table does not say which column is the customer, and which the site", choices...)
	h.assume(vocab.Customer, readings[0].customer...)
	h.assume(vocab.Site, readings[0].site...)
}

// tablesAgree is 0 if the table of customers or of sites holds no name of its column, and 1 if it
// lacks some. Otherwise it is 2, and 1 more for each table that holds no other name.
func (h *header) tablesAgree(e ends) int {
	agreement, exact := 2, 0
	for role, column := range map[Role]int{Customers: e.customer[0], Sites: e.site[0]} {
		s, names := h.sheetOf(role), h.sample(column).Seen
		switch {
		case s == nil:
		case s.holds(names) < len(names):
			agreement = min(agreement, s.holds(names), 1)
		case len(s.body(s.headerRow()+1)) == len(names):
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
	owners := map[vocab.Field]int{vocab.Demand: e.customer[0], vocab.UnservedCost: e.customer[0],
		vocab.FixedCost: e.site[0]}
	for field, owner := range owners {
		if h.has(field) && !grid.Determines(h.rows, owner, h.column(field)) {
			return 0
		}
	}
	return 1
}

// namesAgree is above 0 if the names begin with words for customers and for sites, as "Depot 1" does.
func (h *header) namesAgree(e ends) int {
	return nameLeaning(h.sample(e.customer[0]).Texts) - nameLeaning(h.sample(e.site[0]).Texts)
}
