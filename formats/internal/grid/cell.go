package grid

import (
	"slices"
	"strings"
)

// IsNumber reports whether a cell holds a number, in any spelling.
func IsNumber(text string) bool {
	sp, ok := ReadSpelling(text)
	return ok && IsUnit(sp.Unit)
}

// IsNumber reports whether a cell holds a number, or a formula that may give one.
func (c Cell) IsNumber() bool { return c.Flaw != 0 || IsNumber(c.Text) }

// IsWord reports whether a cell holds neither a number nor a sign for none.
func (c Cell) IsWord() bool { return !IsNoLink(c.Text) && !IsDash(c.Text) && !c.IsNumber() }

// SaysSame reports whether two cells hold one text, or one number. Where they are 1,200 and 1200,
// it also returns the decimal mark that this proves.
func SaysSame(a, b string) (same bool, decimal Mark) {
	if a == b {
		return true, NoMark
	}
	x, okX := ReadSpelling(a)
	y, okY := ReadSpelling(b)
	same = okX && okY && x.Value == y.Value && (x.Unit == y.Unit || x.Unit == "" || y.Unit == "")
	if x.Doubt == y.Doubt {
		return same, NoMark
	}
	return same && min(x.Doubt, y.Doubt) == NoMark, max(x.Doubt, y.Doubt).Other()
}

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
func IsDash(text string) bool { return strings.Trim(text, "-–—") == "" && text != "" }

// SplitPair returns the two coordinates in a cell such as "(52.1, 4.3)", "52,1; 4,3" or "POINT (4.3 52.1)", or nil.
func SplitPair(text string) []string {
	text = strings.TrimSpace(strings.TrimRight(text[strings.LastIndexAny(text, "([")+1:], ")] "))
	for _, separator := range []string{";", "/", "|", ", ", ",", " "} {
		if a, b, found := strings.Cut(text, separator); found && isCoordinate(a) && isCoordinate(b) {
			return []string{strings.TrimSpace(a), strings.TrimSpace(b)}
		}
	}
	return nil
}

func isCoordinate(text string) bool {
	sp, ok := ReadSpelling(text)
	return ok && (sp.Unit == "" || len(sp.Unit) == 1 && strings.Contains("nsew", sp.Unit))
}

// IsErrorValue reports whether a text is what spreadsheets show for a formula that failed.
func IsErrorValue(text string) bool {
	return strings.HasPrefix(text, "#") && slices.Contains([]string{
		"#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#CALC!", "#GETTING_DATA",
		"#FIELD!", "#ERROR!", "#NV", "#BEZUG!", "#WERT!",
	}, text)
}
