package workbook_test

import (
	"bytes"
	"context"
	"errors"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"uflh/internal/planfile/workbook"
	"uflh/internal/testkit"
)

func sheet(name string, rows ...workbook.Row) workbook.Sheet {
	return workbook.Sheet{Name: name, Headings: []string{"heading"}, Rows: slices.Values(rows)}
}

func TestAnotherReaderFindsEveryCell(t *testing.T) {
	texts := []string{"=1+1", "007", " padded ", "a\r\n\tb", `<&">`, "_x0041_", "_x0041\x01", "max_x", "bell\a", "\uFFFF", "Zürich 🏭"}
	var wide workbook.Row
	for k := range 26 {
		wide = append(wide, k)
	}
	rows := []workbook.Row{{1, nil, -2.5, 1e18, math.Inf(1)}, wide, {strings.Repeat("é", 40_000)}}
	for _, text := range texts {
		rows = append(rows, workbook.Row{text})
	}
	var file bytes.Buffer
	testkit.Check(workbook.Write(t.Context(), &file, sheet("Empty"), sheet("R&D", rows...)))
	book := testkit.Must(excelize.OpenReader(&file, excelize.Options{RawCellValue: true}))
	if names := book.GetSheetList(); !slices.Equal(names, []string{"Empty", "R&D"}) {
		t.Fatalf("the sheets are %q", names)
	}
	expect := func(cell, want string, wantKind excelize.CellType) {
		t.Helper()
		got, kind := testkit.Must(book.GetCellValue("R&D", cell, excelize.Options{RawCellValue: true})), testkit.Must(book.GetCellType("R&D", cell))
		if got != want || kind != wantKind {
			t.Errorf("%s holds %.40q of type %v, want %.40q of type %v", cell, got, kind, want, wantKind)
		}
	}
	for cell, want := range map[string]string{"A2": "1", "B2": "", "C2": "-2.5", "D2": "1000000000000000000", "Z3": "25"} {
		expect(cell, want, excelize.CellTypeUnset)
	}
	expect("E2", "+Inf", excelize.CellTypeInlineString)
	expect("A4", strings.Repeat("é", excelize.TotalCellChars), excelize.CellTypeInlineString)
	for k, text := range texts {
		expect(testkit.Must(excelize.CoordinatesToCellName(1, 5+k)), text, excelize.CellTypeInlineString)
	}
	style := testkit.Must(book.GetStyle(testkit.Must(book.GetCellStyle("R&D", "A1"))))
	if panes := testkit.Must(book.GetPanes("R&D")); !style.Font.Bold || !panes.Freeze || panes.YSplit != 1 {
		t.Errorf("the headings have the font %+v and the panes %+v", style.Font, panes)
	}
}

func TestRefusals(t *testing.T) {
	if err := workbook.Write(t.Context(), io.Discard, sheet("Wide", make(workbook.Row, 27))); err == nil {
		t.Error("a row beyond the last column was written")
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if err := workbook.Write(ended, io.Discard, sheet("Late")); !errors.Is(err, context.Canceled) {
		t.Errorf("after the context ended: error %v", err)
	}
}
