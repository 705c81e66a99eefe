package table

import (
	"cmp"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"uflh/formats/internal/grid"
	"uflh/formats/internal/vocab"
)

// matrix reads a wide matrix as if its rows were customers; see [pairs.orient].
type matrix struct {
	*pairs
	left     int // the column before the numbers
	names    int // the column of the rows' names, or -1
	headings []string

	siteAt     []int32      // for each column, its site, or -1
	attributes []*attribute // for each column, what it says about the rows, or nil
	remarks    []int        // columns that are left out for holding no numbers
	prefixed   bool         // a column of row numbers or a label stands before the names
}

func readMatrix(s *sheet) *pairs {
	k, left := s.matrixHeader()
	k = s.restoreCorner(k, left)
	s.joinGroupHeader(k, left)
	field := map[Role]vocab.Field{Links: vocab.Cost, Preferences: vocab.Preference, Scores: vocab.Score}[s.role]
	m := &matrix{left: left, names: s.findRowNames(k, left), pairs: &pairs{
		sheet: s, wide: true, asDistance: "distance=" + string(field), value: s.newNumbers(field, ""),
		customers: newNameList(s, ""), sites: newNameList(s, ""),
	}}
	header := s.head[k]
	m.corner = s.sideLabel(k, left-1)
	m.prefixed = m.corner != "" || left > 0 && s.isIndex(k, left-1)
	_, m.headings = s.takeHeader(k)
	if from, _ := header.Filled(); m.names != left && !m.prefixed {
		m.left = min(left, from) - 1 // the last row, which gave left, may begin with empty cells
	} else if m.names != left {
		m.left--
	}
	m.unnamed = m.names < 0
	if m.unnamed {
		s.notef("%s: its first column holds numbers like the others, so the rows have no names; "+
			"--row-names first reads it as names", s.name)
	} else {
		m.corner = cmp.Or(grid.Readable(header.At(m.names).Text), m.corner)
	}
	if len(s.head) > 1 && isRowsLabel(s.head[0], left, m.corner) {
		m.corner, s.head = grid.Readable(s.head[0].At(left).Text), s.head[1:]
	}
	if grid.IsNumber(m.corner) || len(m.headings) < m.left+2 {
		s.refuse(header.Number, "a matrix needs names along its first row and down its first column")
	}
	m.title = m.corner + " " + filepath.Base(s.name)
	m.findDistances()
	m.readColumns(header)
	s.eachRow(len(m.headings), m.readRow)
	return m.pairs
}

// findDistances takes the matrix for distances if the options say so, as in
// distance=cost, or else its corner or the name of its file or sheet.
func (m *matrix) findDistances() {
	holds := m.sheet.role != Scores && vocab.IsDistance(m.title)
	for _, option := range m.sheet.mappings(vocab.Distance) {
		holds = m.value.field.Means(option.heading)
		option.matched = option.matched || holds
	}
	if holds {
		m.distance, m.distanceUnit = m.value, vocab.DistanceUnit(m.title)
	}
}

var lineFields = slices.Concat(vocab.SiteAmounts, vocab.CustomerAmounts)

// lineField returns the field that a row or column of this name holds, ignoreField
// if it is left out, or "" if it is a site or a customer.
func (list *nameList) lineField(name string) (field vocab.Field, minus bool) {
	s := list.sheet
	name = grid.Readable(name)
	same := func(heading string) bool { return strings.EqualFold(strings.TrimSpace(heading), name) }
	for _, option := range s.columnOptions {
		applies := option.field.In(vocab.Ignore, vocab.Keep) || option.field.In(lineFields...)
		for _, term := range option.terms(same) {
			if applies && same(term.heading) && (option.table == "" || option.table == s.role) {
				option.matched, list.answered = true, true
				field, minus = cmp.Or(field, option.field), term.minus
			}
		}
	}
	if field == vocab.Keep || field == "" && name < "A" {
		return "", false
	}
	if field != "" {
		return field, minus
	}
	whole := vocab.Key(name)
	for _, f := range lineFields {
		called := f.IsCalled(whole) || f.Key()+"s" == whole ||
			f == vocab.Demand && vocab.Vocabularies[f].Hints.Has(whole)
		switch {
		case !called || s.namedElsewhere(name) || f == vocab.UnservedCost && !strings.HasPrefix(whole, "unserved"):
		case len(s.mappings(f)) > 0:
			return vocab.Ignore, false // the options turned it down
		default:
			return f, false
		}
	}
	return "", false
}

