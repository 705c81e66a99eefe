// Package grid gives the rows and cells of text files and worksheets, and tells which number
// a cell holds, in any spelling. It knows nothing of sites and customers.
package grid

import "io"

// Cell is the text of a cell, without the spaces around it.
type Cell struct {
	Text    string
	Numeric bool // a workbook holds it as a number, so its point is a decimal point
	Flaw    Flaw
	origin
}

// origin is a struct of its own because Go keeps only those of up to four fields in registers.
// With a fifth, every cell of a large table is copied through memory.
type origin struct {
	Spanned bool // the cell repeats the one to its left, with which it is merged
	Legacy  bool // it was not UTF-8, and has been read as Windows-1252
}

// Flaw says why a cell's text may not be what a spreadsheet would show.
type Flaw uint8

// The flaws.
const (
	Uncomputed   Flaw = iota + 1 // a formula that was never computed; the text is "=…"
	DoubtfulZero                 // a formula whose 0 may stand for no result
)

// Row is a row of cells.
type Row struct {
	Number int // as a spreadsheet shows it
	Cells  []Cell
}

// At returns a cell, which is empty beyond the end of the row.
func (r Row) At(column int) Cell {
	if column < len(r.Cells) {
		return r.Cells[column]
	}
	return Cell{}
}

// Filled returns the columns from the first cell that is not empty to the last.
func (r Row) Filled() (from, to int) {
	to = len(r.Cells)
	for to > 0 && r.Cells[to-1].Text == "" {
		to--
	}
	for from < to && r.Cells[from].Text == "" {
		from++
	}
	return from, to
}

// From returns the cells from a column on.
func (r Row) From(column int) []Cell { return r.Cells[min(column, len(r.Cells)):] }

// Label returns the text of the first cell that is not empty, or "".
func (r Row) Label() string {
	from, _ := r.Filled()
	return r.At(from).Text
}

// Source gives a file's rows, then io.EOF. Cells last until the next call.
type Source interface{ Next() (Row, error) }

// RowList is the [Source] of a table that is in memory.
type RowList []Row

// Next takes the first row off the list.
func (l *RowList) Next() (Row, error) {
	if len(*l) == 0 {
		return Row{}, io.EOF
	}
	r := (*l)[0]
	*l = (*l)[1:]
	return r, nil
}
