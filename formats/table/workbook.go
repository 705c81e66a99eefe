package table

import (
	"context"
	"errors"
	"io"
	"slices"

	"uflh/formats/internal/xlsx"
)

// workbook is an xlsx file of tables.
type workbook struct {
	*xlsx.Workbook
	name string
}

func openWorkbook(ctx context.Context, r io.Reader, name string) (*workbook, error) {
	book, err := xlsx.Open(ctx, r, trim)
	return &workbook{Workbook: book, name: name}, err
}

// isProse reports whether a sheet begins with no row of several cells and a number,
// as a page of remarks does.
func (book *workbook) isProse(title string) bool {
	rows, err := book.rows(title)
	for k := 0; k < headRows && err == nil; k++ {
		var r row
		r, err = rows.next()
		if from, to := r.filled(); to-from > 1 && slices.ContainsFunc(r.cells, func(c cell) bool { return isNumber(c.text) }) {
			return false
		}
	}
	return errors.Is(err, io.EOF) // a longer sheet may yet hold a table
}

// worksheet is the rowSource of a sheet in a workbook.
type worksheet struct {
	sheet *xlsx.Sheet
	cells []cell
}

func (book *workbook) rows(title string) (*worksheet, error) {
	sheet, err := book.Rows(title)
	return &worksheet{sheet: sheet}, err
}

func (w *worksheet) next() (row, error) {
	r, err := w.sheet.Next()
	w.cells = w.cells[:0]
	for _, c := range r.Cells {
		w.cells = append(w.cells, cell{text: c.Text, numeric: c.Numeric})
	}
	return row{number: r.Number, cells: w.cells}, err
}
