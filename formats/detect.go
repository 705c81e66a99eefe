package formats

import (
	"bytes"
	"errors"
	"fmt"
	"iter"
	"strings"

	"uflh/formats/internal/foreign"
	"uflh/formats/internal/geojson"
	"uflh/formats/internal/scan"
	"uflh/formats/internal/xlsx"
)

// detect tells a format by the beginning of a file, with a note where that is no more than likely.
func detect(s *source) (format Format, note string, err error) {
	if err := foreign.Check(s.head); err != nil {
		return "", "", err
	}
	if format, err = detectByWords(s); format != ORLibrary {
		return format, "", err
	}
	text, whole := s.longHead(layoutHeadSize)
	return bareNumbersOf(text, whole).layout()
}

// detectByWords tells a format by the first words. A table's title or headings may be
// any words, so the other formats come first only where they are unmistakable.
func detectByWords(s *source) (Format, error) {
	head := s.textHead()
	o := openingOf(string(head))
	likely, sure := o.guess()
	switch {
	case likely == JSON && geojson.Begins(head):
		return GeoJSON, nil
	case sure:
		return likely, nil
	case o.words[0] == "" && len(s.head) == headSize:
		return Native, nil // after a long comment
	case len(bytes.TrimSpace(head)) == 0:
		return "", errors.New("line 1: the file is empty")
	case mayBeTable(s.head):
		return Table, nil
	case likely != "":
		return likely, nil
	}
	return "", fmt.Errorf("line 1: no known format begins with %s; --format names one, and docs/formats.md describes them",
		scan.Quote(bytes.TrimSpace(head)))
}

// mayBeTable is generous, so it is asked after the formats that have a firm signature.
func mayBeTable(head []byte) bool {
	if bytes.HasPrefix(head, []byte(xlsx.Mark)) {
		return true
	}
	return bytes.ContainsAny(head, ",;|") ||
		bytes.ContainsRune(head, '\t') && bytes.ContainsFunc(head, func(r rune) bool { return r >= 'A' })
}

// opening is the beginning of a text. Its words and lines leave out comments.
type opening struct {
	text  string
	words [4]string
	lines [4]string // that hold those words
}

func openingOf(text string) opening {
	o, words, lines := opening{text: text}, 0, 0
	for line := range o.allLines() {
		o.lines[lines] = line
		lines++
		for word := range strings.FieldsSeq(line) {
			o.words[words] = word
			if words++; words == len(o.words) {
				return o
			}
		}
	}
	return o
}

func (o *opening) allLines() iter.Seq[string] {
	return func(yield func(string) bool) {
		for line := range strings.FieldsFuncSeq(o.text, func(r rune) bool { return r == '\n' || r == '\r' }) {
			if comment := strings.IndexAny(line, "#!"); comment >= 0 {
				line = line[:comment]
			}
			if strings.TrimSpace(line) != "" && !yield(line) {
				return
			}
		}
	}
}

func (o *opening) is(k int, keywords ...string) bool { return isOneOf(o.words[k], keywords...) }

func (o *opening) whole(k int) bool {
	return o.words[k] != "" && strings.Trim(o.words[k], "+-"+digits) == ""
}

func (o *opening) hasCells() bool {
	for line := range o.allLines() {
		if strings.ContainsAny(line, ",;") {
			return true
		}
	}
	return false
}

func (o *opening) hasTSPLIBKeys() bool {
	for line := range o.allLines() {
		if key, _, _ := strings.Cut(line, ":"); isOneOf(strings.TrimSpace(key), "edge_weight_type", "node_coord_section") {
			return true
		}
	}
	return false
}

func (o *opening) guess() (likely Format, sure bool) {
	start := o.words[0] + o.words[1] + "  "
	label, _, labelled := strings.Cut(start, ":")
	switch {
	case start[0] == '{' || strings.HasPrefix(start, "```json") || strings.HasPrefix(start, "//") && strings.Contains(o.text, "\n{"):
		return JSON, true
	case start[0] == '[':
		return JSON, strings.Contains(`[]{"`+digits, start[1:2])
	case o.is(0, "sites", "customers", ""):
		return Native, o.is(2, "sites", "customers") && !o.is(1, "sites", "customers") || o.whole(1) && o.is(2, "")
	case labelled && isTSPLIBKey(label) && o.hasTSPLIBKeys():
		return TSPLIB, true
	case labelled && isOneOf(label, "file"):
		return UflLib, o.whole(2) && o.whole(3)
	case labelled && moselLabel(label) != "":
		return Mosel, !isOneOf(label, moselDemands, moselPreferences)
	case isKeyword(o.words[0]) || labelled && isKeyword(label):
		declares := isOneOf(strings.TrimSuffix(o.words[0], ":"), "variables", allowAllOnes) // perhaps with commas
		return Polynomial, !o.hasCells() || declares && strings.Contains(strings.ToLower(o.text), "minimi")
	case o.is(0, "rows"):
		return Matrices, o.is(2, "columns")
	case o.whole(0) && o.whole(1):
		return o.guessClassical()
	}
	return "", false
}

// guessClassical tells apart the files that begin with two whole numbers.
func (o *opening) guessClassical() (likely Format, sure bool) {
	first, second := len(strings.Fields(o.lines[0])), len(strings.Fields(o.lines[1]))
	switch {
	case o.lines[0][0] == '\t' && second == first+1:
		return Table, true // a matrix with numbers for names, and an empty corner
	case first == 3 && o.is(2, "0"):
		return UflLib, o.is(3, "1")
	case first == 3 && o.whole(2) && second == 3 && o.whole(3):
		return PMed, !o.hasCells()
	}
	_, isNumber := scan.ParseNumber([]byte(o.words[2]))
	return ORLibrary, first == 2 && (isNumber || o.is(2, "capacity"))
}
