package table

import (
	"bytes"
	"io"
	"os"
	"slices"

	"uflh/formats/internal/foreign"
	"uflh/formats/internal/geojson"
	"uflh/formats/internal/unpack"
	"uflh/formats/internal/xlsx"
	"uflh/internal/utf"
)

// openRole opens the table of a role, or returns nil if there is none. A main
// file that is a workbook supplies every role that it has a sheet for, and
// one that is GeoJSON the sites and customers that no other file does.
func (rd *reader) openRole(role Role, main io.Reader, name string) *sheet {
	path, given := rd.options.Files[role]
	wanted := rd.options.Sheets[role]
	switch {
	case role == Links && main != nil:
		return rd.openFile(role, main, name)
	case path == "-":
		return rd.openFile(role, os.Stdin, "standard input")
	case given:
		file, err := os.Open(path)
		if err != nil {
			refuse("--%s: %w", role, err)
		}
		rd.files = append(rd.files, file)
		return rd.openFile(role, file, path)
	case rd.mainLayer != nil && (role == Sites || role == Customers):
		return (&sheet{reader: rd, role: role, name: name}).openPoints(rd.mainLayer)
	case rd.book != nil && (wanted != "" ||
		rd.options.Sheets[""] == "" && slices.ContainsFunc(rd.book.spare(), role.isTitle)):
		return rd.book.openRole(role)
	case wanted != "":
		refuse("--sheet %s=%s: no workbook is given for the %s", role, wanted, role)
	}
	return nil
}

// openFile tells a workbook, GeoJSON and text apart, and opens the table in it.
func (rd *reader) openFile(role Role, r io.Reader, name string) *sheet {
	s := &sheet{reader: rd, role: role, name: name}
	file, err := unpack.Open(rd.ctx, r)
	s.check(0, err)
	head, _ := file.Peek(unpack.BufferSize) // a failed read shows later
	s.check(0, foreign.Check(head))
	text, _ := utf.Bytes(head)
	begins := func(start string) bool { return bytes.HasPrefix(bytes.TrimSpace(text), []byte(start)) }
	switch wanted := rd.options.Sheets[role]; {
	case bytes.HasPrefix(head, []byte(xlsx.Mark)):
		return s.openWorkbook(file)
	case wanted != "":
		s.refuse(0, "not a workbook, so it has no sheet %q", wanted)
	case begins("\x00"):
		s.refuse(0, "the text begins with a zero byte, as UTF-32 does; save it as UTF-8")
	case geojson.Begins(text):
		return s.openLayer(file)
	case begins(`{"`) || begins("{\n") || begins("{\r"):
		s.check(0, foreign.Routing(text))
		s.refuse(0, "this is JSON, but no GeoJSON; export the table as CSV")
	}
	return s.openText(file)
}
