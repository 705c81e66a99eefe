// Package foreign names the kinds of file that people hold their data in and that
// uflh does not read, and says what to do with each.
package foreign

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"uflh/internal/utf"
)

// What to do.
const (
	saveAsWorkbook = "save it as plain xlsx or CSV"
	exportPoints   = "export the points as CSV with columns lat and lon, or as GeoJSON, as with ogr2ogr or QGIS"
	exportTable    = "export the table as CSV"
	unpackFirst    = "unpack it first; only gzip is read as it is"
	writeLinks     = "write the costs as CSV, with the columns customer, site and cost"
	writePoints    = "put the sites and the customers in two CSV files, and give those as --sites and --customers"
)

// kind is told by a pattern: in a file's first bytes, or in the name of a part of a zip.
type kind struct{ pattern, name, advice string }

func (k kind) refusal() error {
	return fmt.Errorf("this is %s, which uflh does not read; %s", k.name, k.advice)
}

// signatures are the first bytes of binary files.
var signatures = []kind{
	{"\xd0\xcf\x11\xe0", "an old .xls workbook, or one with a password", saveAsWorkbook},
	{"\x00\x00\x27\x0a", "a shapefile", exportPoints},
	{"SQLite format 3\x00", "a GeoPackage or another SQLite database", exportPoints},
	{"fgb\x03", "a FlatGeobuf file", exportPoints},
	{"PAR1", "a Parquet file", exportTable},
	{"ARROW1\x00", "an Arrow or Feather file", exportTable},
	{"\x89HDF", "an HDF5 file", exportTable},
	{"\x93NUMPY", "a NumPy array", exportTable},
	{"MATLAB 5.0 MAT", "a MATLAB file", exportTable},
	{"RDX3\n", "R data", exportTable},
	{"RDX2\n", "R data", exportTable},
	{"X\n\x00\x00\x00", "R data", exportTable},
	{"\x80\x04\x95", "a Python pickle", exportTable},
	{"\x80\x05\x95", "a Python pickle", exportTable},
	{"%PDF-", "a PDF", exportTable},
	{"BZh91AY", "a bzip2 archive", unpackFirst},
	{"\xfd7zXZ", "an xz archive", unpackFirst},
	{"\x28\xb5\x2f\xfd", "a Zstandard archive", unpackFirst},
	{"7z\xbc\xaf", "a 7z archive", unpackFirst},
	{"Rar!\x1a", "a RAR archive", unpackFirst},
}

// texts match the beginning of text files. A pattern is compiled only for a file that has its clue.
var texts = []struct {
	clue string
	kind
}{
	{"<kml", kind{`\A\s*<`, "KML", exportPoints}},
	{"<gpx", kind{`\A\s*<`, "GPX", exportPoints}},
	{"<", kind{`(?i)\A\s*<(!doctype html|html)\b`, "a web page", "download the file itself, or " + exportTable}},
	{"<?xml", kind{`\A\s*<\?xml\b`, "XML", saveAsWorkbook}},
	{"git-lfs", kind{`\Aversion https://git-lfs`, "a Git LFS pointer", "fetch the file itself with git lfs pull"}},
	{":=", kind{`(?m)^\s*(set|param)\b[\s:]+[^;=]*:=`, "AMPL or Pyomo data", writeLinks}},
	{"=", kind{`\A(\s*(%.*|//.*|/\*(?s:.*?)\*/)\n)*\s*\w+\s*=\s*(\d+\s*;\s*(%.*|//.*)?\n\s*\w+\s*=|[\[{])`,
		"MiniZinc or OPL data", writeLinks}},
	{"ROWS", kind{`(?ms)^ROWS\s*$\s+[NELG]\s`, "a model in MPS", writeLinks}},
	{"ubject", kind{`(?im)^\s*subject to\s*$`, "a model in the LP format", writeLinks}},
	{"LAMBDA", kind{`(?m)^\s*LAMBDA_SECTION\b`, "an ordered median (DOMP) file", writeLinks}},
	{"DOMP", kind{`(?m)^\s*TYPE\s*:\s*DOMP\b`, "an ordered median (DOMP) file", writeLinks}},
	{"%%MatrixMarket", kind{`\A%%MatrixMarket`, "a Matrix Market file", writeLinks}},
	{"p ", kind{`\A(c\b.*\n|\s*\n)*p [a-z]+ \d+ \d+`, "a DIMACS file", writeLinks}},
	{"CUST NO.", kind{`(?m)^\s*VEHICLE\s*$`, "Solomon's vehicle routing data", writePoints}},
	{`"Topology"`, kind{`\A\s*\{\s*"type"\s*:\s*"Topology"`, "TopoJSON", exportPoints}},
	{`"esriGeometry`, kind{`\A\s*\{`, "Esri JSON", exportPoints}},
}