// newLine gives a list the row or column that holds a field of it.
func (m *matrix) newLine(list *nameList, field vocab.Field, minus bool, name string, row int) *attribute {
	name = grid.Readable(name)
	if columns := list.attributes[field]; columns != nil && !m.sheet.settled(field) {
		m.sheet.refuse(row, "both %q and %q give the %s; --columns %s=NAME chooses one, and "+
			"NAME+NAME adds them",
			columns[0].heading, name, field.Words(), field)
	}
	t := list.newAttribute(field, name, say(" in %.60q", name))
	if minus {
		t.sign = -1
	}
	m.sheet.notef("%s: %.60q is read as the %s", m.sheet.name, name, field.Words())
	return t
}

func (m *matrix) readColumns(header grid.Row) {
	s := m.sheet
	m.siteAt, m.attributes = slices.Repeat([]int32{-1}, len(m.headings)), make([]*attribute, len(m.headings))
	for column := m.left + 1; column < len(m.headings); column++ {
		name, count := header.Cells[column].Text, len(m.sites.names)
		switch field, minus := m.sites.lineField(name); {
		case column == m.names, field == vocab.Ignore:
		case field != "":
			m.attributes[column] = m.newLine(m.customers, field, minus, name, header.Number)
		case column == len(m.headings)-1 && s.isTotal(name):
			s.notef("%s: the last column is skipped as a total (--exact-names keeps it)", s.name)
		case m.isLabel(column):
			s.notef("%s: column %.60q is not used (--columns keep=%[2]q keeps it)", s.name, grid.Readable(name))
		case isRemarks(header, s.head, column, true):
			m.remarks = append(m.remarks, column)
			s.notef("%s: column %.60q holds no numbers, and is not used", s.name, grid.Readable(name))
		default:
			m.siteAt[column] = m.sites.enter(header.Number, header.Cells[column])
			if int(m.siteAt[column]) < count {
				s.refuse(header.Number, "two columns are called %.60q", grid.Readable(name))
			}
		}
	}
}

// isLabel reports whether a column holds the rows' IDs, postcodes or coordinates. Among
// other short names in capitals, ID and LON are places.
func (m *matrix) isLabel(column int) bool {
	s, name := m.sheet, m.headings[column]
	called := vocab.LabelColumns.Has(vocab.Key(name)) || wordLeaning(name) != 0 && vocab.EndsIn(name, vocab.IdWords)
	if !called || s.settled(vocab.Keep) && m.sites.answered {
		return false
	}
	coded := !slices.ContainsFunc(m.headings[m.left+1:], func(h string) bool { return len(h) != len(name) })
	return !coded && !s.namedElsewhere(name) && !grid.SampleOf(s.head, max(m.names, 0)).Seen[name]
}

func (m *matrix) misaligned(r grid.Row) error {
	return m.sheet.errorf(r.Number, "the row does not line up with the %d columns of the header", len(m.headings))
}

func (m *matrix) readRow(r grid.Row) {
	s := m.sheet
	if s.skipTotal(&r) {
		return
	}
	if m.unnamed {
		m.readNumbers(r, grid.Cell{Text: strconv.Itoa(len(m.customers.names) + 1)})
		return
	}
	if from, _ := r.Filled(); from < m.left && !m.prefixed {
		check(m.misaligned(r))
	}
	name := r.At(m.names)
	field, minus := m.customers.lineField(name.Text)
	if field == "" {
		m.readNumbers(r, name)
		return
	}
	if field == vocab.Ignore {
		return
	}
	t := m.newLine(m.sites, field, minus, name.Text, r.Number)
	for column, site := range m.siteAt {
		if site >= 0 {
			t.set(site, r.Number, r.At(column))
		}
	}
}

func (m *matrix) readNumbers(r grid.Row, name grid.Cell) {
	s, count := m.sheet, len(m.customers.names)
	customer := m.customers.enter(r.Number, name)
	if int(customer) < count {
		s.refuse(r.Number, "%.60q is already in row %d; if this is a table of links and no matrix, leave out "+
			"--rows, and head its columns customer, site and cost", m.customers.names[customer],
			m.customers.rows[customer])
	}
	for column := m.left + 1; column < len(m.headings); column++ {
		c, worded := r.At(column), m.siteAt[column] < 0 && slices.Contains(m.remarks, column)
		if column >= len(r.Cells) && s.separator != 0 && !worded && m.unlessHalf == nil {
			m.unlessHalf = m.misaligned(r)
		}
		switch {
		case m.attributes[column] != nil:
			m.attributes[column].set(customer, r.Number, c)
		case worded && c.Flaw == 0 && c.IsNumber() && !vocab.IsRemark(m.headings[column]):
			s.refuse(r.Number, "column %.60q has a number here, but words above", m.headings[column])
		case m.siteAt[column] < 0:
		case c.Text == "x" || c.Text == "X":
			m.blanks++
		default:
			m.add(customer, m.siteAt[column], r.Number, c)
		}
	}
}
