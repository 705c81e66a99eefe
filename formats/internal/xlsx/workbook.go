// Package xlsx reads the rows of a workbook, in bounded memory. Excelize writes
// our workbooks, but its streaming reader does not tell the number 1.234 from the
// text "1.234", and its other reader holds the whole sheet in memory.
package xlsx

import (
	"archive/zip"
	"bufio"
	"bytes"
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
)

// Mark is the first bytes of a workbook.
const Mark = "PK\x03\x04"

// Limits on a workbook. Real sheets expand 5 to 30 times.
const (
	maxWorkbookBytes = 256 << 20
	maxPartBytes     = 2 << 30
	maxStringsBytes  = 256 << 20 // of the texts that all sheets share
	maxStrings       = 10_000_000
	maxIndexBytes    = 32 << 20 // of the styles, and of the list of sheets
	maxExpansion     = 100      // of each part and of all together, beyond freeExpansion
	freeExpansion    = 4 << 20
	maxTokenBytes    = 1 << 20 // of one tag or text; Excel's cells hold 32,767 characters
	maxSheets        = 1000
)

// Workbook is an xlsx file.
type Workbook struct {
	Titles   []string // of the sheets that are visible and not empty
	Unpacked uint64   // the size of all its parts

	ctx     context.Context
	tidy    func(string) string
	archive *zip.Reader
	parts   map[string]string // by title
	strings []string
	formats []numberFormat // by style

	computeOnLoad bool
}

// Open reads a workbook's list of sheets. Each cell's text passes through tidy,
// and the cell is empty if nothing is left.
func Open(ctx context.Context, r io.Reader, tidy func(string) string) (*Workbook, error) {
	data, err := io.ReadAll(io.LimitReader(r, maxWorkbookBytes+1))
	if err != nil {
		return nil, err
	}
	if len(data) > maxWorkbookBytes {
		return nil, fmt.Errorf("the workbook is larger than %d MB; save it as CSV", maxWorkbookBytes>>20)
	}
	book := &Workbook{ctx: ctx, tidy: tidy, parts: map[string]string{}}
	book.archive, err = zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // nothing is written out
		return nil, fmt.Errorf("the workbook is damaged or cut short: %w", err)
	}
	// Package zip never reads a part beyond the size that it declares.
	for _, file := range book.archive.File {
		size := file.UncompressedSize64
		book.Unpacked += size
		if size/maxExpansion > freeExpansion/maxExpansion+file.CompressedSize64 || size > 1<<40 ||
			book.Unpacked > freeExpansion+maxExpansion*uint64(len(data)) {
			return nil, fmt.Errorf("the workbook expands too far: %.60q would take %d MB, and the limit is "+
				"%d times the packed size; save it as CSV",
				file.Name, size>>20, maxExpansion)
		}
	}
	return book, book.readIndex()
}

func (book *Workbook) eachTag(name string, limit uint64, visit func(*part, xml.StartElement) error) error {
	for p := book.open(name, limit); ; {
		token, err := p.token()
		if tag, ok := token.(xml.StartElement); ok {
			err = visit(p, tag)
		}
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
	}
}

// open returns a part to read. If it cannot be read, the first try says why.
func (book *Workbook) open(name string, limit uint64) *part {
	p := &part{ctx: book.ctx}
	p.decoder = xml.NewDecoder(bufio.NewReaderSize(p, 32<<10))
	switch file := book.find(name); {
	case file == nil:
		p.fault = fmt.Errorf("the workbook is damaged: the part %.60q is missing", name)
	case file.UncompressedSize64 > limit:
		p.fault = fmt.Errorf("the workbook expands too far: %.60q is over its limit of %d MB; save it as CSV", name,
			limit>>20)
	default:
		p.r, p.fault = file.Open() // nothing to close: the archive is in memory
	}
	return p
}

// find returns the part with a name, or nil. Some programs write backslashes, or a leading slash.
func (book *Workbook) find(name string) *zip.File {
	for _, file := range book.archive.File {
		if strings.EqualFold(strings.TrimPrefix(strings.ReplaceAll(file.Name, `\`, "/"), "/"), name) {
			return file
		}
	}
	return nil
}
