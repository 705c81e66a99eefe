package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// maxHeadings is Excel's limit. Each heading is held against each field, which is slow.
const maxHeadings = 16384

// header says which columns of a table hold which fields.
type header struct {
	*sheet
	row      int
	headings []string
	fields   map[Field][]int // one column; for a name, perhaps several; none where it is left out
}

// knownHeadings counts the fields that a row would name if it were the header.
func (s *sheet) knownHeadings(r row) (count int) {
	for _, field := range fieldsOf(s.role) {
		if field != Distance && field != Capacity && slices.ContainsFunc(r.cells[:min(len(r.cells), 200)], func(c cell) bool { return s.names(field, c.text) }) {
			count++
		}
	}
	return count
}

// names reports whether a cell could be the heading of a field.
func (s *sheet) names(field Field, text string) bool {
	if text == "" || len(text) > 100 {
		return false
	}
	if k := s.mapping(field); k >= 0 && strings.EqualFold(s.options.Columns[k].Heading, readable(text)) {
		return true
	}
	return text[0] > '9' && field != Name && s.role.fit(field, text) > 0
}

// mapping returns which of the options' columns applies to a field here, or -1.
func (s *sheet) mapping(field Field) int {
	for _, table := range []Role{s.role, ""} {
		if k := slices.IndexFunc(s.options.Columns, func(c Column) bool { return c.Table == table && c.Field == field }); k >= 0 {
			return k
		}
	}
	return -1
}

// readHeader takes the row with the most known headings for the header, and
// gives each field its column: first those that the options map, then the rest.
func readHeader(s *sheet) (*header, error) {
	best, bestScore := 0, 0
	for k, r := range s.head {
		from, to := r.filled()
		if score := s.knownHeadings(r)*maxColumns + min(to-from, 3); score > bestScore {
			best, bestScore = k, score
		}
	}
	h := &header{sheet: s, fields: map[Field][]int{}}
	h.row, h.headings = s.takeHeader(best)
	if len(h.headings) > maxHeadings {
		return nil, s.errorf(h.row, "the header has %d columns; only a matrix of numbers may have more than %d", len(h.headings), maxHeadings)
	}
	s.allHeadings = append(s.allHeadings, h.headings...)
	for _, field := range fieldsOf(s.role) {
		if err := h.mapField(field); err != nil {
			return nil, err
		}
	}
	if columns, given := h.fields[Name]; given && !h.has(s.role.subject()) {
		h.fields[s.role.subject()] = columns
	}
	delete(h.fields, Name)
	for _, field := range fieldsOf(s.role) {
		if _, given := h.fields[field]; !given && field != Name {
			if err := h.findField(field); err != nil {
				return nil, err
			}
		}
	}
	return h, nil
}

func (h *header) mapField(field Field) error {
	k := h.mapping(field)
	if k < 0 {
		return nil
	}
	wanted := h.options.Columns[k].Heading
	if strings.EqualFold(wanted, "none") {
		h.mapped[k], h.fields[field] = true, nil
		return nil
	}
	parts := []string{wanted}
	if (field == Site || field == Customer || field == Name) && len(h.called(wanted)) == 0 {
		parts = strings.Split(wanted, "+")
	}
	var columns []int
	for _, part := range parts {
		found := h.called(part)
		if len(found) == 0 {
			return nil // it may be meant for another table
		} else if len(found) > 1 {
			return h.errorf(h.row, "columns %d and %d are both called %q; rename one", found[0]+1, found[1]+1, part)
		}
		columns = append(columns, found[0])
	}
	h.mapped[k], h.fields[field] = true, columns
	return nil
}

