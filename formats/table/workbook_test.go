package table_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"uflh/formats/table"
	"uflh/internal/testkit"
)

type sheet struct {
	title string
	rows  [][]any
}

// workbook returns an xlsx file with the sheets, after an empty one.
func workbook(t *testing.T, change func(*excelize.File) error, sheets ...sheet) string {
	t.Helper()
	file := excelize.NewFile()
	for _, s := range sheets {
		testkit.Must(file.NewSheet(s.title))
		for k, row := range s.rows {
			if err := file.SetSheetRow(s.title, fmt.Sprint("B", k+3), &row); err != nil {
				t.Fatal(err)
			}
		}
	}
	if change != nil {
		if err := change(file); err != nil {
			t.Fatal(err)
		}
	}
	return testkit.Must(file.WriteToBuffer()).String()
}

// zipped returns a workbook with the XML of one sheet, of its texts and of its styles.
func zipped(worksheet, texts, styles string) string {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, part := range [][2]string{
		{"_rels/workbook.xml.rels", `<R><R Id="1" Type="/worksheet" Target="/xl/1.xml"/><R Type="/sharedStrings" Target="2.xml"/><R Type="/styles" Target="3.xml"/></R>`},
		{"workbook.xml", `<w><sheet name="Data" r:id="1"/></w>`}, {"1.xml", worksheet}, {"2.xml", texts}, {"3.xml", styles},
	} {
		header := zip.FileHeader{Name: "xl/" + part[0], Method: zip.Store} // packing would slow the fuzzer
		if len(part[1]) > 1<<20 {
			header.Method = zip.Deflate
		}
		testkit.Must(io.WriteString(testkit.Must(archive.CreateHeader(&header)), part[1]))
	}
	testkit.Must(0, archive.Close())
	return out.String()
}

const (
	smallTexts = `<sst><si><t>customer</t></si><si><r><t>A_x0020_</t></r><r><t>b</t></r><rPh><t>no</t></rPh></si></sst>`
	smallSheet = `<w><row><c t="s"><v>0</v></c><c t="s"><v>1</v></c></row><row r="5"><c t="inlineStr"><is><t>c</t></is></c><c r="B5" s="0"><f>1+1</f><v>2</v></c></row></w>`
)

func TestWorkbooks(t *testing.T) {
	costs := func(title string, cost any) sheet {
		return sheet{title, [][]any{{"customer", "site", "cost"}, {"=1+1", 7, cost}}}
	}
	styled := func(cell string, style excelize.Style) func(*excelize.File) error {
		return func(f *excelize.File) error {
			return f.SetCellStyle("Q1", cell, cell, testkit.Must(f.NewStyle(&style)))
		}
	}
	two := workbook(t, nil, costs("Q1", 1), costs("Q2", 2))
	formula := func(f *excelize.File) error { return f.SetCellFormula("Q1", "D4", "1+1") }
	runChecks(t, map[string]check{
		"a number":     {input: links(workbook(t, nil, costs("Q1", 1.234))), want: "7=0; =1+1: 7=1.234"},
		"a text":       {input: links(workbook(t, nil, costs("Q1", "1.234"))), fails: "row 4: \"1.234\" in column \"cost\" may be"},
		"padded":       {input: links(workbook(t, styled("C4", excelize.Style{CustomNumFmt: new("000")}), costs("Q1", 1))), want: "007=0; =1+1: 007=1"},
		"a date":       {input: links(workbook(t, styled("D4", excelize.Style{NumFmt: 16}), costs("Q1", 45413))), fails: `"2024-05-01" in column "cost" is not a number`},
		"a formula":    {input: links(workbook(t, formula, costs("Q1", nil))), fails: `row 4: the formula in column "cost" was never computed`},
		"two sheets":   {input: links(two), fails: `the sheets "Q1", "Q2" could each hold the links`},
		"remarks":      {input: links(workbook(t, nil, sheet{"Read me", [][]any{{"Made in", "May"}}}, costs("Q1", 1))), want: "7=0; =1+1: 7=1", note: `sheet "Q1"`},
		"oddly titled": {input: links(workbook(t, nil, sheet{"Customers", [][]any{{"customer", "site", "cost"}, {"c", "A", 1}, {"c", "B", 2}}})), want: "A=0 B=0; c: A=1 B=2"},
		"no workbook":  {input: input{links: twoLinks, options: table.Options{Sheets: map[table.Role]string{"": "Q1"}}}, fails: "no table is a workbook"},
		"one chosen":   {input: input{links: two, options: table.Options{Sheets: map[table.Role]string{"": "q2"}}}, want: "7=0; =1+1: 7=2"},
		"no such":      {input: input{links: two, options: table.Options{Sheets: map[table.Role]string{"": "Q3"}}}, fails: `no sheet is called "Q3"`},
		"a sheet for each": {
			input: links(workbook(t, nil, costs("Q1", 1), sheet{"Depots", [][]any{{"name", "fixed cost", "forced open"}, {7, 5, true}}})),
			want:  "7=5(open); =1+1: 7=1",
		},
		"places only": {
			input: links(workbook(t, nil, sheet{"Sites", [][]any{{"x", "y"}, {3, 4}}}, sheet{"Customers", [][]any{{"x", "y"}, {0, 0}}})),
			want:  "1=0; 1: 1=5",
		},
		"rich text":  {input: links(zipped(smallSheet, smallTexts, "")), want: "A b=0; c: A b=2"},
		"uncomputed": {input: links(zipped(strings.Replace(smallSheet, "<v>2</v>", "", 1), smallTexts, "")), fails: "row 5: the formula was never computed"},
		"cut sheet":  {input: links(zipped(strings.TrimSuffix(smallSheet, "</w>"), smallTexts, "")), fails: "cut short"},
		"cut file":   {input: links(two[:len(two)/2]), fails: "cut short"},
		"bomb":       {input: links(zipped(strings.Repeat(" ", 6<<20), "", "")), fails: "expands too far"},
		"long text":  {input: links(zipped(smallSheet, "<si><t>"+strings.Repeat("a", 2<<20), "")), fails: "longer than 1 MB"},
		"deep":       {input: links(zipped(strings.Repeat("<a>", 200), "", "")), fails: "nest too deeply"},
	})
}
