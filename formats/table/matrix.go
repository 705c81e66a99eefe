package table

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"uflh/formats/internal/grid"
	"uflh/formats/internal/vocab"
)

// matrix reads a wide matrix as if its rows were customers; see [pairs.orient].
type matrix struct {
	*pairs
	frame *frame
	names int            // the column of the rows' names, or -1
	first int            // the first column of the matrix
	uses  []matrixColumn // by column
}

// matrixColumn says what a column holds: a site's numbers, something about each row, or nothing that is used.
type matrixColumn struct {
	site      int32 // or -1
	attribute *attribute
	remarks   bool // it is left out for holding no numbers
}

var lineFields = slices.Concat(vocab.SiteAmounts, vocab.CustomerAmounts)

func readMatrix(s *sheet) *pairs {
	f := s.findFrame()
	field := map[Role]vocab.Field{Links: vocab.Cost, Preferences: vocab.Preference, Scores: vocab.Score}[s.role]
	m := &matrix{pairs: s.newPairs(s.newNumbers(field, column{}, "")), frame: f, names: f.findRowNames(), first: f.left}
	f.checkCorner()
	s.skipHeader(f.k)
	from, width := f.header.Filled()
	if m.names != f.left && !f.prefixed {
		m.first = min(f.left, from) // the last row, which gave left, may begin with empty cells
	}
	m.corner, m.unnamed = f.label, m.names < 0
	if m.unnamed {
		s.note("its first column holds numbers like the others, so the rows have no names; " +
			"--row-names first reads it as names")
	} else {
		m.corner = cmp.Or(f.header.At(m.names).Text, f.label)
	}
	if len(s.head) > 1 && isRowsLabel(s.head[0], f.left, m.corner) {
		m.corner, s.head = s.head[0].At(f.left).Text, s.head[1:]
	}
	if grid.IsNumber(m.corner) || width <= m.first || width == m.first+1 && m.names == m.first {
		s.refuse(f.header.Number, "a matrix needs names along its first row and down its first column")
	}
	m.called = m.corner + " " + filepath.Base(s.name)
	m.findDistances()
	for number := range width {
		m.uses = append(m.uses, m.useOf(number))
	}
	s.eachRow(width, m.readRow)
	return m.pairs
}

// findDistances takes the matrix for distances if the options say so, as in
// distance=cost, or else its corner or the name of its file or sheet.
func (m *matrix) findDistances() {
	holds := m.role != Scores && vocab.IsDistance(m.called)
	for _, option := range m.mappings(vocab.Distance) {
		holds = m.value.field.Means(option.heading)
		option.matched = option.matched || holds
	}
	if holds {
		m.distance, m.distanceUnit = m.value, vocab.DistanceUnit(m.called)
	}
}

// lineField returns the field that a row or column of this name holds, [vocab.Ignore]
// if it is left out, or "" if it is a site or a customer.
func (list *nameList) lineField(name string) (field vocab.Field, minus bool) {
	s := list.sheet
	same := func(heading string) bool { return strings.EqualFold(strings.TrimSpace(heading), name) }
	for _, option := range s.columnOptions {
		applies := option.field.In(vocab.Ignore, vocab.Keep) || option.field.In(lineFields...)
		for _, term := range option.terms(same) {
			if applies && same(term.heading) && option.isFor(s.role) {
				option.matched, list.answered = true, true
				field, minus = cmp.Or(field, option.field), term.minus
			}
		}
	}
	if field == vocab.Keep {
		return "", false
	} else if field != "" {
		return field, minus
	}
	switch field = vocab.LineCalled(name); {
	case field == "" || s.namedElsewhere(name):
		return "", false
	case len(s.mappings(field)) > 0:
		return vocab.Ignore, false // the options turned it down
	}
	return field, false
}

