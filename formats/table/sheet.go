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

// read returns the source's next row that is not empty.
func (s *sheet) read() (grid.Row, error) {
	for {
		r, err := s.source.Next()
		if err == nil && (r.Number%1024 == 1 || len(r.Cells) > 64) {
			err = s.ctx.Err()
		}
		if errors.Is(err, io.EOF) {
			return r, io.EOF
		} else if err != nil {
			return r, s.errorf(r.Number, "%w", err)
		}
		if from, to := r.Filled(); from < to {
			return r, s.admit(r)
		}
	}
}

// admit refuses the row that is one too many for the size of a gzip.
func (s *sheet) admit(r grid.Row) error {
	if s.file != nil {
		if err := s.file.Admit(1); err != nil {
			return s.errorf(r.Number, "%w", err)
		}
	}
	return nil
}

func (s *sheet) readAhead(rows int) error {
	cells := 0
	for len(s.head) < rows && cells < 2*grid.MaxColumns && (len(s.head) < headRows || cells < sampleCells) {
		r, err := s.read()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		cells += len(r.Cells)
		s.head = append(s.head, grid.Row{Number: r.Number, Cells: slices.Clone(r.Cells)})
	}
	return nil
}

func (s *sheet) readHead() error {
	err := s.readAhead(sampleRows)
	s.opening = s.head
	if err == nil && len(s.head) == 0 {
		return s.errorf(0, "the table is empty")
	}
	return err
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
func (s *sheet) eachRow(width int, visit func(grid.Row) error) error {
	for count := 0; ; count++ {
		r, err := s.nextRow()
		switch {
		case err == nil:
		case !errors.Is(err, io.EOF):
			return err
		case count == 0:
			return s.errorf(0, "there are no rows below the header")
		default:
			s.noteHiddenRows()
			return s.settleNumbers()
		}
		for len(r.Cells) > width && (r.Cells[len(r.Cells)-1].Flaw != 0 || r.Cells[len(r.Cells)-1].Text == "") {
			r.Cells = r.Cells[:len(r.Cells)-1] // formulas beside the table
		}
		if _, to := r.Filled(); to > width {
			return s.errorf(r.Number, "%.60q stands in column %d, but the header ends at column %d; "+
				"a name or number that holds the separator needs quotes",
				r.Cells[to-1].Text, to, width)
		}
		if from, to := r.Filled(); from == to {
			continue
		}
		if err := visit(r); err != nil {
			return err
		}
	}
}

func (s *sheet) nextRow() (grid.Row, error) {
	if len(s.head) == 0 {
		return s.read()
	}
	r := s.head[0]
	s.head = s.head[1:]
	return r, nil
}

// skipTotal reports whether r is a last row of totals. To know that it reads
// ahead, so it gives r cells that last.
func (s *sheet) skipTotal(r *grid.Row) (bool, error) {
	from, _ := r.Filled()
	if !s.isTotal(r.Cells[from].Text) {
		return false, nil
	}
	r.Cells = slices.Clone(r.Cells)
	if err := s.readAhead(1); err != nil || len(s.head) > 0 {
		return false, err
	}
	s.notef("%s: row %d is skipped as a total (--exact-names keeps it)", s.name, r.Number)
	return true, nil
}

func (s *sheet) isTotal(label string) bool {
	label = strings.TrimRight(label, ": ")
	return !s.options.ExactNames && slices.ContainsFunc(
		[]string{"total", "totals", "grand total", "sum", "summe", "gesamt", "totaal", "totale"},
		func(word string) bool { return strings.EqualFold(word, label) })
}
