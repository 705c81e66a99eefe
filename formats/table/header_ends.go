package table

import (
	"cmp"
	"fmt"
	"slices"
)

// findEnds finds the columns of a link's customer and site, where no heading plainly means them.
func (h *header) findEnds() error {
	for _, field := range []Field{Customer, Site} {
		named := h.free(func(k int) bool {
			return field.mayMean(h.headings[k]) && h.sample(k).couldName() && h.isOnlyName(field, k)
		})
		if !h.has(field) && len(named) == 1 && !h.isRouted() {
			h.fields[field] = named
		}
	}
	switch {
	case h.has(Customer) && h.has(Site):
		return nil
	case h.has(Customer):
		return h.findOtherEnd(Site, h.column(Customer))
	case h.has(Site):
		return h.findOtherEnd(Customer, h.column(Site))
	}
	return h.findBothEnds()
}

// isOnlyName reports whether a heading says nothing but whose name it is, as "cust_id" does.
func (h *header) isOnlyName(field Field, column int) bool {
	return !slices.ContainsFunc(stems(h.headings[column]), func(word string) bool { return !idWords.has(word) && !field.mayMean(word) })
}

func (h *header) ends(end wordList) []int {
	columns := h.free(func(k int) bool { return isEnd(h.headings[k], end) })
	return first(columns, func(k int) bool { return !slices.Contains(words(h.headings[k]), "name") }) // IDs are surer to differ
}

// endCandidates returns the free columns that could name an end, the likeliest first.
func (h *header) endCandidates() []int {
	isTripEnd := func(k int) bool { return isEnd(h.headings[k], originWords) || isEnd(h.headings[k], destinationWords) }
	columns := h.free(func(k int) bool {
		return isTripEnd(k) || !Cost.mayMean(h.headings[k]) && (h.sample(k).couldName() || isID(h.headings[k]))
	})
	columns = first(columns, func(k int) bool { return !h.sample(k).numeric() || isID(h.headings[k]) })
	return first(first(columns, func(k int) bool { return h.sample(k).repeats() }), isTripEnd)
}

func (h *header) findOtherEnd(field Field, known int) error {
	origins, destinations := h.ends(originWords), h.ends(destinationWords)
	switch heading := h.headings[known]; {
	case isEnd(heading, originWords):
		origins = nil
	case isEnd(heading, destinationWords):
		destinations = nil
	}
	if ends := append(origins, destinations...); len(ends) > 0 && (len(origins) == 0 || len(destinations) == 0) && h.mapping(field) < 0 {
		h.fields[field] = ends[:1]
		return nil
	}
	candidates := h.endCandidates()
	return h.chooseUnnamed(field, first(candidates[:min(len(candidates), 20)], func(k int) bool { return tellApart(h.rows, known, k) }))
}

func (h *header) findBothEnds() error {
	origins, destinations, candidates := h.ends(originWords), h.ends(destinationWords), h.endCandidates()
	routed := len(origins) > 0 && len(destinations) > 0
	var a, b int
	switch {
	case routed:
		a, b = origins[0], destinations[0]
	case len(candidates) < 2:
		return h.chooseUnnamed(Customer, nil)
	default:
		a, b = candidates[0], first(candidates[1:min(len(candidates), 20)], func(k int) bool { return tellApart(h.rows, candidates[0], k) })[0]
	}
	evidence := h.endLeaning(a, b)
	if cmp.Or(evidence, len(h.sample(a).seen)-len(h.sample(b).seen)) < 0 { // there are mostly more customers than sites
		a, b = b, a
	}
	if !routed || evidence == 0 {
		problem := fmt.Sprintf("the table does not say which of %s is the customer", h.list([]int{min(a, b), max(a, b)}))
		if !routed {
			problem = fmt.Sprintf("no heading means the customer or the site, which could be %s", h.list(candidates))
		}
		h.ask(h.row, columnsFlag(h.choice(Customer, a), h.choice(Site, b)), "%s; give FLAGS, or the other way round%s%s", problem, h.unmatched(Customer), h.unmatched(Site))
	}
	h.fields[Customer], h.fields[Site] = []int{a}, []int{b}
	return nil
}

// endLeaning is above 0 if column a holds the customers and b the sites, below 0 if it is
// the other way round, and 0 if nothing tells.
func (h *header) endLeaning(a, b int) int {
	return cmp.Or(h.tablesAgree(a, b)-h.tablesAgree(b, a), h.attributesAgree(a, b)-h.attributesAgree(b, a),
		nameLeaning(h.sample(a).texts)-nameLeaning(h.sample(b).texts))
}

// tablesAgree is 2 if the tables of customers and sites hold all names of those columns, 1 if
// each holds some, and otherwise 0.
func (h *header) tablesAgree(customers, sites int) int {
	agreement := 2
	for role, column := range map[Role]int{Customers: customers, Sites: sites} {
		s, names := h.sheetOf(role), h.sample(column).seen
		if s == nil {
			continue
		}
		if held := s.holds(names); held < len(names) {
			agreement = min(agreement, held, 1)
		}
	}
	return agreement
}

// attributesAgree is 1 if each customer would have one demand, and each site one fixed cost.
func (h *header) attributesAgree(customers, sites int) int {
	for field, owner := range map[Field]int{Demand: customers, UnservedCost: customers, FixedCost: sites} {
		if h.has(field) && !determines(h.rows, owner, h.column(field)) {
			return 0
		}
	}
	return 1
}