// zips match the names of the parts of a zip that is no xlsx workbook.
var zips = []kind{
	{`(?i)workbook\.bin$`, "a binary .xlsb workbook", saveAsWorkbook},
	{`^content\.xml$`, "an OpenDocument (.ods) file", saveAsWorkbook},
	{`\.iwa$`, "an Apple Numbers file", saveAsWorkbook},
	{`^word/`, "a Word document", exportTable},
	{`(?i)\.shp$`, "a zipped shapefile", exportPoints},
	{`(?i)\.kml$`, "KMZ", exportPoints},
}

// Check returns an error if a file that begins so is of a foreign kind, or is no
// text. A zip is left to [Zip].
func Check(head []byte) error {
	if bytes.HasPrefix(head, []byte("PK\x03\x04")) {
		return nil
	}
	text, _ := utf.Bytes(head) // a character cut in two does no harm
	for _, k := range signatures {
		rest, begins := bytes.CutPrefix(head, []byte(k.pattern))
		isName := k.pattern == "PAR1" && bytes.IndexAny(rest, ",;\t|0123456789") == 0 // in a table's first cell
		if begins && !isName {
			return k.refusal()
		}
	}
	switch {
	case len(head) > 32 && head[0] == 3 && head[2] <= 12 && head[3] <= 31:
		return kind{name: "a dBASE table, as in a shapefile", advice: exportPoints}.refusal()
	case isBinary(text):
		return errors.New("this is binary data in no known format; " + exportTable)
	}
	return checkText(text[:min(len(text), 4<<10)])
}

// isBinary lets text have NUL padding, colour codes and a stray control character.
func isBinary(text []byte) bool {
	content, controls := bytes.TrimRight(text, "\x00\x1a\r\n"), 0
	for _, b := range content {
		if b > 0 && b < '\t' || b > '\r' && b < ' ' && b != 0x1b {
			controls++
		}
	}
	zeros := bytes.Count(content, []byte{0})
	return controls > 2+len(content)/25 || zeros > len(content)/10 && (controls > 0 || !utf8.Valid(content)) ||
		len(content) == 0 && bytes.IndexByte(text, 0) >= 0
}

func checkText(text []byte) error {
	for _, t := range texts {
		if bytes.Contains(text, []byte(t.clue)) && regexp.MustCompile(t.pattern).Match(text) {
			return t.refusal()
		}
	}
	if hasTaggedLines(string(text)) {
		return kind{name: "a list of points with a tag on each line", advice: writePoints}.refusal()
	}
	return nil
}

// hasTaggedLines reports whether a line of counts is followed by lines of a word and numbers, where the word says
// what kind of line it is. A table's rows begin with names, which do not repeat.
func hasTaggedLines(text string) bool {
	lines := strings.FieldsFunc(text, func(r rune) bool { return r == '\n' || r == '\r' })
	if len(lines) < 4 || strings.Trim(lines[0], "0123456789 \t,;") != "" {
		return false
	}
	tags := map[string]bool{}
	for _, line := range lines[1:min(len(lines), 9)] {
		words := strings.FieldsFunc(line, func(r rune) bool { return unicode.IsSpace(r) || r == ',' || r == ';' })
		line = strings.TrimSpace(line)
		numbers := strings.TrimLeftFunc(line, unicode.IsLetter)
		tag := strings.TrimSuffix(line, numbers)
		if tag == "" || len(words) < 4 || words[0] != tag || strings.Trim(numbers, "0123456789-+.eE \t,;") != "" {
			return false
		}
		tags[tag] = true
	}
	return len(tags) <= 2
}

// Routing returns an error if JSON that begins so is a routing server's.
func Routing(text []byte) error {
	for _, key := range []string{"durations", "distances", "times", "sources_to_targets", "origin_addresses",
		"destination_addresses", "snapped_distance", "originIndex", "hint", "resourceSets", "travelTimes"} {
		if bytes.Contains(text, []byte(`"`+key+`"`)) {
			return kind{name: "a routing server's JSON (OSRM, openrouteservice, Valhalla, GraphHopper or Google)",
				advice: writeLinks}.refusal()
		}
	}
	return nil
}

// Zip returns the error for a zip with these parts, which is no xlsx workbook.
func Zip(parts []string) error {
	for _, k := range zips {
		if slices.ContainsFunc(parts, regexp.MustCompile(k.pattern).MatchString) {
			return k.refusal()
		}
	}
	return errors.New("this zip is not an xlsx workbook; " + unpackFirst)
}
