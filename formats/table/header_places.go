package table

import (
	"slices"
)

// completePlaces finds what a table of sites or customers needs and its headings did not plainly give.
func (h *header) completePlaces() error {
	h.findStatus()
	if err := h.findCoordinates(); err != nil {
		return err
	}
	named := h.has(h.role.subject())
	if err := h.findName(); err != nil {
		return err
	}
	// A table in which no heading is known, beside links that have the names, is there for a reason.
	field := map[Role]Field{Sites: FixedCost, Customers: Demand}[h.role]
	if !named && len(h.fields) == 1 && len(h.given) == 0 && h.needs(field, ownName) {
		if candidates := h.amounts(field); len(candidates) > 0 {
			return h.chooseUnnamed(field, candidates)
		}
	}
	return nil
}

// linked returns those of some columns that hold the most names of the links, if any holds one.
func (h *header) linked(columns []int) (best []int) {
	if h.links == nil {
		return nil
	}
	most := 1
	for _, k := range columns {
		count := 0
		for name := range h.sample(k).seen {
			if h.links.mentions(h.role, name) {
				count++
			}
		}
		if count > most {
			most, best = count, nil
		}
		if count == most {
			best = append(best, k)
		}
	}
	return best
}

// findName finds the column of names where no heading gave one that serves. Without
// links no plan depends on the choice, and rows that nothing names are numbered.
func (h *header) findName() error {
	subject := h.role.subject()
	if h.given[subject] {
		return nil
	}
	serves := h.has(subject) && !h.sample(h.column(subject)).repeats()
	if serves && (h.links == nil || len(h.linked(h.fields[subject])) > 0) {
		return nil
	}
	unique := h.free(func(k int) bool { return h.sample(k).missing == 0 && len(h.rows) > 0 && !h.sample(k).repeats() })
	linked := h.linked(unique)
	ids := slices.DeleteFunc(unique, func(k int) bool { return !h.isNameLike(k) })
	ids = first(first(ids, func(k int) bool { return isID(h.headings[k]) }), func(k int) bool { return !h.sample(k).numeric() })
	differs := func(k int) bool { return !slices.Equal(h.sample(k).texts, h.sample(linked[0]).texts) }
	switch {
	case serves && !slices.ContainsFunc(linked, h.isNameLike):
	case slices.ContainsFunc(linked, differs):
		h.chooseAmong(subject, first(linked, func(k int) bool { return isID(h.headings[k]) }))
	case len(linked) > 0:
		h.fields[subject] = linked[:1]
	case h.has(subject):
		h.askLongerName(ids)
	case len(ids) > 0:
		h.fields[subject] = ids[:1]
	case h.links != nil && !h.links.unnamed:
		return h.chooseUnnamed(subject, h.free(func(k int) bool { return h.sample(k).couldName() && h.isNameLike(k) }))
	}
	return nil
}

// isNameLike reports whether a column holds texts or IDs, and no amounts.
func (h *header) isNameLike(column int) bool {
	heading, values := h.headings[column], h.sample(column)
	if !values.numeric() {
		return !remarkWords.hasAny(words(heading))
	}
	return isID(heading) || values.whole && (heading == "" || column == 0 && !Demand.isHinted(heading) && !FixedCost.isHinted(heading) && fieldCalled(heading) == "")
}

// askLongerName suggests a name that tells apart two places that share one.
func (h *header) askLongerName(ids []int) {
	subject, field := h.role.subject(), Name
	name := h.column(subject)
	regions := h.free(func(k int) bool { return regionWords.has(key(h.headings[k])) && tellApart(h.rows, name, k) })
	others := append(regions, ids...)
	if len(others) == 0 || h.links != nil {
		return // the row that repeats is refused
	}
	if h.mapping(subject) >= 0 {
		field = subject
	}
	seen := map[string]int{}
	for _, r := range h.rows {
		text := r.at(name).text
		if seen[text] != 0 {
			h.ask(r.number, columnsFlag(h.choice(field, name, others[0])), "%s %.60q is already in row %d; if they are two places, add a column to the name with FLAGS",
				subject, readable(text), seen[text])
			break
		}
		seen[text] = r.number
	}
	h.fields[subject] = []int{name, others[0]}
}
