package grid

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"
)

// Limits on a row of a text file.
const (
	maxRowBytes = 32 << 20
	MaxColumns  = 1 << 20
)

var errNeedMore = errors.New("the row goes on")

// Splitter cuts text into rows and cells. Unlike encoding/csv it takes any line
// end, spaces around quotes and quotes inside bare cells, still notices a quote
// that never closes, and allocates nothing for a row.
type Splitter struct {
	r         io.Reader // nil at the end of the file
	rest      string
	valid     bool // the rest is known to be UTF-8
	Separator byte
	row       Row
}

// OpenSplitter begins to read a text. Without a separator it takes the one that the text
// names, as Excel does by "sep=", or else the one that detect sees in the text's head.
func OpenSplitter(r io.Reader, separator byte, detect func(head string) byte) (*Splitter, error) {
	sp := &Splitter{r: r, Separator: separator}
	if err := sp.fill(); err != nil {
		return nil, err
	}
	if line, ok := strings.CutPrefix(sp.rest, "sep="); ok && len(line) > 1 && (line[1] == '\r' || line[1] == '\n') {
		sp.rest = line[1:]
		if sp.Separator == 0 && line[0] != '"' {
			sp.Separator = line[0]
		}
	}
	if sp.Separator == 0 {
		sp.Separator = detect(sp.rest)
	}
	return sp, nil
}

// SplitText returns the rows of a text that is in memory.
func SplitText(text string, separator byte) Source {
	return &Splitter{rest: text, Separator: separator}
}

// fill reads on, at least as much again as is at hand.
func (sp *Splitter) fill() error {
	if len(sp.rest) > maxRowBytes {
		return fmt.Errorf("the row is longer than %d MB; does a quote never close?", maxRowBytes>>20)
	}
	var text strings.Builder
	size := max(64<<10, len(sp.rest))
	text.Grow(len(sp.rest) + size)
	text.WriteString(sp.rest)
	_, err := io.CopyN(&text, sp.r, int64(size))
	sp.rest, sp.valid = text.String(), utf8.ValidString(text.String())
	if errors.Is(err, io.EOF) {
		sp.r, err = nil, nil
	}
	return err
}

// Next returns the text's next row.
func (sp *Splitter) Next() (Row, error) {
	sp.row.Number++
	for {
		err := sp.split()
		if !errors.Is(err, errNeedMore) {
			return sp.row, err
		}
		if err := sp.fill(); err != nil {
			return sp.row, err
		}
	}
}

// split takes one row off sp.rest, unless that holds only a part of it.
func (sp *Splitter) split() error {
	text, more := sp.rest, sp.r != nil
	if text == "" && !more {
		return io.EOF
	}
	sp.row.Cells = sp.row.Cells[:0]
	for len(sp.row.Cells) < MaxColumns {
		value, rest, err := sp.cut(text)
		if more && len(rest) < len("\r\n") {
			return errNeedMore
		} else if err != nil {
			return err
		}
		c := Cell{Text: Trim(value)}
		if !sp.valid && !utf8.ValidString(value) {
			c = legacyCell(value)
		}
		sp.row.Cells = append(sp.row.Cells, c)
		if rest == "" || rest[0] != sp.Separator {
			sp.rest = strings.TrimPrefix(strings.TrimPrefix(rest, "\r"), "\n")
			return nil
		}
		text = rest[1:]
	}
	return fmt.Errorf("the row has more than %d cells", MaxColumns)
}

// cut returns the first cell of text, and the rest from its separator or line end on.
func (sp *Splitter) cut(text string) (value, rest string, err error) {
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
		closing += k
		if !strings.HasPrefix(text[closing:], `""`) {
			break
		}
		closing += 2
	}
	end := closing + 1 + sp.cellEnd(text[closing+1:])
	value, rest = text[1:closing], text[end:]
	switch {
	case Trim(text[closing+1:end]) == "":
		return strings.ReplaceAll(value, `""`, `"`), rest, nil
	case sp.cellEnd(value) < len(value):
		return "", rest, errors.New("a quote opens and does not close at the end of a cell")
	}
	return text[:end], rest, nil // as in "Big" Bend
}

func (sp *Splitter) cellEnd(text string) int {
	for k := range len(text) {
		if b := text[k]; b == sp.Separator || b == '\n' || b == '\r' {
			return k
		}
	}
	return len(text)
}

// Trim drops what cannot be seen from both ends of a cell.
func Trim(text string) string {
	if n := len(text); n == 0 || text[0] > ' ' && text[0] <= '~' && text[n-1] > ' ' && text[n-1] <= '~' {
		return text
	}
	return strings.Trim(text, " \t\r\n\x00\x1a\u00a0\u200b\u202f\u3000\ufeff")
}