// newLine gives a list the row or column that holds a field of it.
func (m *matrix) newLine(list *nameList, field vocab.Field, line column, row int) *attribute {
	if held := list.holding(field); len(held) > 0 && len(m.mappings(field)) == 0 {
		m.refuse(row, "both %s and %s give the %s; --columns %s=NAME chooses one, and NAME+NAME adds them",
			held[0].column, line, field.Words(), field)
	}
	m.note("%s is read as the %s", line, field.Words())
	return list.newAttribute(field, line, " in "+line.String())
}

func (m *matrix) useOf(number int) matrixColumn {
	header, use := m.frame.header, matrixColumn{site: -1}
	if number < m.first || number == m.names {
		return use
	}
	name := header.Cells[number].Text
	switch field, minus := m.sites.lineField(name); {
	case field == vocab.Ignore:
	case field != "":
		use.attribute = m.newLine(m.customers, field, column{heading: name, minus: minus}, header.Number)
	case m.isTotal(name) && header.At(number+1).Text == "":
		m.note("the last column is skipped as a total (--exact-names keeps it)")
	case m.isLabel(name):
		m.note("column %.60q is not used (--columns keep=%[1]q keeps it)", name)
	case m.frame.isRemarks(number, true):
		use.remarks = true
		m.note("column %.60q holds no numbers, and is not used", name)
	default:
		use.site = m.sites.enterNew(header.Number, header.Cells[number], func(int32) {
			m.refuse(header.Number, "two columns are called %.60q", name)
		})
	}
	return use
}

// isLabel reports whether a column holds the rows' IDs, postcodes or coordinates. Among
// other short names in capitals, ID and LON are places.
func (m *matrix) isLabel(name string) bool {
	called := vocab.LabelColumns.Is(name) || wordLeaning(name) != 0 && vocab.IDWords.End(name)
	if !called || m.settled(vocab.Keep) && m.sites.answered {
		return false
	}
	coded := !slices.ContainsFunc(m.frame.header.From(m.frame.left+1), func(c grid.Cell) bool {
		return c.Text != "" && len(c.Text) != len(name)
	})
	return !coded && !m.namedElsewhere(name) && m.frame.column(max(m.names, 0)).Seen[name] == 0
}

func (m *matrix) misaligned(r grid.Row) error {
	return m.errorf(r.Number, "the row does not line up with the %d columns of the header", len(m.uses))
}

func (m *matrix) readRow(r grid.Row) {
	if m.skipTotal(&r) {
		return
	}
	if from, _ := r.Filled(); from < m.first && !m.frame.prefixed {
		check(m.misaligned(r))
	}
	if m.unnamed {
		m.readNumbers(r, m.customers.nameIn(r))
		return
	}
	name := r.At(m.names)
	switch field, minus := m.customers.lineField(name.Text); field {
	case vocab.Ignore:
	case "":
		m.readNumbers(r, name)
	default:
		t := m.newLine(m.sites, field, column{heading: name.Text, minus: minus}, r.Number)
		for number, use := range m.uses {
			if use.site >= 0 {
				m.sites.set(t, use.site, r.Number, r.At(number))
			}
		}
	}
}

func (m *matrix) readNumbers(r grid.Row, name grid.Cell) {
	customer := m.customers.enterNew(r.Number, name, func(k int32) {
		m.refuse(r.Number, "%.60q is already in row %d; if this is a table of links and no matrix, leave out "+
			"--rows, and head its columns customer, site and cost", name.Text, m.customers.rows[k])
	})
	for number, use := range m.uses {
		if number >= len(r.Cells) && m.separator != 0 && !use.remarks && m.unlessHalf == nil {
			m.unlessHalf = m.misaligned(r)
		}
		switch c := r.At(number); {
		case use.attribute != nil:
			m.customers.set(use.attribute, customer, r.Number, c)
		case use.remarks && c.Flaw == 0 && c.IsNumber() && !vocab.RemarkWords.InTitle(m.frame.header.At(number).Text):
			m.refuse(r.Number, "column %.60q has a number here, but words above", m.frame.header.At(number).Text)
		case use.site >= 0 && c.Text != "x" && c.Text != "X":
			m.add(customer, use.site, r.Number, c)
		}
	}
}
