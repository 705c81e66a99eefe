package table_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"html"
	"io"
	"strings"
	"testing"

	"uflh/internal/testkit"
)

// bookOf returns a workbook whose parts lie in an unusual folder. Cells stand between bars: a
// word, a number, or the XML after "<c". Style 1 has the number format, a code or a built-in one's number.
func bookOf(calc, format, after string, rows ...string) input {
	var data strings.Builder
	for _, row := range rows {
		row, hidden := strings.CutPrefix(row, "hidden:")
		fmt.Fprintf(&data, `<row hidden="%t">`, hidden)
		for cell := range strings.SplitSeq(row, "|") {
			switch {
			case strings.Contains(cell, ">"):
				data.WriteString("<c " + cell + "</c>")
			case cell != "" && cell[0] <= '9':
				data.WriteString("<c><v>" + cell + "</v></c>")
			default:
				data.WriteString(`<c t="inlineStr"><is><t>` + cell + "</t></is></c>")
			}
		}
		data.WriteString("</row>")
	}
	id, builtIn := strings.CutPrefix(format, "id ")
	if !builtIn {
		id = "164"
	}
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for name, content := range map[string]string{
		`_rels\.rels`:              `<R><R Type="/officeDocument" Target="/data/main.xml"/></R>`,
		`data\main.xml`:            `<w><sheet name="Data" r:id="1"/><calcPr ` + calc + `/></w>`,
		`data\_rels\main.xml.rels`: `<R><R Id="1" Type="/worksheet" Target="../1.xml"/><R Type="/styles" Target="s.xml"/></R>`,
		`data\s.xml`:               `<s><numFmts><numFmt numFmtId="164" formatCode="` + html.EscapeString(format) + `"/></numFmts><cellXfs><xf/><xf numFmtId="` + id + `"/></cellXfs></s>`,
		"1.xml":                    "<w>" + data.String() + after + "</w>",
	} {
		testkit.Must(io.WriteString(testkit.Must(archive.Create(name)), content))
	}
	testkit.Must(0, archive.Close())
	return links(out.String())
}

func TestWorkbookCells(t *testing.T) {
	const head, onLoad, zero = "customer|site|cost|remark", `fullCalcOnLoad="1"`, "><f>A1</f><v>0</v>"
	merged := func(ranges ...string) string {
		return `<mergeCell ref="` + strings.Join(ranges, `"/><mergeCell ref="`) + `"/>`
	}
	checks := map[string]check{
		"placeholders":     {input: bookOf(onLoad, "", "", head, "c|A|"+zero), fails: "row 2: the formula in column \"cost\" was never computed"},
		"some computed":    {input: bookOf(onLoad, "", "", head, "c|A|"+zero, "c|B|><f>A1</f><v>2</v>"), fails: "may never have been computed"},
		"a true 0":         {input: bookOf("", "", "", head, "c|A|"+zero), want: "A=0; c: A=0"},
		"a true blank":     {input: bookOf("", "", "", "customer|A|B", `c|1|t="str"><f>A1</f><v></v>`), want: "A=0 B=0; c: A=1"},
		"no value":         {input: bookOf("", "", "", "customer|A|B", `c|1|t="str"><f>A1</f>`), fails: "never computed"},
		"a formula's name": {input: bookOf(onLoad, "", "", head, zero+"|A|1"), fails: "for the name of a customer"},
		"not in use":       {input: bookOf(onLoad, "", "", head, "c|A|1|"+zero+"|"+zero, "|||"+zero), want: "A=0; c: A=1"},
		"an error":         {input: bookOf("", "", "", head, `t="e"><v>#N/A</v>|A|1`), fails: "the error #N/A"},
		"text and value":   {input: bookOf("", "", "", head, `c|t="inlineStr"><v>A</v><is><t>A</t></is>|1`), want: "A=0; c: A=1"},
		"filtered":         {input: bookOf("", "", "", head, "hidden:c|A|1"), want: "A=0; c: A=1", note: "1 row hidden"},
		"merged names":     {input: bookOf("", "", merged("A2:A3"), head, "c|A|1", "|B|2"), want: "A=0 B=0; c: A=1 B=2"},
		"merged costs":     {input: bookOf("", "", merged("B2:C2"), "customer|A|B", "c|1|"), want: "A=0 B=0; c: A=1 B=1"},
		"merged header":    {input: bookOf("", "", merged("A1:A2", "B1:C1", "D1:D2"), "customer|Depots||demand", "|A|B", "c|1|2|3"), want: "A=0 B=0; c: A=3 B=6"},
		"a tall header":    {input: bookOf("", "", merged("A1:A2", "B1:B2", "C1:C2"), head, "", "c|A|1"), want: "A=0; c: A=1"},
	}
	for _, format := range []string{"m/d", "d.m.", "[$-409]d\\-mmm;@", "h:mm AM/PM", "[h]:mm", "[mm]", "[ss].00", "mm:ss.0", `yyyy"年"m"月"`, "id 14", "id 20", "id 46", "id 57"} {
		checks[format] = check{input: bookOf("", format, "", head, `c|A|s="1"><v>1.5</v>`), fails: "is not a number"}
	}
	for _, format := range []string{"General", `0.0 "days"`, "0.0 km", `General\ \k\m`, "[Red]0.0E+00", `_-* #,##0.00\ [$€-407]_-;\-0;"-"??;@`, `0\`, `"`, "id 4"} {
		checks[format] = check{input: bookOf("", format, "", head, `c|A|s="1"><v>1.5</v>`), want: "A=0; c: A=1.5"}
	}
	for format, name := range map[string]string{
		`[<=99999]00000;00000\-0000`: "00815", `[>999]0;0000`: "0815", "00000;@": "00815", "[Blue]0000_)": "0815", `000\-000`: "000-815", "#,##0": "815",
	} {
		checks[format] = check{input: bookOf("", format, "", head, `s="1"><v>815</v>|A|1`), want: "A=0; " + name + ": A=1"}
	}
	runChecks(t, checks)
}
