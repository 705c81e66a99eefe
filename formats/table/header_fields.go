package table

import (
	"slices"
	"strings"

	"uflh/formats/internal/vocab"
)

// mapFields gives fields the columns that the options name. An option for this table overrules those for all.
func (h *header) mapFields() {
	for _, field := range append([]vocab.Field{vocab.Ignore}, fieldsOf[h.role]...) {
		options := h.mappings(field)
		for _, option := range options {
			named, found := h.namedBy(option)
			if !found || field != vocab.Ignore && h.given[field] && option.table != options[0].table {
				continue
			}
			named = only(named, not(h.fields[field].contain))
			if h.has(field) && len(named) > 0 && !field.AddsUp() && !field.IsLabel() && field != vocab.Ignore {
				h.refuse(h.row, "--columns gives %s twice", field)
			}
			h.fields[field], h.given[field] = append(h.fields[field], named...), true
		}
	}
	if subject := h.role.subject(); h.given[vocab.Name] && !h.has(subject) {
		h.fields[subject], h.given[subject] = h.fields[vocab.Name], true
	}
	delete(h.fields, vocab.Name)
}

// namedBy returns the columns that an option names. If one is not there, the option may be meant for another table.
func (h *header) namedBy(option *columnOption) (named columns, found bool) {
	for _, term := range option.terms(func(heading string) bool { return len(h.called(heading)) > 0 }) {
		called := h.called(term.heading)
		if len(called) == 0 {
			return nil, false
		}
		if len(called) > 1 {
			h.refuse(h.row, "columns %d and %d are both called %q; rename one, or call it by its number, as #%[1]d",
				called[0].number+1, called[1].number+1, term.heading)
		}
		called[0].minus = term.minus
		named = append(named, called[0])
	}
	option.matched = true
	return named, true
}

// called returns the columns with a heading, as spelt or else as near as any, or the one with a number such as #3.
func (h *header) called(wanted string) columns {
	wanted = strings.TrimSpace(wanted)
	for _, matches := range []func(column) bool{
		func(c column) bool { return c.heading == wanted },
		func(c column) bool { return say("#%d", c.number+1) == wanted },
		func(c column) bool { return strings.EqualFold(c.heading, wanted) },
		func(c column) bool { return vocab.Key(c.heading) == vocab.Key(wanted) && vocab.Key(wanted) != "" },
	} {
		if found := only(h.all, matches); found != nil && wanted != "" {
			return found
		}
	}
	return nil
}

// findFields gives each other field the free column whose heading means it most plainly.
func (h *header) findFields() {
	for _, field := range fieldsOf[h.role] {
		if !h.wants(field) {
			continue
		}
		found := h.plainest(field)
		switch several := len(found) > 1; {
		case several && h.sideBySide(found[0], found[1]):
			h.refuse(h.row, "the heading %s repeats, in columns %d and %d, as if two tables stood side by "+
				"side; give each a file or a sheet of its own", found[0], found[0].number+1, found[1].number+1)
		case several && field == vocab.Cost && h.called("network_cost") != nil && h.called("total_cost") != nil:
			h.assume(as(field, h.called("total_cost")[0])) // the parts of a route add up to it
		case field == vocab.Capacity && h.options.Later.Capacities && (h.role != Sites || several ||
			!slices.ContainsFunc(found, column.Numeric)): // ignored capacities are for reports, if they are plain
		default:
			h.take(field, found)
		}
	}
}

// excluders holds, for each field, those beside which headings no longer give it.
var excluders = map[vocab.Field][]vocab.Field{
	vocab.Cost: {vocab.Profit}, vocab.Profit: {vocab.Cost}, vocab.Score: {vocab.Preference},
	vocab.Lat: {vocab.X}, vocab.X: {vocab.Lat}, vocab.Lon: {vocab.X}, vocab.Y: {vocab.Lat},
}

// wants reports whether a field is still to be found by its heading.
func (h *header) wants(field vocab.Field) bool {
	switch {
	case h.given[field], field.In(vocab.Name, vocab.Distance), field.In(vocab.PairFields...):
		return false
	case field.IsAxis() && slices.ContainsFunc(vocab.PairFields, h.has):
		return false
	case field == vocab.FixedCost:
		return h.options.FixedCost == nil
	case field == vocab.Preference:
		return !h.has(vocab.Score) || !h.given[vocab.Score]
	}
	return !slices.ContainsFunc(excluders[field], h.has)
}

// plainest returns the free columns whose headings mean a field most plainly, and whose values do not deny it.
func (h *header) plainest(field vocab.Field) columns {
	found := h.free(func(c column) bool { return c.plainness(h.role, field) != unrelated && !c.denies(field) })
	if field == h.role.subject() {
		found = best(found, h.linkedNames)
	}
	return best(found, func(c column) int { return -int(c.plainness(h.role, field)) })
}

// denies reports whether a column's values are of another kind than a field's. A few odd cells do
// not make them so: those are refused when they are read.
func (c column) denies(field vocab.Field) bool {
	switch field {
	case vocab.Lat, vocab.Lon:
		return c.holdsPairs()
	case vocab.Status:
		isCoded := vocab.Key(c.heading) == "facilitytype" && c.All(vocab.IsStateCode)
		return !isCoded && (!c.Mostly(vocab.IsState) || c.Any(vocab.ExistingWords.Is))
	case vocab.ForcedOpen, vocab.ForcedClosed, vocab.Available:
		return len(c.Texts) > 0 && !c.Any(vocab.IsAnswer)
	case vocab.Capacity: // "CAP" also heads Italian postcodes
		return c.heading == "CAP" && c.All(func(text string) bool { return len(text) == 5 })
	case vocab.UnitCost, vocab.UnitProfit:
		return len(c.Texts) == 0
	}
	return false
}

// sideBySide reports whether two columns have one heading, and an empty column between them.
func (h *header) sideBySide(a, b column) bool {
	isGap := func(c column) bool { return c.heading == "" && len(c.Texts) == 0 }
	return a.heading == b.heading && slices.ContainsFunc(h.all[a.number:b.number], isGap)
}