// called returns the columns with a heading: as spelt, or else as near as any.
func (h *header) called(wanted string) (columns []int) {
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

func (h *header) findField(field Field) error {
	if field == Distance {
		for k, heading := range h.headings {
			if isDistance(heading) && (!h.has(Distance) || slices.Equal(h.fields[Cost], []int{k})) {
				h.fields[Distance] = []int{k}
			}
		}
		return nil
	}
	var candidates []int
	fits := make([]int, len(h.headings))
	for k, heading := range h.headings {
		if fits[k] = h.role.fit(field, heading); fits[k] > 0 && !h.uses(k) {
			candidates = append(candidates, k)
		}
	}
	if field == h.role.subject() {
		candidates = h.preferLinked(candidates)
	}
	slices.SortStableFunc(candidates, func(a, b int) int { return cmp.Compare(fits[a], fits[b]) })
	switch {
	case len(candidates) == 0, !h.needs(field, fits[candidates[0]]):
		return nil
	case len(candidates) > 1 && fits[candidates[0]] == fits[candidates[1]] && field != Capacity:
		first, second := h.headings[candidates[0]], h.headings[candidates[1]]
		return h.errorf(h.row, "both %q and %q could be the %s; choose with --columns %q%s",
			first, second, field.words(), string(field)+"="+first, h.unmatched(field))
	}
	h.fields[field] = candidates[:1]
	return nil
}

// needs reports whether a field that the options do not map is still wanted.
func (h *header) needs(field Field, fit int) bool {
	switch field {
	case FixedCost:
		return h.options.FixedCost == nil
	case Preference: // a distance stands in only where nothing else says what customers like
		given := h.options.Files[Preferences]+h.options.Files[Scores] != ""
		if fit > 2 {
			return !given && !h.has(Score)
		}
		return !h.has(Score) || h.mapping(Score) < 0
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

// preferLinked keeps those columns of names that the links use, if there are any.
func (h *header) preferLinked(columns []int) []int {
	if h.links == nil {
		return columns
	}
	linked := slices.DeleteFunc(slices.Clone(columns), func(column int) bool {
		return !slices.ContainsFunc(h.head, func(r row) bool { return h.links.mentions(h.role, r.at(column).text) })
	})
	if len(linked) == 0 {
		return columns
	}
	return linked
}

func (h *header) has(field Field) bool { return len(h.fields[field]) > 0 }

func (h *header) uses(column int) bool {
	for field, columns := range h.fields {
		if field != Distance && slices.Contains(columns, column) {
			return true
		}
	}
	return false
}

func (h *header) require(field Field) error {
	if h.has(field) {
		return nil
	}
	return h.errorf(h.row, "no column holds the %s; the headings are %s; name one with --columns %s=HEADING%s",
		field.words(), quoted(h.headings), field, h.unmatched(field))
}

// unmatched returns a remark on a heading that the options ask for in vain.
func (h *header) unmatched(field Field) string {
	k := h.mapping(field)
	if k < 0 || h.mapped[k] {
		return ""
	}
	wanted := h.options.Columns[k].Heading
	return fmt.Sprintf("; there is no heading %q%s", wanted, nearestMatch(wanted, h.headings))
}

func (h *header) heading(field Field) string {
	var parts []string
	for _, column := range h.fields[field] {
		parts = append(parts, h.headings[column])
	}
	return strings.Join(parts, "+")
}

func (h *header) numbers(field Field) *numbers {
	n := h.newNumbers(field, fmt.Sprintf(" in column %.60q", h.heading(field)))
	n.optional = field == Capacity || field == Distance && h.options.MaxDistance == nil
	return n
}

func (h *header) unused() (headings []string) {
	for k, heading := range h.headings {
		if heading != "" && !h.uses(k) {
			headings = append(headings, heading)
		}
	}
	return headings
}

// report notes how the columns were read.
func (h *header) report(count int) {
	var read []string
	for _, field := range fieldsOf(h.role) {
		if h.has(field) {
			read = append(read, fmt.Sprintf("%s=%q", field, h.heading(field)))
		}
	}
	var rest string
	if unused := h.unused(); len(unused) > 0 {
		rest = "; not used: " + quoted(unused)
	}
	h.notef("%s: %d %s, read as %s%s", h.name, count, h.role, strings.Join(read, ", "), rest)
}

// subject returns the field that names the rows of a table of sites or customers.
func (role Role) subject() Field { return Field(strings.TrimSuffix(string(role), "s")) }
