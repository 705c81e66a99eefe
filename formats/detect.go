package formats

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"uflh/formats/internal/foreign"
	"uflh/formats/internal/geojson"
	"uflh/formats/internal/scan"
	"uflh/formats/internal/xlsx"
)

// detect tells a format by the first words of a file. A table's title or headings may be
// any words, so the other formats come first only where they are unmistakable.
func detect(s *source) (Format, error) {
	if err := foreign.Check(s.head); err != nil {
		return "", err
	}
	head := s.textHead()
	o := openingOf(string(head))
	likely, sure := o.guess()
	switch {
	case likely == JSON && geojson.Begins(head):
		return geoJSON, nil
	case !sure && o.words[0] == "" && len(s.head) == headSize:
		return Native, nil // after a long comment
	case len(bytes.TrimSpace(head)) == 0:
		return "", errors.New("line 1: the file is empty")
	case !sure && mayBeTable(s.head):
		return Table, nil
	case likely == ORLibrary:
		return bareNumbersOf(s).layout()
	case likely != "":
		return likely, nil
	}
	return "", fmt.Errorf("line 1: no known format begins with %s; --format names one, "+
		"and docs/formats.md describes them", scan.Quote(bytes.TrimSpace(head)))
}

// mayBeTable is generous, so it is asked after the formats that have a firm signature.
func mayBeTable(head []byte) bool {
	return bytes.HasPrefix(head, []byte(xlsx.Mark)) || bytes.ContainsAny(head, ",;|") ||
		bytes.ContainsRune(head, '\t') && bytes.ContainsFunc(head, func(r rune) bool { return r >= 'A' })
}

// opening is the beginning of a text. Its words and lines leave out comments.
type opening struct {
	text  string
	words [4]string
	lines []string // that are not blank
}

func openingOf(text string) opening {
	o := opening{text: text}
	for line := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == '\n' || r == '\r' }) {
		if comment := strings.IndexAny(line, "#!"); comment >= 0 {
			line = line[:comment]
		}
		if strings.TrimSpace(line) != "" {
			o.lines = append(o.lines, line)
		}
	}
	firstLines := o.lines[:min(len(o.lines), len(o.words))]
	copy(o.words[:], strings.Fields(strings.Join(firstLines, " ")))
	return o
}

func (o *opening) is(k int, keywords ...string) bool { return isOneOf(o.words[k], keywords...) }

func (o *opening) whole(k int) bool {
	return o.words[k] != "" && strings.Trim(o.words[k], "+-"+digits) == ""
}

func (o *opening) hasCells() bool {
	return slices.ContainsFunc(o.lines, func(line string) bool { return strings.ContainsAny(line, ",;") })
}

func (o *opening) hasTSPLIBKeys() bool {
	for _, line := range o.lines {
		key, _, _ := strings.Cut(strings.ToUpper(line), ":")
		key = strings.TrimSpace(key)
		if key == "EDGE_WEIGHT_TYPE" || strings.HasSuffix(key, "_SECTION") {
			return true
		}
	}
	return false
}

func (o *opening) guess() (likely Format, sure bool) {
	start := o.words[0] + o.words[1] + "  "
	label, _, labelled := strings.Cut(start, ":")
	switch {
	case start[0] == '{' || strings.HasPrefix(start, "```json"),
		strings.HasPrefix(start, "//") && strings.Contains(o.text, "\n{"):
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
		return Mosel, !isOneOf(label, "demand", "Pref")
	case isKeyword(o.words[0]) || labelled && isKeyword(label):
		declares := isOneOf(strings.TrimSuffix(o.words[0], ":"), "variables", allowAllOnes) // perhaps with commas
		return Polynomial, !o.hasCells() || declares && strings.Contains(strings.ToLower(o.text), "minimi")
	case o.is(0, "rows"):
		return Matrices, o.is(2, "columns")
	case o.isSobolev():
		return Sobolev, true
	case o.whole(0) && o.whole(1):
		return o.guessClassical()
	}
	return "", false
}

// isSobolev reports whether the text has that library's headings, or one number and then lines of four.
func (o *opening) isSobolev() bool {
	for k, line := range o.lines {
		words := strings.Fields(line)
		switch {
		case k < 2 && strings.HasPrefix(strings.ToLower(strings.Join(words, " ")), "dimension fixed cost"):
			return !strings.ContainsAny(line, ",;")
		case k == 0 && o.is(0, "code"):
		case k == 0 && len(words) == 1 && o.whole(0):
		case k == 0 || len(words) != 4 || strings.Trim(words[0]+words[1], digits) != "":
			return false
		case k == 2:
			return o.whole(0)
		}
	}
	return false
}

// guessClassical tells apart the files that begin with two whole numbers.
func (o *opening) guessClassical() (likely Format, sure bool) {
	first, second := len(strings.Fields(o.lines[0])), 0
	if len(o.lines) > 1 && first < len(o.words) {
		second = len(strings.Fields(o.lines[1]))
	}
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
