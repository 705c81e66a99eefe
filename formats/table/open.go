package table

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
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
func (rd *reader) openRole(role Role, main io.Reader, name string) (*sheet, error) {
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
			return nil, fmt.Errorf("--%s: %w", role, err)
		}
		rd.files = append(rd.files, file)
		return rd.openFile(role, file, path)
	case rd.mainLayer != nil && (role == Sites || role == Customers):
		return rd.openPoints(role, rd.mainLayer, name)
	case rd.book != nil && (wanted != "" ||
		rd.options.Sheets[""] == "" && slices.ContainsFunc(rd.book.spare(), role.isTitle)):
		return rd.book.openRole(role)
	case wanted != "":
		return nil, fmt.Errorf("--sheet %s=%s: no workbook is given for the %s", role, wanted, role)
	}
	return nil, nil
}

func (rd *reader) openFile(role Role, r io.Reader, name string) (*sheet, error) {
	file, err := unpack.Open(rd.ctx, r)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	head, _ := file.Peek(unpack.BufferSize) // a failed read shows later
	if err := foreign.Check(head); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	text, _ := utf.Bytes(head)
	begins := func(start string) bool { return bytes.HasPrefix(bytes.TrimSpace(text), []byte(start)) }
	switch wanted := rd.options.Sheets[role]; {
	case bytes.HasPrefix(head, []byte(xlsx.Mark)):
		return rd.openWorkbook(role, file, name)
	case wanted != "":
		return nil, fmt.Errorf("%s: not a workbook, so it has no sheet %q", name, wanted)
	case geojson.Begins(text):
		return rd.openLayer(role, file, name)
	case begins(`{"`) || begins("{\n") || begins("{\r"):
		other := errors.New("this is JSON, but no GeoJSON; export the table as CSV")
		return nil, fmt.Errorf("%s: %w", name, cmp.Or(foreign.Routing(text), other))
	}
	s := &sheet{reader: rd, role: role, name: name}
	if err := s.openText(file); err != nil {
		return nil, s.errorf(0, "%w", err)
	}
	return s, s.readHead()
}
