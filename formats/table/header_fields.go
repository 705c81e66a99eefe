package table

import (
	"slices"
	"strconv"
	"strings"
)

// mapping returns which of the options' columns applies to a field here, or -1.
func (s *sheet) mapping(field Field) int {
	for _, table := range []Role{s.role, ""} {
		if k := slices.IndexFunc(s.options.Columns, func(c Column) bool { return c.Table == table && c.Field == field }); k >= 0 {
			return k
		}
	}
	return -1
}

// mapFields gives fields the columns that the options name.
func (h *header) mapFields() error {
	for _, field := range fieldsOf(h.role) {
		if err := h.mapField(field); err != nil {
			return err
		}
	}
	if subject := h.role.subject(); h.given[Name] && !h.has(subject) {
		h.fields[subject], h.given[subject] = h.fields[Name], true
	}
	delete(h.fields, Name)
	for _, pair := range []Field{LatLon, LonLat, XY} {
		if h.has(pair) {
			h.takePair(pair, h.column(pair))
		}
	}
	return nil
}

func (h *header) mapField(field Field) error {
	k := h.mapping(field)
	if k < 0 {
		return nil
	}
	var parts []string
	switch wanted := h.options.Columns[k].Heading; {
	case strings.EqualFold(wanted, "none"):
	case (field == Site || field == Customer || field == Name) && len(h.spelt(wanted)) == 0:
		parts = strings.Split(wanted, "+")
	default:
		parts = []string{wanted}
	}
	var columns []int
	for _, part := range parts {
		found := h.called(part)
		if len(found) == 0 {
			return nil // it may be meant for another table
		} else if len(found) > 1 {
			return h.errorf(h.row, "columns %d and %d are both called %q; rename one, or call it by its number, as #%[1]d", found[0]+1, found[1]+1, part)
		}
		columns = append(columns, found[0])
	}
	h.mapped[k], h.fields[field], h.given[field] = true, columns, true
	return nil
}

// called returns the columns with a heading, or the one with a number such as #3.
func (h *header) called(wanted string) []int {
	if digits, ok := strings.CutPrefix(wanted, "#"); ok && !slices.Contains(h.headings, wanted) {
		if k, err := strconv.Atoi(digits); err == nil && k >= 1 && k <= len(h.headings) {
			return []int{k - 1}
		}
	}
	return h.spelt(wanted)
}

// spelt returns the columns with a heading: as spelt, or else as near as any.
func (h *header) spelt(wanted string) (columns []int) {
	for _, reduce := range []func(string) string{strings.TrimSpace, strings.ToLower, key} {
		reduced := reduce(wanted)
		for k, heading := range h.headings {
			if reduced != "" && reduce(heading) == reduced {
				columns = append(columns, k)
			}
		}
		if len(columns) > 0 {
			break
		}
	}
	return columns
}

// findFields gives each other field the free column whose heading means it most plainly.
func (h *header) findFields() error {
	for _, field := range fieldsOf(h.role) {
		if h.given[field] || slices.Contains([]Field{Name, Distance, LatLon, LonLat, XY}, field) {
			continue
		}
		candidates, plain := h.plainest(field)
		switch {
		case len(candidates) == 0, !h.needs(field, plain):
		case len(candidates) == 1, field == Capacity:
			h.fields[field] = candidates[:1]
		case h.sideBySide(candidates[0], candidates[1]):
			return h.errorf(h.row, "the heading %q repeats, in columns %d and %d, as if two tables stood side by side; give each a file or a sheet of its own",
				h.headings[candidates[0]], candidates[0]+1, candidates[1]+1)
		case field == Cost:
			h.settleCost(candidates)
		default:
			h.chooseAmong(field, candidates)
		}
	}
	return nil
}

// plainest returns the free columns whose headings mean a field most plainly.
func (h *header) plainest(field Field) (columns []int, best plainness) {
	meanings := make([]plainness, len(h.headings))
	columns = h.free(func(k int) bool {
		meanings[k] = h.role.meaning(field, h.headings[k])
		return meanings[k] != unrelated && (field != Latitude && field != Longitude || !h.holdsPairs(k))
	})
	if field == h.role.subject() {
		if linked := h.linked(columns); len(linked) > 0 {
			columns = linked
		}
	}
	for _, k := range columns {
		if best == unrelated || meanings[k] < best {
			best = meanings[k]
		}
	}
	return slices.DeleteFunc(columns, func(k int) bool { return meanings[k] != best }), best
}

// needs reports whether a field that the options do not map is still wanted.
func (h *header) needs(field Field, plain plainness) bool {
	switch field {
	case FixedCost:
		return h.options.FixedCost == nil
	case Preference: // a distance stands in only where nothing else says what customers like
		if plain == standIn {
			return !h.options.hasTastes() && !h.has(Score)
		}
		return !h.has(Score) || !h.given[Score]
	case Cost:
		return !h.has(Profit)
	case Profit:
		return !h.has(Cost)
	case Score:
		return !h.has(Preference)
	case Latitude, Longitude:
		return !h.has(X)
	case X, Y:
		return !h.has(Latitude)
	}
	return true
}

// sideBySide reports whether two columns have one heading, and an empty column between them.
func (h *header) sideBySide(a, b int) bool {
	gaps := h.free(func(k int) bool { return k > a && k < b && h.headings[k] == "" && len(h.sample(k).texts) == 0 })
	return h.headings[a] == h.headings[b] && len(gaps) > 0
}
