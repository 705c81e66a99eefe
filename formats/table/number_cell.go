package table

import "strings"

// isNumber reports whether a cell holds a number, in any spelling.
func isNumber(text string) bool {
	sp, ok := readSpelling(readable(text))
	return ok && (sp.unit == "" || isUnit(sp.unit))
}

// isNumber reports whether a cell holds a number, or a formula that may give one.
func (c cell) isNumber() bool { return c.flaw != 0 || isNumber(c.text) }

// isMissing reports whether a cell is empty, or holds what programs write for no
// value or no finite one. A dash is not missing: accountants write it for 0.
func isMissing(text string) bool {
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

// isNoLink reports whether a cost or a preference says that the customer would never go there.
func isNoLink(text string) bool { return isMissing(text) || text == "x" || text == "X" }

func isDash(text string) bool { return strings.Trim(readable(text), "-–—") == "" && text != "" }

// splitPair cuts two coordinates out of a cell such as "(52.1, 4.3)", "52,1; 4,3" or "POINT (4.3 52.1)".
func splitPair(text string) (halves [2]string, ok bool) {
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
	sp, ok := readSpelling(readable(text))
	return ok && (sp.unit == "" || len(sp.unit) == 1 && strings.Contains("nsew", sp.unit))
}
