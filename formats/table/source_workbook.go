package table

import (
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"uflh/formats/internal/xlsx"
	"uflh/internal/spell"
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
		if from, to := r.filled(); to-from > 1 && slices.ContainsFunc(r.cells, cell.isNumber) {
			return false
		}
	}
	return errors.Is(err, io.EOF) // a longer sheet may yet hold a table
}

// worksheet is the rowSource of a sheet in a workbook.
type worksheet struct {
	sheet  *xlsx.Sheet
	cells  []cell
	hidden int // rows so far
}

func (book *workbook) rows(title string) (*worksheet, error) {
	sheet, err := book.Rows(title)
	return &worksheet{sheet: sheet}, err
}

func (w *worksheet) next() (row, error) {
	r, err := w.sheet.Next()
	w.cells = w.cells[:0]
	for _, c := range r.Cells {
		w.cells = append(w.cells, cell{text: c.Text, numeric: c.Numeric, spanned: c.Spanned, flaw: c.Flaw})
	}
	if r.Hidden && len(r.Cells) > 0 {
		w.hidden++
	}
	return row{number: r.Number, cells: w.cells}, err
}

func (s *sheet) noteHiddenRows() {
	if w, ok := s.source.(*worksheet); ok && w.hidden > 0 {
		s.notef("%s: %s hidden by a filter or by hand, and read like the others; delete a row to leave it out", s.name, spell.Count(w.hidden, "row"))
	}
}

// checkFormula refuses a cell in use whose formula was never computed.
func (s *sheet) checkFormula(row int, c cell, where string) error {
	const remedy = "open the workbook in a spreadsheet, recalculate it (in LibreOffice with Ctrl+Shift+F9) and save it"
	switch {
	case c.flaw == xlsx.Uncomputed:
		return s.errorf(row, "the formula%s was never computed, so it has no stored value; %s", where, remedy)
	case c.flaw == xlsx.DoubtfulZero && !s.doubted:
		s.doubted = true
		s.warnf("%s: row %d: the formula%s is stored as 0, and may never have been computed; to be sure, %s", s.name, row, where, remedy)
	}
	return nil
}

// isErrorValue reports whether a text is what spreadsheets show for a formula that failed.
func isErrorValue(text string) bool {
	return strings.HasPrefix(text, "#") && slices.Contains([]string{
		"#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#CALC!", "#GETTING_DATA", "#FIELD!", "#ERROR!", "#NV", "#BEZUG!", "#WERT!",
	}, text)
}
