package workbook

import (
	"bufio"
	"context"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// The limits of a sheet.
const (
	maxColumns = 26        // A to Z
	maxText    = 1<<15 - 1 // in a cell, in UTF-16 code units; longer text is cut
)

func (s Sheet) write(ctx context.Context, w *bufio.Writer) error {
	// w keeps its first error.
	_, _ = fmt.Fprintf(w, declaration+`<worksheet xmlns="`+mainSchema+`"><sheetViews><sheetView workbookViewId="0">`+
		`<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>`+
		`<cols><col min="1" max="%d" width="18" customWidth="1"/></cols><sheetData>`, max(len(s.Headings), 1))
	number := 0
	add := func(row Row, style string) error {
		number++
		if number > 1+MaxRows || len(row) > maxColumns {
			return fmt.Errorf("sheet %s has room for %d rows of %d cells", s.Name, MaxRows, maxColumns)
		}
		if _, err := w.Write(appendRow(w.AvailableBuffer(), number, row, style)); err != nil {
			return err
		}
		return ctx.Err()
	}
	var header Row
	for _, heading := range s.Headings {
		header = append(header, heading)
	}
	if err := add(header, ` s="1"`); err != nil {
		return err
	}
	for row := range s.Rows {
		if err := add(row, ""); err != nil {
			return err
		}
	}
	_, _ = w.WriteString(`</sheetData></worksheet>`)
	return w.Flush()
}

func appendRow(b []byte, number int, row Row, style string) []byte {
	digits := strconv.Itoa(number)
	b = appendAll(b, `<row r="`, digits, `">`)
	for column, cell := range row {
		if cell == nil {
			continue
		}
		b = appendAll(b, `<c r="`, string(rune('A'+column)), digits, `"`, style)
		if x, ok := cell.(int); ok {
			cell = float64(x)
		}
		if x, ok := cell.(float64); ok && !math.IsInf(x, 0) && !math.IsNaN(x) {
			b = append(strconv.AppendFloat(append(b, `><v>`...), x, 'f', -1, 64), `</v></c>`...)
			continue
		}
		text, ok := cell.(string)
		if !ok {
			text = fmt.Sprint(cell)
		}
		b = append(appendText(append(b, ` t="inlineStr"><is><t xml:space="preserve">`...), text), `</t></is></c>`...)
	}
	return append(b, `</row>`...)
}

func appendAll(b []byte, texts ...string) []byte {
	for _, text := range texts {
		b = append(b, text...)
	}
	return b
}

// appendText escapes text. A workbook spells what XML cannot hold as _x001B_, so text
// that might pass for that has its underscore spelt so too.
func appendText(b []byte, text string) []byte {
	length := 0
	for k, r := range text {
		length += utf16.RuneLen(r)
		switch {
		case length > maxText:
			return b
		case r == '<' || r == '>' || r == '&' || r == '"' || r == '\t' || r == '\n' || r == '\r':
			b = fmt.Appendf(b, "&#%d;", r)
		case r < ' ' || r == 0xFFFE || r == 0xFFFF || likeEscape(text[k:]):
			b = fmt.Appendf(b, "_x%04X_", r)
		default:
			b = utf8.AppendRune(b, r)
		}
	}
	return b
}

func likeEscape(text string) bool {
	const length = len("_x001B") // what follows may itself be spelt with an underscore
	return len(text) > length && text[:2] == "_x" && strings.Trim(text[2:length], "0123456789ABCDEFabcdef") == ""
}
