package table

import (
	"path/filepath"
	"slices"
	"strings"
)

// isWide reports whether the main table is a matrix, with names above and to the
// left of numbers, and not a table of links.
func (s *sheet) isWide() bool {
	if s.options.Rows != "" && s.options.Files[Preferences]+s.options.Files[Scores] == "" {
		return true // there is no other matrix that the option could mean
	}
	for _, r := range s.head {
		from, _ := r.filled()
		cells := r.cells[from:min(len(r.cells), from+200)]
		has := func(cells []cell, field Field) bool {
			return slices.ContainsFunc(cells, func(c cell) bool {
				return s.names(field, c.text) && s.role.fit(FixedCost, c.text)+s.role.fit(UnservedCost, c.text) == 0
			})
		}
		if len(cells) > 2 && (has(cells[1:], Cost) || has(cells, Site) && has(cells, Customer) || hasCoordinates(cells)) {
			return false
		}
	}
	k, left := s.wideHeader()
	if k+1 >= len(s.head) || len(s.head[k].cells) < left+2 {
		return false
	}
	// In a table of links, a second column holds names.
	body := s.head[k+1:]
	for column := left + 1; column < min(len(s.head[k].cells), left+20); column++ {
		text := 0
		for _, r := range body {
			if c := r.at(column); !isNoLink(c.text) && !c.isNumber() {
				text++
			}
		}
		if 2*text > len(body) {
			return false
		}
	}
	return true
}

// hasCoordinates reports whether a row is the header of a table of places. X and
// Y alone might be the names of two sites.
func hasCoordinates(cells []cell) bool {
	has := func(field Field) bool {
		return slices.ContainsFunc(cells, func(c cell) bool { return c.text > "9" && field.means(c.text) })
	}
	return has(Latitude) && has(Longitude) || has(X) && has(Y) && has(Name)
}

// wideHeader returns the first row of the head with the most cells to the right of
// the row names, and the column of those names.
func (s *sheet) wideHeader() (header, left int) {
	left, _ = s.head[len(s.head)-1].filled()
	most := 0
	for k, r := range s.head {
		count := 0
		for _, c := range r.cells[min(left+1, len(r.cells)):] {
			if c.text != "" && !c.spanned {
				count++
			}
		}
		if count > most {
			header, most = k, count
		}
	}
	return header, left
}

// matrix reads a wide matrix as if its rows were customers; see [pairs.orient].
type matrix struct {
	*pairs
	left, width int
	siteAt      []int32      // for each column, its site, or -1
	attributes  []*attribute // for each column, what it says about the rows, or nil
}

func readWide(s *sheet) (*pairs, error) {
	k, left := s.wideHeader()
	header := s.head[k]
	number, headings := s.takeHeader(k)
	field := map[Role]Field{Links: Cost, Preferences: Preference, Scores: Score}[s.role]
	m := &matrix{left: left, width: len(headings), pairs: &pairs{
		sheet: s, wide: true, corner: readable(header.at(left).text),
		customers: newNameList(s, ""), sites: newNameList(s, ""), value: s.newNumbers(field, ""),
	}}
	if isNumber(m.corner) || m.width < left+2 {
		return nil, s.errorf(number, "a matrix needs names along its first row and down its first column")
	}
	m.findDistances()
	if err := m.readColumns(header); err != nil {
		return nil, err
	}
	return m.pairs, s.eachRow(m.width, m.readRow)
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

// marginField returns the field that a row or column of this name holds, if it is
// no site or customer.
func marginField(name string) (Field, bool) {
	for _, field := range []Field{FixedCost, Demand, UnservedCost, Capacity} {
		if strings.TrimSuffix(key(name), "s") == field.synonyms()[0] {
			return field, true
		}
	}
	return "", false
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
	m.siteAt, m.attributes = slices.Repeat([]int32{-1}, m.width), make([]*attribute, m.width)
	for column := m.left + 1; column < m.width && err == nil; column++ {
		name, count := header.cells[column].text, len(m.sites.names)
		field, isMargin := marginField(name)
		switch {
		case isMargin:
			m.attributes[column], err = m.newAttribute(m.customers, field, header.number)
		case column == m.width-1 && s.isTotal(name):
			s.notef("%s: the last column is skipped as a total (--exact-names keeps it)", s.name)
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
	if from, _ := r.filled(); from < m.left || len(r.cells) < m.width && s.separator != 0 {
		return s.errorf(r.number, "the row does not line up with the %d columns of the header", m.width)
	}
	if field, isMargin := marginField(r.at(m.left).text); isMargin {
		t, err := m.newAttribute(m.sites, field, r.number)
		for column, site := range m.siteAt {
			if site >= 0 && err == nil {
				err = t.set(site, r.number, r.at(column))
			}
		}
		return err
	}
	count := len(m.customers.names)
	customer, err := m.customers.enter(r.number, r.at(m.left))
	if err == nil && int(customer) < count {
		return s.errorf(r.number, "%.60q is already in row %d; if this is a table of links and no matrix, name its columns with --columns customer=…,site=…,cost=…",
			m.customers.names[customer], m.customers.rows[customer])
	}
	for column := m.left + 1; column < m.width && err == nil; column++ {
		switch c := r.at(column); {
		case m.attributes[column] != nil:
			err = m.attributes[column].set(customer, r.number, c)
		case m.siteAt[column] < 0:
		case isNoLink(c.text):
			m.blanks++
		default:
			err = m.add(customer, m.siteAt[column], r.number, c)
		}
	}
	return err
}
