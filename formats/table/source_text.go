package table

import (
	"strings"
	"unicode/utf8"

	"uflh/formats/internal/grid"
	"uflh/formats/internal/unpack"
)

func (s *sheet) openText(file *unpack.File) *sheet {
	decoded, err := grid.Decode(file.Reader, s.options.Encoding)
	s.check(0, err)
	sp, err := grid.OpenSplitter(decoded, s.options.Separator, s.detectSeparator)
	s.check(0, err)
	s.separator, s.file = sp.Separator, file
	s.readHead(sp)
	return s
}

// detectSeparator chooses the separator that shows a header with known headings,
// or else the one that gives the most rows of one width. The comma comes last,
// as it also stands in numbers and titles.
func (s *sheet) detectSeparator(head string) byte {
	best, bestScore := byte(','), 0
	for _, separator := range []byte("\t;|,") {
		trial := grid.SplitText(head, separator)
		rowsOfWidth, alike, known := map[int]int{}, 0, 0
		for range headRows {
			r, err := trial.Next()
			if err != nil {
				break
			}
			if from, to := r.Filled(); to-from > 1 {
				rowsOfWidth[len(r.Cells)]++
				alike = max(alike, rowsOfWidth[len(r.Cells)])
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

// text returns a cell's text in UTF-8. What is not UTF-8 already is read as
// Windows-1252 if that gives Western words, and is refused otherwise.
func (s *sheet) text(row int, raw string) string {
	if utf8.ValidString(raw) {
		if s.options.Encoding != "" && strings.ContainsRune(raw, utf8.RuneError) {
			s.refuse(row, "%.60q is not %s; --encoding names the wrong code page", raw, s.options.Encoding)
		}
		return raw
	}
	text := grid.Readable(raw)
	if !grid.IsWestern(text) {
		s.refuse(row, "%.60q is not UTF-8, and the file does not say its encoding; name it with "+
			"--encoding: %s", raw, grid.SomeEncodings)
	}
	if !s.legacy {
		s.legacy = true
		s.notef("%s: not UTF-8, so read as windows-1252, in which row %d has %.60q; --encoding names another code page",
			s.name, row, text)
	}
	return text
}
