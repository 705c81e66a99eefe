// Package workbook writes tables as the sheets of an .xlsx file (ECMA-376, part 1).
//
// It streams, and sets nothing up before it is called. The libraries for this take
// longer to initialise, at every start of the program, than a small proof takes.
package workbook

import (
	"archive/zip"
	"bufio"
	"compress/flate"
	"context"
	"fmt"
	"io"
	"iter"
	"strings"
)

// MaxRows is how many rows a sheet holds below its headings.
const MaxRows = 1<<20 - 1

// Sheet is a table. Its headings are bold, and stay in view.
type Sheet struct {
	Name     string // at most 31 characters, and none of []:*?/\
	Headings []string
	Rows     iter.Seq[Row]
}

// Row holds strings, ints and float64s. A string is stored as text, so it is never
// read as a formula or a number; nil leaves the cell empty.
type Row = []any

const (
	declaration = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>` + "\n"
	schemas     = "http://schemas.openxmlformats.org/"
	mainSchema  = schemas + "spreadsheetml/2006/main"
	linkSchema  = schemas + "officeDocument/2006/relationships"
	partType    = "application/vnd.openxmlformats-officedocument.spreadsheetml."

	// styles has a plain cell format and a bold one, and what a spreadsheet requires beside them.
	styles = `<styleSheet xmlns="` + mainSchema + `">` +
		`<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>` +
		`<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>` +
		`<fills count="2"><fill><patternFill patternType="none"/></fill>` +
		`<fill><patternFill patternType="gray125"/></fill></fills>` +
		`<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>` +
		`<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>` +
		`<cellXfs count="2"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>` +
		`<xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1"/></cellXfs>` +
		`<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`
)

// Write writes a workbook of one or more sheets. The context can end a slow write.
func Write(ctx context.Context, w io.Writer, sheets ...Sheet) error {
	archive := zip.NewWriter(w)
	// A large workbook must be written quickly under a time limit.
	archive.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) {
		return flate.NewWriter(w, flate.BestSpeed)
	})
	for _, part := range index(sheets) {
		to, err := archive.Create(part.name)
		if err == nil {
			_, err = io.WriteString(to, declaration+part.text)
		}
		if err != nil {
			return err
		}
	}
	for k, sheet := range sheets {
		to, err := archive.Create("xl/" + sheetPart(k))
		if err == nil {
			err = sheet.write(ctx, bufio.NewWriterSize(to, 1<<16))
		}
		if err != nil {
			return err
		}
	}
	return archive.Close()
}

func sheetPart(k int) string { return fmt.Sprintf("worksheets/sheet%d.xml", k+1) }

type part struct{ name, text string }

// index returns the parts that are not sheets.
func index(sheets []Sheet) []part {
	override := func(name, kind string) string {
		return `<Override PartName="/xl/` + name + `" ContentType="` + partType + kind + `+xml"/>`
	}
	link := func(id int, kind, target string) string {
		return fmt.Sprintf(`<Relationship Id="rId%d" Type="%s/%s" Target="%s"/>`, id, linkSchema, kind, target)
	}
	const linksBegin, linksEnd = `<Relationships xmlns="` + schemas + `package/2006/relationships">`, `</Relationships>`
	var types, links, titles strings.Builder
	for k, sheet := range sheets {
		types.WriteString(override(sheetPart(k), "worksheet"))
		links.WriteString(link(k+1, "worksheet", sheetPart(k)))
		fmt.Fprintf(&titles, `<sheet name="%s" sheetId="%d" r:id="rId%[2]d"/>`, appendText(nil, sheet.Name), k+1)
	}
	return []part{
		{"[Content_Types].xml", `<Types xmlns="` + schemas + `package/2006/content-types">` +
			`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
			`<Default Extension="xml" ContentType="application/xml"/>` +
			override("workbook.xml", "sheet.main") + override("styles.xml", "styles") + types.String() + `</Types>`},
		{"_rels/.rels", linksBegin + link(1, "officeDocument", "xl/workbook.xml") + linksEnd},
		{"xl/_rels/workbook.xml.rels",
			linksBegin + links.String() + link(len(sheets)+1, "styles", "styles.xml") + linksEnd},
		{"xl/workbook.xml", `<workbook xmlns="` + mainSchema + `" xmlns:r="` + linkSchema + `">` +
			`<bookViews><workbookView/></bookViews><sheets>` + titles.String() + `</sheets></workbook>`},
		{"xl/styles.xml", styles},
	}
}
