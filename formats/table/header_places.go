package table

import (
	"slices"

	"uflh/formats/internal/grid"
	"uflh/formats/internal/vocab"
)

// findStatus takes a column for the status, whatever its heading, if its words leave no doubt: they
// are all states, and some speak of candidates or competitors.
func (h *header) findStatus() {
	if h.role != Sites || h.has(vocab.Status) || h.given[vocab.Status] {
		return
	}
	h.take(vocab.Status, h.free(func(k int) bool {
		texts := h.sample(k).Texts
		telling := vocab.Key(h.headings[k]) == "state" || slices.ContainsFunc(texts, func(text string) bool {
			return vocab.FreeWords.Has(vocab.Key(text)) || vocab.RivalWords.Has(vocab.Key(text))
		})
		return h.sample(k).All(vocab.IsState) && slices.ContainsFunc(texts, vocab.Forces) && telling &&
			!slices.ContainsFunc(texts, vocab.IsExisting) && !vocab.IsID(h.headings[k])
	}))
}

// linked returns those of some columns that hold the most names of the links, if any holds one.
func (h *header) linked(columns []int) (best []int) {
	if len(h.pairTables()) == 0 {
		return nil
	}
	most := 1
	for _, k := range columns {
		count := 0
		for name := range h.sample(k).Seen {
			if h.pairTables()[0].mentions(h.role, name) {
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
func (h *header) findName() {
	subject := h.role.subject()
	if h.given[subject] {
		return
	}
	serves := h.has(subject) && !h.sample(h.column(subject)).Repeats()
	if serves && (h.links == nil || len(h.linked(h.fields[subject])) > 0) {
		return
	}
	unique := h.free(func(k int) bool { return h.sample(k).Missing == 0 && len(h.rows) > 0 && !h.sample(k).Repeats() })
	linked := h.linked(unique)
	ids := slices.DeleteFunc(unique, func(k int) bool { return !h.isNameLike(k) })
	ids = first(first(ids, h.headed(vocab.IsID)), func(k int) bool { return !h.isNumeric(k) })
	differs := func(k int) bool { return !slices.Equal(h.sample(k).Texts, h.sample(linked[0]).Texts) }
	switch {
	case serves && !slices.ContainsFunc(linked, h.isNameLike):
	case slices.ContainsFunc(linked, differs):
		h.askWhich(subject, first(linked, func(k int) bool { return vocab.IsID(h.headings[k]) }))
	case len(linked) > 0:
		h.fields[subject] = linked[:1]
	case h.has(subject):
		h.askLongerName(ids)
	case len(ids) > 0:
		h.fields[subject] = ids[:1]
	case h.links != nil && !h.links.unnamed:
		h.require(subject, h.free(func(k int) bool { return h.sample(k).CouldName() && h.isNameLike(k) }))
	}
}

// isNameLike reports whether a column holds texts or IDs, and no amounts.
func (h *header) isNameLike(column int) bool {
	heading, values := h.headings[column], h.sample(column)
	if !values.Numeric() {
		return !vocab.IsRemark(heading)
	}
	return vocab.IsID(heading) || values.Whole && (heading == "" || column == 0 && !vocab.Demand.Hinted(heading) &&
		!vocab.IsMoney(heading) && vocab.FieldCalled(heading) == "" && slices.IsSorted(values.Numbers))
}

// askLongerName suggests a name that tells apart two places that share one.
func (h *header) askLongerName(ids []int) {
	subject, field := h.role.subject(), vocab.Name
	name := h.column(subject)
	regions := h.free(func(k int) bool {
		return vocab.RegionWords.Has(vocab.Key(h.headings[k])) && grid.TellApart(h.rows, name, k)
	})
	others := append(regions, ids...)
	if len(others) == 0 || h.links != nil {
		return // the row that repeats is refused
	}
	if h.settled(subject) {
		field = subject
	}
	seen := map[string]int{}
	for _, r := range h.rows {
		text := r.At(name).Text
		if seen[text] != 0 {
			h.ask(r.Number, say("%s %.60q is already in row %d", subject, grid.Readable(text), seen[text]),
				whenColumns("they are two places, which "+h.list(others[0])+" tells apart",
					h.setting(field, name, others[0])))
			break
		}
		seen[text] = r.Number
	}
	h.fields[subject] = []int{name, others[0]}
}
