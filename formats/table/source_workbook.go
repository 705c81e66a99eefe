package table

import (
	"slices"
	"strings"

	"uflh/formats/internal/xlsx"
	"uflh/internal/spell"
)

// worksheet is the rowSource of a sheet in a workbook.
type worksheet struct {
	sheet  *xlsx.Sheet
	cells  []cell
	hidden int // rows so far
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
		s.notef("%s: %s hidden by a filter or by hand, and read like the others; delete a row to leave it out",
			s.name, spell.Count(w.hidden, "row"))
	}
}

// checkFormula refuses a cell in use whose formula was never computed, and asks about one that may be such.
func (s *sheet) checkFormula(row int, c cell, where string) error {
	const remedy = "open the workbook in a spreadsheet, recalculate it (in LibreOffice with Ctrl+Shift+F9) and save it"
	switch {
	case c.flaw == xlsx.Uncomputed:
		return s.errorf(row, "the formula%s was never computed, so it has no stored value; %s", where, remedy)
	case c.flaw == xlsx.DoubtfulZero && !s.options.TrustFormulas:
		s.ask(row, say("the formula%s is stored as 0, and may never have been computed; to be sure, %s", where, remedy),
			when("such formulas do give 0", "--formulas", "stored"))
		s.options.TrustFormulas = true
	}
	return nil
}

// isErrorValue reports whether a text is what spreadsheets show for a formula that failed.
func isErrorValue(text string) bool {
	return strings.HasPrefix(text, "#") && slices.Contains([]string{
		"#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#CALC!", "#GETTING_DATA",
		"#FIELD!", "#ERROR!", "#NV", "#BEZUG!", "#WERT!",
	}, text)
}
