package formats

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"uflh/formats/internal/scan"
	"uflh/formats/table"
)

// detect tells a format by the first words. A table's title or headings may be
// any words, so the other formats come first only where they are unmistakable.
func detect(s *source) (Format, error) {
	head := s.textHead()
	words, firstLine := firstWords(head)
	likely, sure := guess(words, firstLine)
	switch {
	case sure:
		return likely, nil
	case len(words[0]) == 0 && len(s.head) == headSize:
		return Native, nil // after a long comment
	case len(words[0]) == 0 && !bytes.ContainsAny(head, "#!"):
		return "", errors.New("line 1: the file is empty")
	case table.Sniff(s.head):
		return Table, nil
	case likely != "":
		return likely, nil
	}
	return "", fmt.Errorf("line 1: no known format begins with %s; --format names one, and docs/formats.md describes them",
		scan.Quote(bytes.TrimSpace(head[:min(len(head), 100)])))
}

// firstWords returns the first words outside comments, in lower case, and the line of the first.
func firstWords(head []byte) (words [4]string, firstLine string) {
	n := 0
	for line := range strings.FieldsFuncSeq(string(head), func(r rune) bool { return r == '\n' || r == '\r' }) {
		if comment := strings.IndexAny(line, "#!"); comment >= 0 {
			line = line[:comment]
		}
		for word := range strings.FieldsSeq(line) {
			if n == 0 {
				firstLine = line
			}
			words[n] = strings.ToLower(word)
			if n++; n == len(words) {
				return words, firstLine
			}
		}
	}
	return words, firstLine
}

func guess(words [4]string, firstLine string) (likely Format, sure bool) {
	is := func(k int, keywords ...string) bool { return slices.Contains(keywords, words[k]) }
	whole := func(k int) bool { return words[k] != "" && strings.Trim(words[k], "+-0123456789") == "" }
	label, _, labelled := strings.Cut(words[0]+words[1], ":")
	start := words[0] + words[1] + "  "
	switch {
	case start[0] == '{':
		return JSON, true
	case start[0] == '[':
		return JSON, strings.Contains(`[]{"0123456789`, start[1:2])
	case is(0, "sites", "customers", "fixed_costs", ""):
		return Native, is(2, "sites", "customers", "fixed_costs") && !is(1, "sites", "customers") || whole(1) && is(2, "")
	case labelled && label == "file":
		return UflLib, whole(2) && whole(3)
	case labelled && moselLabel(label) != "":
		return Mosel, true
	case isKeyword(strings.TrimSuffix(words[0], ":")):
		return Polynomial, !strings.ContainsAny(firstLine, ",;") || is(0, "variables", "variables:")
	case is(0, "rows"):
		return Matrices, is(2, "columns")
	case whole(0) && whole(1):
		onLine := len(strings.Fields(firstLine))
		if onLine == 3 && is(2, "0") {
			return UflLib, is(3, "1")
		}
		return ORLibrary, onLine == 2 && firstLine[0] != '\t' // a wide table's corner is empty
	}
	return "", false
}
