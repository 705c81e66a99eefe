package table

import (
	"errors"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"uflh/formats/internal/grid"
	"uflh/formats/internal/unpack"
	"uflh/formats/internal/vocab"
	"uflh/formats/internal/xlsx"
	"uflh/internal/spell"
)

// The rows that are read ahead, as evidence of what the columns hold.
const (
	sampleRows  = 2000
	sampleCells = 50_000
)

// sheet is one table on its way in.
type sheet struct {
	*reader
	role      Role
	name      string
	source    grid.Source
	fault     error        // that ended the source; io.EOF at its end
	file      *unpack.File // nil in a workbook
	separator byte         // 0 in a workbook
	points    bool         // it is GeoJSON, and its rows are features
	system    string       // the projected system that such a file names
	title     string       // in a workbook
	byTitle   bool         // it is in the main workbook, and no option gave it its role
	legacy    bool         // a cell was read as Windows-1252

	opening []grid.Row      // the rows that were read ahead
	head    []grid.Row      // those of them that are yet to be visited
	texts   map[string]bool // of those, once they are asked for
	numbers []*numbers
}

// read returns the source's next row that is not empty. After the last it sets s.fault.
func (s *sheet) read() (r grid.Row, ok bool) {
	for s.fault == nil {
		r, err := s.source.Next()
		from, to := r.Filled()
		if err == nil && (r.Number%1024 == 1 || len(r.Cells) > 64) {
			err = s.ctx.Err()
		}
		if err == nil && from < to && s.file != nil {
			err = s.file.Admit(1) // a gzip of some size may hold only so many rows
		}
		if err != nil {
			s.fault = s.errorf(r.Number, "%w", err)
		} else if from < to {
			return r, true
		}
	}
	return r, false
}

// checkSource refuses a table whose rows have ended in a fault.
func (s *sheet) checkSource() {
	if !errors.Is(s.fault, io.EOF) {
		check(s.fault)
	}
}

func (s *sheet) readAhead(rows int) {
	cells := 0
	for len(s.head) < rows && cells < 2*grid.MaxColumns && (len(s.head) < headRows || cells < sampleCells) {
		r, ok := s.read()
		if !ok {
			break
		}
		cells += len(r.Cells)
		s.head = append(s.head, grid.Row{Number: r.Number, Cells: slices.Clone(r.Cells)})
	}
}

// readHead begins to read a source.
func (s *sheet) readHead(source grid.Source) {
	s.source = source
	s.readAhead(sampleRows)
	s.opening = s.head
}

// body returns the rows that were read ahead from row k of the head on, without a last total.
func (s *sheet) body(k int) []grid.Row {
	rows := s.head[k:]
	if last := len(rows) - 1; last >= 0 && s.isTotal(rows[last].Label()) {
		return rows[:last]
	}
	return rows
}

// columnsBelow returns the columns that row k of the head would head.
func (s *sheet) columnsBelow(k int) (all columns) {
	_, width := s.head[k].Filled()
	for number := range width {
		all = append(all, columnOf(s.head[k], s.body(k+1), number))
	}
	return all
}

// mentions reports whether some cell of the table's head holds a text.
func (s *sheet) mentions(text string) bool {
	if s.texts == nil {
		s.texts = map[string]bool{}
		for _, r := range s.opening {
			for _, c := range r.Cells {
				s.texts[c.Text] = c.Text != ""
			}
		}
	}
	return s.texts[text]
}

// lists returns the most of some names that one column of the table's head holds.
func (s *sheet) lists(names *grid.Sample) (most int) {
	type entry struct {
		column int
		name   string
	}
	seen, counts := map[entry]bool{}, map[int]int{}
	for _, r := range s.opening {
		for number, c := range r.Cells {
			if e := (entry{number, c.Text}); names.Seen[c.Text] > 0 && !seen[e] {
				seen[e] = true
				counts[number]++
				most = max(most, counts[number])
			}
		}
	}
	return most
}

// skipHeader drops the head down to its row k.
func (s *sheet) skipHeader(k int) {
	if k > 0 {
		s.note("the header is row %d; what stands above it is skipped", s.head[k].Number)
	}
	s.head = s.head[k+1:]
	s.readAhead(1)
	if len(s.head) == 0 {
		s.checkSource()
		s.refuse(0, "there are no rows below the header")
	}
}

// eachRow visits the rows below the header, which has this many columns, and
// then settles the numbers that were read.
func (s *sheet) eachRow(width int, visit func(grid.Row)) {
	for r, ok := s.nextRow(); ok; r, ok = s.nextRow() {
		for number := len(r.Cells) - 1; number >= width; number-- {
			if c := r.Cells[number]; c.Text != "" && c.Flaw == 0 { // formulas may stand beside the table
				s.refuse(r.Number, "%.60q stands in column %d, but the header ends at column %d; "+
					"a name or number that holds the separator needs quotes", c.Text, number+1, width)
			}
		}
		r.Cells = upTo(r.Cells, width)
		if r.Label() != "" {
			visit(r)
		}
	}
	s.checkSource()
	if w, ok := s.source.(*xlsx.Sheet); ok && w.Hidden > 0 {
		s.note("%s hidden by a filter or by hand, and read like the others; delete a row to leave it out",
			spell.Count(w.Hidden, "row"))
	}
	s.settleNumbers()
}

func (s *sheet) nextRow() (r grid.Row, ok bool) {
	if len(s.head) == 0 {
		return s.read()
	}
	r, s.head = s.head[0], s.head[1:]
	return r, true
}

// skipTotal reports whether r is a last row of totals. To know that it reads
// ahead, so it gives r cells that last.
func (s *sheet) skipTotal(r *grid.Row) bool {
	if !s.isTotal(r.Label()) {
		return false
	}
	r.Cells = slices.Clone(r.Cells)
	s.readAhead(1)
	if len(s.head) == 0 {
		s.note("row %d is skipped as a total (--exact-names keeps it)", r.Number)
	}
	return len(s.head) == 0
}

func (s *sheet) isTotal(label string) bool { return !s.options.ExactNames && vocab.IsTotal(label) }

// checkCell judges a cell that is used. A formula that was never computed is refused, and one that may be such
// is asked about. A text that is not UTF-8 is read as Windows-1252 if that gives Western words.
func (s *sheet) checkCell(row int, c grid.Cell, where string) {
	const remedy = "open the workbook in a spreadsheet, recalculate it (in LibreOffice with Ctrl+Shift+F9) and save it"
	switch {
	case c.Flaw == grid.Uncomputed:
		s.refuse(row, "the formula%s was never computed, so it has no stored value; %s", where, remedy)
	case c.Flaw == grid.DoubtfulZero && !s.options.TrustFormulas:
		s.ask(row, say("the formula%s is stored as 0, and may never have been computed; to be sure, %s", where, remedy),
			when("such formulas do give 0", "--formulas", "stored"))
		s.options.TrustFormulas = true
	case s.options.Encoding != "" && strings.ContainsRune(c.Text, utf8.RuneError):
		s.refuse(row, "%.60q is not %s; --encoding names the wrong code page", c.Text, s.options.Encoding)
	case c.Legacy && !grid.IsWestern(c.Text):
		s.refuse(row, "%.60q is not UTF-8, and the file does not say its encoding; name it with "+
			"--encoding: %s", c.Text, grid.SomeEncodings)
	case c.Legacy && !s.legacy:
		s.legacy = true
		s.note("not UTF-8, so read as windows-1252, in which row %d has %.60q; --encoding names another code page",
			row, c.Text)
	}
}
