package xlsx

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"uflh/formats/internal/grid"
)

const maxMerges = 1_000_000

// survey is what must be known of a whole sheet before its first row is read: the
// merged cells are listed at its end, and one formula's 0 says little by itself.
type survey struct {
	merges             []merge // by first row
	formulas, computed int     // the latter store something other than 0
}

// merge is a range of cells that show the first one's value.
type merge struct {
	top, bottom, left, right int
	value                    grid.Cell
}

// skim looks through a sheet for tags, which is many times faster than parsing it.
func (s *survey) skim(p *part) (err error) {
	inFormula := false
	for text := bufio.NewReaderSize(p, 32<<10); !errors.Is(err, io.EOF); p.pending = 0 {
		var piece []byte // a tag and the text after it
		piece, err = text.ReadSlice('<')
		if err != nil && !errors.Is(err, bufio.ErrBufferFull) && !errors.Is(err, io.EOF) {
			return err
		}
		switch string(tagName(piece)) {
		case "c":
			inFormula = false
		case "f":
			inFormula = true
			s.formulas++
		case "v":
			if _, value, _ := bytes.Cut(piece, []byte(">")); inFormula && len(bytes.Trim(value, "0.< \r\n")) > 0 {
				s.computed++
			}
		case "mergeCell":
			if len(s.merges) == maxMerges {
				return fmt.Errorf("the sheet has more than %d merged ranges; save it as CSV", maxMerges)
			}
			s.addMerge(string(piece))
		}
	}
	slices.SortStableFunc(s.merges, func(a, b merge) int { return cmp.Compare(a.top, b.top) })
	return nil
}

// tagName returns an opening tag's name without its prefix.
func tagName(tag []byte) []byte {
	from := 0
	for k, c := range tag {
		if c == ':' {
			from = k + 1
		} else if c <= ' ' || c == '>' || c == '/' {
			return tag[from:k]
		}
	}
	return nil
}

func (s *survey) addMerge(tag string) {
	_, reference, _ := strings.Cut(tag, "ref")
	first, last, _ := strings.Cut(strings.TrimLeft(reference, `="' `), ":")
	last = last[:max(0, strings.IndexAny(last, `"'`))]
	rowOf := func(cell string) int {
		row, _ := strconv.Atoi(strings.TrimLeft(cell, "ABCDEFGHIJKLMNOPQRSTUVWXYZ"))
		return row
	}
	m := merge{top: rowOf(first), bottom: rowOf(last), left: columnOf(first, -1), right: columnOf(last, -1)}
	if m.top > 0 && m.top <= m.bottom && m.left >= 0 && m.left <= m.right && m.right < maxSheetColumns {
		s.merges = append(s.merges, m)
	}
}

// fillMerges gives the empty cells of merged ranges their first cell's value. Text
// only runs down, as a title that spans columns is no heading for each of them.
func (w *Sheet) fillMerges() error {
	r := &w.row
	for ; len(w.merges) > 0 && w.merges[0].top <= r.Number; w.merges = w.merges[1:] {
		if m := w.merges[0]; m.top == r.Number && m.left < len(r.Cells) && r.Cells[m.left].Text != "" {
			m.value = r.Cells[m.left]
			w.open = append(w.open, m)
		}
	}
	if len(r.Cells) == 0 {
		return nil // a row of its own would repeat the one above
	}
	w.open = slices.DeleteFunc(w.open, func(m merge) bool { return m.bottom < r.Number })
	width := 0
	for _, m := range w.open {
		width += m.right - m.left + 1
		if width > maxSheetColumns {
			return errors.New("the workbook is damaged: its merged cells overlap")
		}
		if !m.value.Numeric && m.value.Flaw != grid.Uncomputed {
			m.right = m.left
		}
		r.Cells = append(r.Cells, make([]grid.Cell, max(0, m.right+1-len(r.Cells)))...)
		for column := m.left; column <= m.right; column++ {
			if c := &r.Cells[column]; c.Text == "" {
				*c = m.value
				c.Spanned = column > m.left
			}
		}
	}
	return nil
}
