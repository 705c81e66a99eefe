package table

import (
	"maps"
	"slices"

	"uflh/formats/internal/grid"
	"uflh/formats/internal/vocab"
)

// readPlaces reads a table of sites or of customers.
func readPlaces(s *sheet) *nameList {
	h := readHeader(s)
	h.findStatus()
	h.findCoordinates()
	h.findName()
	h.findDemand()
	list := newNameList(s, s.role)
	list.attach(h)
	h.eachRow(func(r grid.Row) {
		if s.skipTotal(&r) {
			return
		}
		list.readAttributes(list.enterNew(r.Number, list.nameIn(r), func(k int32) {
			s.refuse(r.Number, "%s %.60q is already in row %d; if they are two places, give them two names",
				list.noun(), list.names[k], list.rows[k])
		}), r)
	})
	if len(list.names) == 0 {
		s.refuse(0, "there is nothing but a total below the header")
	}
	h.report(len(list.names))
	return list
}

// findStatus takes a column for the status, whatever its heading, if its words leave no doubt: they
// are all states, and some speak of candidates or competitors.
func (h *header) findStatus() {
	if h.role != Sites || h.has(vocab.Status) || h.given[vocab.Status] {
		return
	}
	h.take(vocab.Status, h.free(func(c column) bool {
		return !c.denies(vocab.Status) && c.All(vocab.IsState) && c.Any(vocab.Forces) && !vocab.IsID(c.heading) &&
			(vocab.Key(c.heading) == "state" || c.Any(vocab.FreeWords.Is) || c.Any(vocab.RivalWords.Is))
	}))
}

// linkedNames counts the names of a column that the links have too.
func (h *header) linkedNames(c column) int {
	lists := h.nameLists(h.role, "")
	return count(slices.Collect(maps.Keys(c.Seen)), func(name string) bool {
		return slices.ContainsFunc(lists, func(list *nameList) bool { return list.has(name) })
	})
}

// findName finds the column of names where no heading gave one that serves. Without
// links no plan depends on the choice, and rows that nothing names are numbered.
func (h *header) findName() {
	subject := h.role.subject()
	serves := h.has(subject) && !h.column(subject).Repeats()
	if h.given[subject] || serves && (h.links == nil || h.linkedNames(h.column(subject)) > 0) {
		return
	}
	unique := h.free(column.IsUnique)
	linked := best(only(unique, func(c column) bool { return h.linkedNames(c) > 0 }), h.linkedNames)
	ids := first(first(only(unique, column.isNameLike), headed(vocab.IsID)), not(column.Numeric))
	switch {
	case serves && !slices.ContainsFunc(linked, column.isNameLike):
	case slices.ContainsFunc(linked, func(c column) bool { return !slices.Equal(c.Texts, linked[0].Texts) }):
		h.askWhich(subject, first(linked, headed(vocab.IsID)))
	case len(linked) > 0:
		h.fields[subject] = linked[:1]
	case h.has(subject):
		h.askLongerName(h.column(subject), ids)
	case len(ids) > 0:
		h.fields[subject] = ids[:1]
	case h.links != nil && !h.links.unnamed:
		h.askWhich(subject, only(h.free(column.CouldName), column.isNameLike))
	}
}

// isNameLike reports whether a column holds texts or IDs, and no amounts.
func (c column) isNameLike() bool {
	if !c.Numeric() {
		return !vocab.RemarkWords.InTitle(c.heading)
	}
	return vocab.IsID(c.heading) || c.Whole && (c.heading == "" || c.number == 0 && !vocab.Demand.Hinted(c.heading) &&
		!vocab.IsMoney(c.heading) && vocab.FieldCalled(c.heading) == "" && slices.IsSorted(c.Numbers))
}

// askLongerName suggests a name that tells apart two places that share one.
func (h *header) askLongerName(name column, ids columns) {
	others := append(h.free(func(c column) bool {
		return vocab.RegionWords.Is(c.heading) && grid.TellApart(h.rows, name.number, c.number)
	}), ids...)
	if len(others) == 0 || h.links != nil {
		return // the row that repeats is refused
	}
	twice := only(name.Texts, func(text string) bool { return name.Seen[text] > 1 })[0]
	rows := only(h.rows, func(r grid.Row) bool { return r.At(name.number).Text == twice })
	h.askAmong(say("%.60q is in rows %d and %d, which may be two places", twice, rows[0].Number, rows[1].Number),
		as(vocab.Name, name, others[0]))
	h.fields[h.role.subject()] = h.fields[vocab.Name]
}
