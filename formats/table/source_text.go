package table

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"uflh/formats/internal/unpack"
)

// Limits on a row of a text file.
const (
	maxRowBytes = 32 << 20
	maxColumns  = 1 << 20
)

var errNeedMore = errors.New("the row goes on")

// splitter cuts text into rows and cells. Unlike encoding/csv it takes any line
// end, spaces around quotes and quotes inside bare cells, still notices a quote
// that never closes, and allocates nothing for a row.
type splitter struct {
	r         io.Reader // nil at the end of the file
	rest      string
	buffer    []byte
	separator byte
	row       row
}

func (s *sheet) openText(file *unpack.File) error {
	decoded, err := decode(file.Reader, s.options.Encoding)
	if err != nil {
		return err
	}
	sp := &splitter{r: decoded, separator: s.options.Separator}
	if err := sp.fill(); err != nil {
		return err
	}
	if line, ok := strings.CutPrefix(sp.rest, "sep="); ok && len(line) > 1 && (line[1] == '\r' || line[1] == '\n') {
		sp.rest = line[1:] // Excel's way to name the separator
		if sp.separator == 0 && line[0] != '"' {
			sp.separator = line[0]
		}
	}
	if sp.separator == 0 {
		sp.separator = s.detectSeparator(sp.rest)
	}
	s.source, s.separator, s.file = sp, sp.separator, file
	return nil
}

// detectSeparator chooses the separator that shows a header with known headings,
// or else the one that gives the most rows of one width. The comma comes last,
// as it also stands in numbers and titles.
func (s *sheet) detectSeparator(head string) byte {
	best, bestScore := byte(','), 0
	for _, separator := range []byte("\t;|,") {
		trial := splitter{rest: head, separator: separator}
		rowsOfWidth, alike, known := map[int]int{}, 0, 0
		for range headRows {
			r, err := trial.next()
			if err != nil {
				break
			}
			if from, to := r.filled(); to-from > 1 {
				rowsOfWidth[len(r.cells)]++
				alike = max(alike, rowsOfWidth[len(r.cells)])
				known = max(known, s.knownHeadings(r))
			}
		}
		if known < 2 {
			known = 0
		}
		if score := known*headRows + alike; score > bestScore {
			best, bestScore = separator, score
		}
	}
	return best
}

func (sp *splitter) fill() error {
	if len(sp.rest) > maxRowBytes {
		return fmt.Errorf("the row is longer than %d MB; does a quote never close?", maxRowBytes>>20)
	}
	if size := max(64<<10, len(sp.rest)); size > len(sp.buffer) {
		sp.buffer = make([]byte, size)
	}
	// Not io.ReadFull, which makes a short file look like a cut-off gzip stream.
	var n int
	for n < len(sp.buffer) && sp.r != nil {
		more, err := sp.r.Read(sp.buffer[n:])
		if n += more; errors.Is(err, io.EOF) {
			sp.r = nil
		} else if err != nil {
			return err
		}
	}
	sp.rest += string(sp.buffer[:n])
	return nil
}

func (sp *splitter) next() (row, error) {
	sp.row.number++
	for {
		err := sp.split()
		if err == nil || !errors.Is(err, errNeedMore) {
			return sp.row, err
		}
		if err := sp.fill(); err != nil {
			return sp.row, err
		}
	}
}

// split takes one row off sp.rest, unless that holds only a part of it.
func (sp *splitter) split() error {
	text, more := sp.rest, sp.r != nil
	if text == "" && !more {
		return io.EOF
	}
	sp.row.cells = sp.row.cells[:0]
	for len(sp.row.cells) < maxColumns {
		value, rest, err := sp.cut(text)
		if more && len(rest) < len("\r\n") {
			return errNeedMore
		} else if err != nil {
			return err
		}
		sp.row.cells = append(sp.row.cells, cell{text: trim(value)})
		switch {
		case rest == "":
			sp.rest = ""
		case rest[0] == sp.separator:
			text = rest[1:]
			continue
		case strings.HasPrefix(rest, "\r\n"):
			sp.rest = rest[2:]
		default:
			sp.rest = rest[1:]
		}
		return nil
	}
	return fmt.Errorf("the row has more than %d cells", maxColumns)
}

// cut returns the first cell of text, and the rest from its separator or line end on.
func (sp *splitter) cut(text string) (value, rest string, err error) {
	for text != "" && text[0] == ' ' {
		text = text[1:]
	}
	if text == "" || text[0] != '"' {
		end := sp.cellEnd(text)
		return text[:end], text[end:], nil
	}
	closing := 1
	for {
		k := strings.IndexByte(text[closing:], '"')
		if k < 0 {
			return "", "", errors.New("a quote opens and never closes")
		}
		if closing += k; !strings.HasPrefix(text[closing:], `""`) {
			break
		}
		closing += 2
	}
	end := closing + 1 + sp.cellEnd(text[closing+1:])
	value, rest = text[1:closing], text[end:]
	switch {
	case trim(text[closing+1:end]) == "":
		return strings.ReplaceAll(value, `""`, `"`), rest, nil
	case sp.cellEnd(value) < len(value):
		return "", rest, errors.New("a quote opens and does not close at the end of a cell")
	}
	return text[:end], rest, nil // as in "Big" Bend
}

func (sp *splitter) cellEnd(text string) int {
	for k := range len(text) {
		if b := text[k]; b == sp.separator || b == '\n' || b == '\r' {
			return k
		}
	}
	return len(text)
}

// trim drops what cannot be seen from both ends of a cell.
func trim(text string) string {
	if n := len(text); n == 0 || text[0] > ' ' && text[0] <= '~' && text[n-1] > ' ' && text[n-1] <= '~' {
		return text
	}
	return strings.Trim(text, " \t\r\n\x00\x1a\u00a0\u200b\u202f\u3000\ufeff")
}
