package table

import (
	"cmp"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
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

func readMatrix(s *sheet) (*pairs, error) {
	k, left := s.matrixHeader()
	s.joinGroupHeader(k, left)
	field := map[Role]fieldID{Links: costField, Preferences: preferenceField, Scores: scoreField}[s.role]
	m := &matrix{left: left, names: s.findRowNames(k, left), pairs: &pairs{
		sheet: s, wide: true, asDistance: "distance=" + string(field), value: s.newNumbers(field, ""),
		customers: newNameList(s, ""), sites: newNameList(s, ""),
	}}
	header := s.head[k]
	m.corner = s.sideLabel(k, left-1)
	m.prefixed = m.corner != "" || left > 0 && s.isIndex(k, left-1)
	_, m.headings = s.takeHeader(k)
	if m.names != left {
		m.left--
	}
	m.unnamed = m.names < 0
	if m.unnamed {
		s.notef("%s: its first column holds numbers like the others, so the rows have no names; "+
			"--row-names first reads it as names", s.name)
	} else {
		m.corner = cmp.Or(readable(header.at(m.names).text), m.corner)
	}
	if len(s.head) > 1 && isRowsLabel(s.head[0], left, m.corner) {
		m.corner, s.head = readable(s.head[0].at(left).text), s.head[1:]
	}
	if isNumber(m.corner) || len(m.headings) < m.left+2 {
		return nil, s.errorf(header.number, "a matrix needs names along its first row and down its first column")
	}
	m.title = m.corner + " " + filepath.Base(s.name)
	m.findDistances()
	if err := m.readColumns(header); err != nil {
		return nil, err
	}
	return m.pairs, s.eachRow(len(m.headings), m.readRow)
}

// findDistances takes the matrix for distances if the options say so, as in
// distance=cost, or else its corner or the name of its file or sheet.
func (m *matrix) findDistances() {
	holds := m.sheet.role != Scores && isDistance(m.title)
	for _, option := range m.sheet.mappings(distanceField) {
		holds = m.value.field.means(option.heading)
		option.matched = option.matched || holds
	}
	if holds {
		m.distance, m.distanceUnit = m.value, distanceUnit(m.title)
	}
}

var lineFields = slices.Concat(siteAmounts, customerAmounts)

// lineField returns the field that a row or column of this name holds, ignoreField
// if it is left out, or "" if it is a site or a customer.
func (list *nameList) lineField(name string) (field fieldID, minus bool) {
	s := list.sheet
	name = readable(name)
	same := func(heading string) bool { return strings.EqualFold(strings.TrimSpace(heading), name) }
	for _, option := range s.columnOptions {
		applies := option.field.in(ignoreField, keepField) || option.field.in(lineFields...)
		for _, term := range option.terms(same) {
			if applies && same(term.heading) && (option.table == "" || option.table == s.role) {
				option.matched, list.answered = true, true
				field, minus = cmp.Or(field, option.field), term.minus
			}
		}
	}
	if field == keepField || field == "" && name < "A" {
		return "", false
	}
	if field != "" {
		return field, minus
	}
	whole := key(name)
	for _, f := range lineFields {
		called := f.isCalled(whole) || f.key()+"s" == whole || f == demandField && vocabularies[f].hints.has(whole)
		switch {
		case !called || s.namedElsewhere(name) || f == unservedCostField && !strings.HasPrefix(whole, "unserved"):
		case len(s.mappings(f)) > 0:
			return ignoreField, false // the options turned it down
		default:
			return f, false
		}
	}
	return "", false
}

// newLine gives a list the row or column that holds a field of it.
func (m *matrix) newLine(list *nameList, field fieldID, minus bool, name string, row int) (*attribute, error) {
	name = readable(name)
	if columns := list.attributes[field]; columns != nil && !m.sheet.settled(field) {
		return nil, m.sheet.errorf(row, "both %q and %q give the %s; --columns %s=NAME chooses one, and NAME+NAME adds them",
			columns[0].heading, name, field.words(), field)
	}
	t := list.newAttribute(field, name, say(" in %.60q", name))
	if minus {
		t.sign = -1
	}
	m.sheet.notef("%s: %.60q is read as the %s", m.sheet.name, name, field.words())
	return t, nil
}

func (m *matrix) readColumns(header row) (err error) {
	s := m.sheet
	m.siteAt, m.attributes = slices.Repeat([]int32{-1}, len(m.headings)), make([]*attribute, len(m.headings))
	for column := m.left + 1; column < len(m.headings) && err == nil; column++ {
		name, count := header.cells[column].text, len(m.sites.names)
		switch field, minus := m.sites.lineField(name); {
		case column == m.names, field == ignoreField:
		case field != "":
			m.attributes[column], err = m.newLine(m.customers, field, minus, name, header.number)
		case column == len(m.headings)-1 && s.isTotal(name):
			s.notef("%s: the last column is skipped as a total (--exact-names keeps it)", s.name)
		case isRemarks(header, s.head, column, true):
			m.remarks = append(m.remarks, column)
			s.notef("%s: column %.60q holds no numbers, and is not used", s.name, readable(name))
		default:
			m.siteAt[column], err = m.sites.enter(header.number, header.cells[column])
			if err == nil && int(m.siteAt[column]) < count {
				err = s.errorf(header.number, "two columns are called %.60q", readable(name))
			}
		}
	}
	return err
}

func (m *matrix) misaligned(r row) error {
	return m.sheet.errorf(r.number, "the row does not line up with the %d columns of the header", len(m.headings))
}

func (m *matrix) readRow(r row) error {
	s := m.sheet
	if total, err := s.skipTotal(&r); total || err != nil {
		return err
	}
	if m.unnamed {
		return m.readNumbers(r, cell{text: strconv.Itoa(len(m.customers.names) + 1)})
	}
	if from, _ := r.filled(); from < m.left && !m.prefixed {
		return m.misaligned(r)
	}
	name := r.at(m.names)
	field, minus := m.customers.lineField(name.text)
	if field == "" {
		return m.readNumbers(r, name)
	}
	if field == ignoreField {
		return nil
	}
	t, err := m.newLine(m.sites, field, minus, name.text, r.number)
	for column, site := range m.siteAt {
		if site >= 0 && err == nil {
			err = t.set(site, r.number, r.at(column))
		}
	}
	return err
}

func (m *matrix) readNumbers(r row, name cell) error {
	s, count := m.sheet, len(m.customers.names)
	customer, err := m.customers.enter(r.number, name)
	if err == nil && int(customer) < count {
		return s.errorf(r.number, "%.60q is already in row %d; if this is a table of links and no matrix, leave out "+
			"--rows, and head its columns customer, site and cost", m.customers.names[customer], m.customers.rows[customer])
	}
	for column := m.left + 1; column < len(m.headings) && err == nil; column++ {
		c, isRemark := r.at(column), m.siteAt[column] < 0 && slices.Contains(m.remarks, column)
		if column >= len(r.cells) && s.separator != 0 && !isRemark && m.unlessHalf == nil {
			m.unlessHalf = m.misaligned(r)
		}
		switch {
		case m.attributes[column] != nil:
			err = m.attributes[column].set(customer, r.number, c)
		case isRemark && c.flaw == 0 && c.isNumber() && !remarkWords.hasAny(words(m.headings[column])):
			err = s.errorf(r.number, "column %.60q has a number here, but words above", m.headings[column])
		case m.siteAt[column] < 0:
		case c.text == "x" || c.text == "X":
			m.blanks++
		default:
			_, err = m.add(customer, m.siteAt[column], r.number, c)
		}
	}
	return err
}
