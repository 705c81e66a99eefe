package table

import (
	"slices"
	"strconv"
	"strings"

	"uflh/formats/internal/vocab"
)

// mapFields gives fields the columns that the options name.
func (h *header) mapFields() {
	for _, field := range append([]vocab.Field{vocab.Ignore}, fieldsOf[h.role]...) {
		options := h.mappings(field)
		for _, option := range options {
			overruled := field != vocab.Ignore && h.given[field] && option.table != options[0].table
			h.mapField(option, overruled)
		}
	}
	if subject := h.role.subject(); h.given[vocab.Name] && !h.has(subject) {
		h.fields[subject], h.given[subject] = h.fields[vocab.Name], true
	}
	delete(h.fields, vocab.Name)
	for _, pair := range vocab.PairFields {
		if h.has(pair) {
			h.takePair(pair, h.column(pair))
		}
	}
}

// mapField applies one option, if this table has all its headings and none for this table overrules it.
func (h *header) mapField(option *columnOption, overruled bool) {
	field := option.field
	var columns, subtracted []int
	for _, term := range option.terms(func(heading string) bool { return h.called(heading) != nil }) {
		found := h.called(term.heading)
		if len(found) == 0 {
			return // it may be meant for another table
		}
		if len(found) > 1 {
			h.refuse(h.row, "columns %d and %d are both called %q; rename one, or call it by its "+
				"number, as #%[1]d",
				found[0]+1, found[1]+1, term.heading)
		}
		if !slices.Contains(h.fields[field], found[0]) {
			columns = append(columns, found[0])
		}
		if term.minus {
			subtracted = append(subtracted, found[0])
		}
	}
	option.matched = true
	switch {
	case overruled:
		return
	case h.has(field) && columns != nil && !field.AddsUp() && !field.In(vocab.SiteLabels...) && field != vocab.Ignore:
		h.refuse(h.row, "--columns gives %s twice", field)
	}
	h.fields[field], h.given[field] = append(h.fields[field], columns...), true
	h.subtracted[field] = append(h.subtracted[field], subtracted...)
}

// called returns the columns with a heading, as spelt or else as near as any, or the one with a number such as #3.
func (h *header) called(wanted string) []int {
	if digits, ok := strings.CutPrefix(wanted, "#"); ok && !slices.Contains(h.headings, wanted) {
		if k, err := strconv.Atoi(digits); err == nil && k >= 1 && k <= len(h.headings) {
			return []int{k - 1}
		}
	}
	var columns []int
	for _, reduce := range []func(string) string{strings.TrimSpace, strings.ToLower, vocab.Key} {
		reduced := reduce(wanted)
		for k, heading := range h.headings {
			if reduced != "" && reduce(heading) == reduced {
				columns = append(columns, k)
			}
		}
		if columns != nil {
			break
		}
	}
	return columns
}

// findFields gives each other field the free column whose heading means it most plainly.
func (h *header) findFields() {
	for _, field := range fieldsOf[h.role] {
		if !h.wants(field) {
			continue
		}
		columns := h.plainest(field)
		if len(columns) > 1 && h.sideBySide(columns[0], columns[1]) {
			h.refuse(h.row, "the heading %q repeats, in columns %d and %d, as if two tables stood side by "+
				"side; give each a file or a sheet of its own", h.headings[columns[0]], columns[0]+1, columns[1]+1)
		}
		switch {
		case field == vocab.Cost && len(columns) > 1 && h.called("network_cost") != nil &&
			h.called("total_cost") != nil:
			h.assume(field, h.called("total_cost")[0]) // the parts of a route add up to it
		case field == vocab.Capacity && h.options.Later.Capacities && len(columns) > 0:
			if len(columns) == 1 && h.role == Sites && h.isNumeric(columns[0]) {
				h.take(field, columns) // for reports
			}
		default:
			h.take(field, columns)
		}
	}
}

// excluders holds, for each field, those beside which headings no longer give it.
var excluders = map[vocab.Field][]vocab.Field{
	vocab.Cost: {vocab.Profit}, vocab.Profit: {vocab.Cost}, vocab.Score: {vocab.Preference},
	vocab.Lat: {vocab.X}, vocab.Lon: {vocab.X}, vocab.X: {vocab.Lat}, vocab.Y: {vocab.Lat},
}

// wants reports whether a field is still to be found by its heading.
func (h *header) wants(field vocab.Field) bool {
	switch {
	case h.given[field], field.In(vocab.Name, vocab.Distance), field.In(vocab.PairFields...):
		return false
	case field == vocab.FixedCost:
		return h.options.FixedCost == nil
	case field == vocab.Preference:
		return !h.has(vocab.Score) || !h.given[vocab.Score]
	}
	return !slices.ContainsFunc(excluders[field], h.has)
}

// plainest returns the free columns whose headings mean a field most plainly, and whose values do not deny it.
func (h *header) plainest(field vocab.Field) []int {
	meaning := func(k int) plainness { return h.role.meaning(field, h.headings[k]) }
	columns := h.free(func(k int) bool { return meaning(k) != unrelated && !h.denies(field, k) })
	if field == h.role.subject() && h.linked(columns) != nil {
		columns = h.linked(columns)
	}
	if columns == nil {
		return nil
	}
	best := meaning(slices.MinFunc(columns, func(a, b int) int { return int(meaning(a) - meaning(b)) }))
	return only(columns, func(k int) bool { return meaning(k) == best })
}

// denies reports whether a column's values are of another kind than a field's. A few odd cells do
// not make them so: those are refused when they are read.
func (h *header) denies(field vocab.Field, column int) bool {
	values := h.sample(column)
	switch field {
	case vocab.Lat, vocab.Lon:
		return h.holdsPairs(column)
	case vocab.Status:
		isCoded := vocab.Key(h.headings[column]) == "facilitytype" && values.All(vocab.IsStateCode)
		return !isCoded && (!values.Mostly(vocab.IsState) || slices.ContainsFunc(values.Texts, vocab.IsExisting))
	case vocab.ForcedOpen, vocab.ForcedClosed, vocab.Available:
		return len(values.Texts) > 0 && !slices.ContainsFunc(values.Texts, vocab.IsAnswer)
	case vocab.Capacity: // "CAP" also heads Italian postcodes
		return h.headings[column] == "CAP" && values.All(func(text string) bool { return len(text) == 5 })
	case vocab.UnitCost, vocab.UnitProfit:
		return len(values.Texts) == 0
	}
	return false
}

// sideBySide reports whether two columns have one heading, and an empty column between them.
func (h *header) sideBySide(a, b int) bool {
	gaps := h.free(func(k int) bool { return k > a && k < b && h.headings[k] == "" && len(h.sample(k).Texts) == 0 })
	return h.headings[a] == h.headings[b] && len(gaps) > 0
}
