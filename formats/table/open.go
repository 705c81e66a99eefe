package table

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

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
	case rd.layer != nil && (role == Sites || role == Customers):
		return rd.openPoints(role, rd.layer, name)
	case rd.book != nil && rd.inBook(role, rd.book):
		return rd.openSheet(role, rd.book)
	case rd.options.Sheets[role] != "":
		return nil, fmt.Errorf("--sheet %s=%s: no workbook is given for the %s", role, rd.options.Sheets[role], role)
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
	if bytes.HasPrefix(head, []byte(xlsx.Mark)) {
		book, err := openWorkbook(rd.ctx, file, name)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		if rd.sawBook = true; role == Links {
			rd.book = book
		}
		return rd.openSheet(role, book)
	}
	if wanted := rd.options.Sheets[role]; wanted != "" {
		return nil, fmt.Errorf("%s: not a workbook, so it has no sheet %q", name, wanted)
	}
	if text, _ := utf.Bytes(head); geojson.Begins(text) {
		return rd.openLayer(role, file, name)
	} else if bytes.HasPrefix(bytes.TrimSpace(text), []byte(`{"`)) || bytes.HasPrefix(text, []byte("{\n")) || bytes.HasPrefix(text, []byte("{\r")) {
		return nil, fmt.Errorf("%s: %w", name, cmp.Or(foreign.Routing(text), errors.New("this is JSON, but no GeoJSON; export the table as CSV")))
	}
	s := &sheet{reader: rd, role: role, name: name}
	if err := s.openText(file); err != nil {
		return nil, s.errorf(0, "%w", err)
	}
	return s, s.readHead()
}

// inBook reports whether the workbook has a sheet that is meant for the role.
func (rd *reader) inBook(role Role, book *workbook) bool {
	return rd.options.Sheets[role] != "" || rd.options.Sheets[""] == "" &&
		slices.ContainsFunc(book.Titles, func(title string) bool { return title != rd.linksTitle && role.isTitle(title) })
}

// openSheet opens the sheet that the options name, or else the only one that
// can be meant.
func (rd *reader) openSheet(role Role, book *workbook) (*sheet, error) {
	keep := func(fits func(string) bool) []string {
		return slices.DeleteFunc(slices.Clone(book.Titles), func(title string) bool { return !fits(title) })
	}
	wanted, titles := cmp.Or(rd.options.Sheets[role], rd.options.Sheets[""]), book.Titles
	switch {
	case wanted != "":
		if titles = keep(func(title string) bool { return strings.EqualFold(title, wanted) }); len(titles) == 0 {
			return nil, fmt.Errorf("%s: no sheet is called %q; there are %s", book.name, wanted, quoted(book.Titles))
		}
	case slices.ContainsFunc(titles, role.isTitle):
		titles = keep(role.isTitle)
	case role == Links && len(titles) > 1:
		titles = keep(func(title string) bool {
			return !slices.ContainsFunc(roles[1:], func(other Role) bool {
				return other.isTitle(title) || strings.EqualFold(rd.options.Sheets[other], title)
			})
		})
		if len(titles) < len(book.Titles) && !slices.ContainsFunc(titles, func(title string) bool { return !book.isProse(title) }) {
			return nil, nil // the costs are to come from coordinates
		}
	}
	if tables := slices.DeleteFunc(slices.Clone(titles), book.isProse); len(tables) > 0 {
		titles = tables
	}
	if len(titles) > 1 {
		(&sheet{reader: rd, name: book.name}).ask(0, "--sheet "+shellWord(string(role)+"="+titles[0]), "the sheets %s could each hold the %s; choose one with FLAGS", quoted(titles), role)
	}
	if role == Links {
		rd.linksTitle = titles[0]
	}
	s := &sheet{reader: rd, role: role, name: book.name}
	if len(book.Titles) > 1 {
		s.name = fmt.Sprintf("%s, sheet %q", book.name, titles[0])
	}
	var err error
	if s.source, err = book.rows(titles[0]); err != nil {
		return nil, s.errorf(0, "%w", err)
	}
	return s, s.readHead()
}
