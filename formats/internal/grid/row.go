// Package grid gives the rows and cells of text files and worksheets, and tells which number
// a cell holds, in any spelling. It knows nothing of sites and customers.
package grid

import (
	"io"

	"uflh/formats/internal/xlsx"
)

// Cell is the text of a cell, without the spaces around it.
type Cell struct {
	Text    string
	Numeric bool // a workbook holds it as a number, so its point is a decimal point
	Spanned bool // it repeats the cell to its left, with which it is merged
	Flaw    xlsx.Flaw
}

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

// Worksheet is the [Source] of a sheet in a workbook.
type Worksheet struct {
	Sheet  *xlsx.Sheet
	cells  []Cell
	Hidden int // rows so far
}

// Next returns the sheet's next row.
func (w *Worksheet) Next() (Row, error) {
	r, err := w.Sheet.Next()
	w.cells = w.cells[:0]
	for _, c := range r.Cells {
		w.cells = append(w.cells, Cell{Text: c.Text, Numeric: c.Numeric, Spanned: c.Spanned, Flaw: c.Flaw})
	}
	if r.Hidden && len(r.Cells) > 0 {
		w.Hidden++
	}
	return Row{Number: r.Number, Cells: w.cells}, err
}
