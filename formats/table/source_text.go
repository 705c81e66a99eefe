package table

import (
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
