package grid

import (
	"slices"
	"strings"
)

// IsNumber reports whether a cell holds a number, in any spelling.
func IsNumber(text string) bool {
	sp, ok := ReadSpelling(Readable(text))
	return ok && (sp.Unit == "" || IsUnit(sp.Unit))
}

// IsNumber reports whether a cell holds a number, or a formula that may give one.
func (c Cell) IsNumber() bool { return c.Flaw != 0 || IsNumber(c.Text) }

// IsMissing reports whether a cell is empty, or holds what programs write for no
// value or no finite one. A dash is not missing: accountants write it for 0.
func IsMissing(text string) bool {
	if text == "" || text[0] >= '0' && text[0] <= '9' {
		return text == ""
	}
	switch strings.ToLower(text) {
	case "na", "n/a", "#n/a", "<na>", "n.a.", "nan", "-nan", "nat", "null", "<null>", "(null)", `\n`, "none",
		"inf", "+inf", "infinity", "∞", "never", "unreachable", "unlimited":
		return true
	}
	return false
}

// IsNoLink reports whether a cost or a preference says that the customer would never go there.
func IsNoLink(text string) bool { return IsMissing(text) || text == "x" || text == "X" }

// IsDash reports whether a cell holds only a dash.
func IsDash(text string) bool { return strings.Trim(Readable(text), "-–—") == "" && text != "" }

// SplitPair cuts two coordinates out of a cell such as "(52.1, 4.3)", "52,1; 4,3" or "POINT (4.3 52.1)".
func SplitPair(text string) (halves [2]string, ok bool) {
	text = strings.TrimSpace(strings.TrimRight(text[strings.LastIndexAny(text, "([")+1:], ")] "))
	for _, separator := range []string{";", "/", "|", ", ", ",", " "} {
		if a, b, found := strings.Cut(text, separator); found {
			halves = [2]string{strings.TrimSpace(a), strings.TrimSpace(b)}
			if isCoordinate(halves[0]) && isCoordinate(halves[1]) {
				return halves, true
			}
		}
	}
	return halves, false
}

func isCoordinate(text string) bool {
	sp, ok := ReadSpelling(Readable(text))
	return ok && (sp.Unit == "" || len(sp.Unit) == 1 && strings.Contains("nsew", sp.Unit))
}

// IsErrorValue reports whether a text is what spreadsheets show for a formula that failed.
func IsErrorValue(text string) bool {
	return strings.HasPrefix(text, "#") && slices.Contains([]string{
		"#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#CALC!", "#GETTING_DATA",
		"#FIELD!", "#ERROR!", "#NV", "#BEZUG!", "#WERT!",
	}, text)
}
