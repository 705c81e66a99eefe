package table

import (
	"errors"
	"io"
	"slices"
	"strings"

	"uflh/formats/internal/geojson"
	"uflh/formats/internal/grid"
	"uflh/formats/internal/unpack"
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
	file      *unpack.File   // nil in a workbook
	separator byte           // 0 in a workbook
	layer     *geojson.Layer // where it is GeoJSON, and its rows are features
	byTitle   string         // its title, if that gave it its role in the main workbook
	legacy    bool           // a cell was read as Windows-1252

	opening []grid.Row      // the rows that were read ahead
	head    []grid.Row      // those of them that are yet to be visited
	texts   map[string]bool // of those, once they are asked for
	columns []*numbers
}

// read returns the source's next row that is not empty, if there is one.
func (s *sheet) read() (r grid.Row, ok bool) {
	for {
		r, err := s.source.Next()
		if errors.Is(err, io.EOF) {
			return r, false
		}
		if err == nil && (r.Number%1024 == 1 || len(r.Cells) > 64) {
			err = s.ctx.Err()
		}
		s.check(r.Number, err)
		if from, to := r.Filled(); from < to {
			if s.file != nil {
				s.check(r.Number, s.file.Admit(1)) // a gzip of some size may hold only so many rows
			}
			return r, true
		}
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
	if len(s.head) == 0 {
		s.refuse(0, "the table is empty")
	}
}

// takeHeader drops the head down to its row k, and returns that row's headings.
func (s *sheet) takeHeader(k int) (number int, headings []string) {
	header := s.head[k]
	if k > 0 {
		s.notef("%s: the header is row %d; what stands above it is skipped", s.name, header.Number)
	}
	s.head = s.head[k+1:]
	_, width := header.Filled()
	for _, c := range header.Cells[:width] {
		headings = append(headings, grid.Readable(c.Text))
	}
	return header.Number, headings
}

// eachRow visits the rows below the header, which has this many columns, and
// then settles the numbers that were read.
func (s *sheet) eachRow(width int, visit func(grid.Row)) {
	if len(s.head) == 0 {
		s.readAhead(1)
	}
	if len(s.head) == 0 {
		s.refuse(0, "there are no rows below the header")
	}
	for r, ok := s.nextRow(); ok; r, ok = s.nextRow() {
		for len(r.Cells) > width && (r.Cells[len(r.Cells)-1].Flaw != 0 || r.Cells[len(r.Cells)-1].Text == "") {
			r.Cells = r.Cells[:len(r.Cells)-1] // formulas beside the table
		}
		from, to := r.Filled()
		if to > width {
			s.refuse(r.Number, "%.60q stands in column %d, but the header ends at column %d; "+
				"a name or number that holds the separator needs quotes", r.Cells[to-1].Text, to, width)
		}
		if from < to {
			visit(r)
		}
	}
	s.noteHiddenRows()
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
	from, _ := r.Filled()
	if !s.isTotal(r.Cells[from].Text) {
		return false
	}
	r.Cells = slices.Clone(r.Cells)
	s.readAhead(1)
	if len(s.head) > 0 {
		return false
	}
	s.notef("%s: row %d is skipped as a total (--exact-names keeps it)", s.name, r.Number)
	return true
}

func (s *sheet) isTotal(label string) bool {
	label = strings.TrimRight(label, ": ")
	return !s.options.ExactNames && slices.ContainsFunc(
		[]string{"total", "totals", "grand total", "sum", "summe", "gesamt", "totaal", "totale"},
		func(word string) bool { return strings.EqualFold(word, label) })
}
