package table

import (
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// matrix reads a wide matrix as if its rows were customers; see [pairs.orient].
type matrix struct {
	*pairs
	left       int // the column of the rows' names; where there are none, the one before the numbers
	headings   []string
	indexed    bool         // a column of row numbers stands before the names
	remarks    []int        // columns that are left out for holding no numbers
	siteAt     []int32      // for each column, its site, or -1
	attributes []*attribute // for each column, what it says about the rows, or nil
}

func readMatrix(s *sheet) (*pairs, error) {
	k, left := s.matrixHeader()
	s.joinGroupHeader(k, left)
	header, named, indexed := s.head[k], s.hasRowNames(k, left), left > 0 && s.isIndex(k, left-1)
	number, headings := s.takeHeader(k)
	field := map[Role]Field{Links: Cost, Preferences: Preference, Scores: Score}[s.role]
	m := &matrix{left: left, indexed: indexed, headings: headings, pairs: &pairs{
		sheet: s, wide: true, unnamed: !named, asDistance: columnsFlag("distance=cost"),
		customers: newNameList(s, ""), sites: newNameList(s, ""), value: s.newNumbers(field, ""),
	}}
	if named {
		m.takeCorner(header)
	} else {
		m.left--
		s.notef("%s: its first column holds numbers like the others, so the rows have no names; --row-names first reads it as names", s.name)
	}
	if isNumber(m.corner) || len(m.headings) < m.left+2 {
		return nil, s.errorf(number, "a matrix needs names along its first row and down its first column")
	}
	m.findDistances()
	if err := m.readColumns(header); err != nil {
		return nil, err
	}
	return m.pairs, s.eachRow(len(m.headings), m.readRow)
}

// takeCorner finds the label of the rows' names, and warns if it speaks of profits.
func (m *matrix) takeCorner(header row) {
	s := m.sheet
	m.corner = readable(header.at(m.left).text)
	if len(s.head) > 1 && isRowsLabel(s.head[0], m.left, m.corner) {
		m.corner, s.head = readable(s.head[0].at(m.left).text), s.head[1:]
	}
	if title := m.corner + " " + filepath.Base(s.name); s.role == Links && s.options.Rate == nil && Profit.vocabulary().synonyms.hasAny(stems(title)) {
		s.warnf("%s: the matrix seems to hold profits, but is read as costs; --rate=-1 makes the most of them", s.name)
	}
}

// findDistances takes the matrix for distances if the options say so, as in
// distance=cost, or else its corner or the name of its file or sheet.
func (m *matrix) findDistances() {
	s := m.sheet
	title := m.corner + " " + filepath.Base(s.name)
	holds := s.role != Scores && isDistance(title)
	if k := slices.IndexFunc(s.options.Columns, func(c Column) bool { return c.Field == Distance }); k >= 0 {
		wanted := s.options.Columns[k].Heading
		holds = m.value.field.means(wanted)
		s.mapped[k] = s.mapped[k] || holds || strings.EqualFold(wanted, "none")
	}
	if holds {
		m.distance, m.distanceUnit = m.value, distanceUnit(title)
	}
}

func (m *matrix) newAttribute(list *nameList, field Field, row int) (*attribute, error) {
	if list.attributes[field] != nil {
		return nil, m.sheet.errorf(row, "the %s is given twice", field.words())
	}
	list.attributes[field] = &attribute{numbers: m.sheet.newNumbers(field, "")}
	list.attributes[field].optional = field == Capacity
	return list.attributes[field], nil
}

func (m *matrix) readColumns(header row) (err error) {
	s := m.sheet
	m.siteAt, m.attributes = slices.Repeat([]int32{-1}, len(m.headings)), make([]*attribute, len(m.headings))
	for column := m.left + 1; column < len(m.headings) && err == nil; column++ {
		name, count := header.cells[column].text, len(m.sites.names)
		switch field := marginField(name); {
		case field != "":
			m.attributes[column], err = m.newAttribute(m.customers, field, header.number)
		case column == len(m.headings)-1 && s.isTotal(name):
			s.notef("%s: the last column is skipped as a total (--exact-names keeps it)", s.name)
		case m.unnamed && isRemarks(header, s.head, column, true) && !isRemarks(header, s.head, column, false):
			err = s.errorf(header.number, "column %.60q holds words; if they name the rows, make it the first column", readable(name))
		case isRemarks(header, s.head, column, true):
			m.remarks = append(m.remarks, column)
			s.notef("%s: column %.60q holds no numbers, and is not used", s.name, readable(name))
		default:
			if m.siteAt[column], err = m.sites.enter(header.number, header.cells[column]); err == nil && int(m.siteAt[column]) < count {
				err = s.errorf(header.number, "two columns are called %.60q", readable(name))
			}
		}
	}
	return err
}

func (m *matrix) readRow(r row) error {
	s := m.sheet
	if total, err := s.skipTotal(&r); total || err != nil {
		return err
	}
	if m.unnamed {
		return m.readNumbers(r, cell{text: strconv.Itoa(len(m.customers.names) + 1)})
	}
	if from, _ := r.filled(); from < m.left && !m.indexed {
		return s.errorf(r.number, "the row does not line up with the %d columns of the header", len(m.headings))
	}
	if field := marginField(r.at(m.left).text); field != "" {
		t, err := m.newAttribute(m.sites, field, r.number)
		for column, site := range m.siteAt {
			if site >= 0 && err == nil {
				err = t.set(site, r.number, r.at(column))
			}
		}
		return err
	}
	return m.readNumbers(r, r.at(m.left))
}

func (m *matrix) readNumbers(r row, name cell) error {
	s, count := m.sheet, len(m.customers.names)
	for column := len(r.cells); column < len(m.headings) && s.separator != 0; column++ {
		if !slices.Contains(m.remarks, column) {
			return s.errorf(r.number, "the row does not line up with the %d columns of the header", len(m.headings))
		}
	}
	customer, err := m.customers.enter(r.number, name)
	if err == nil && int(customer) < count {
		return s.errorf(r.number, "%.60q is already in row %d; if this is a table of links and no matrix, leave out --rows, and head its columns customer, site and cost",
			m.customers.names[customer], m.customers.rows[customer])
	}
	for column := m.left + 1; column < len(m.headings) && err == nil; column++ {
		switch c := r.at(column); {
		case m.attributes[column] != nil:
			err = m.attributes[column].set(customer, r.number, c)
		case m.siteAt[column] < 0:
			if slices.Contains(m.remarks, column) && c.flaw == 0 && c.isNumber() && !remarkWords.hasAny(words(m.headings[column])) {
				err = s.errorf(r.number, "column %.60q has a number here, but words above", m.headings[column])
			}
		case isNoLink(c.text):
			m.blanks++
		default:
			err = m.add(customer, m.siteAt[column], r.number, c)
		}
	}
	return err
}
