package table

import (
	"uflh/formats/internal/grid"
	"uflh/formats/internal/xlsx"
	"uflh/internal/spell"
)

func (s *sheet) noteHiddenRows() {
	if w, ok := s.source.(*xlsx.Sheet); ok && w.Hidden > 0 {
		s.notef("%s: %s hidden by a filter or by hand, and read like the others; delete a row to leave it out",
			s.name, spell.Count(w.Hidden, "row"))
	}
}

// checkFormula refuses a cell in use whose formula was never computed, and asks about one that may be such.
func (s *sheet) checkFormula(row int, c grid.Cell, where string) {
	const remedy = "open the workbook in a spreadsheet, recalculate it (in LibreOffice with Ctrl+Shift+F9) and save it"
	switch {
	case c.Flaw == grid.Uncomputed:
		s.refuse(row, "the formula%s was never computed, so it has no stored value; %s", where, remedy)
	case c.Flaw == grid.DoubtfulZero && !s.options.TrustFormulas:
		s.ask(row, say("the formula%s is stored as 0, and may never have been computed; to be sure, %s", where, remedy),
			when("such formulas do give 0", "--formulas", "stored"))
		s.options.TrustFormulas = true
	}
}
