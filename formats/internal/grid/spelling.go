package grid

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Mark is a character that may stand before decimals or between thousands.
type Mark uint8

const (
	NoMark Mark = iota
	Point
	Comma
)

// Other returns the comma for the point, and the point for the comma.
func (m Mark) Other() Mark { return Point + Comma - m }

func (m Mark) String() string { return [...]string{"", "point", "comma"}[m] }

// MarkOf returns the mark that a character is, or NoMark.
func MarkOf(character byte) Mark {
	switch character {
	case '.':
		return Point
	case ',':
		return Comma
	}
	return NoMark
}

// Spelling is a number as someone wrote it.
type Spelling struct {
	Value   float64
	Decimal Mark   // the decimal mark that it proves: 1.5, 1,234,567 and 0.123 prove the point
	Doubt   Mark   // the mark of 1,234 or 1.234, which may be either; Value takes it for thousands
	Unit    string // a currency, a unit or a point of the compass
}

// With returns the value where a mark is known to be the decimal one.
func (sp Spelling) With(decimal Mark) float64 {
	if sp.Doubt != NoMark && sp.Doubt == decimal {
		return sp.Value / 1000
	}
	return sp.Value
}

var plainSigns = strings.NewReplacer("−", "-", "–", "-", "’", " ", "'", " ", "°", "")

// ReadSpelling reads a number with any decimal and thousands marks, sign and unit.
func ReadSpelling(text string) (sp Spelling, ok bool) {
	sp, ok = readDigits(text)
	if ok {
		return sp, true
	}
	text = plainSigns.Replace(norm.NFKC.String(text))
	from := strings.IndexFunc(text, unicode.IsDigit)
	to := strings.LastIndexFunc(text, func(r rune) bool { return r >= '0' && r <= '9' }) + 1
	if from < 0 || to <= from {
		return sp, false
	}
	if from > 0 && strings.Contains(".,", text[from-1:from]) {
		if from > 1 && unicode.IsLetter(rune(text[from-2])) {
			return sp, false // is "Fr.50" fifty or a half?
		}
		from--
	}
	sp, ok = readDigits(text[from:to])
	if !ok {
		return sp, false
	}
	after := strings.TrimPrefix(strings.TrimPrefix(text[to:], ",-"), ".-") // 12,- is a whole amount
	var signs string
	unit := strings.Map(func(r rune) rune {
		if strings.ContainsRune("+-()", r) {
			signs += string(r)
		} else if r != ' ' {
			return unicode.ToLower(r)
		}
		return -1
	}, text[:from]+after)
	if signs == "-" || signs == "()" {
		sp.Value = -sp.Value
	} else if signs != "" && signs != "+" {
		return sp, false
	}
	sp.Unit = strings.TrimSuffix(unit, ".")
	return sp, true
}

// SpellShort is a fast way to read most numbers: up to 15 digits and a mark.
// They are an exact integer over an exact power of ten, so one division rounds right.
func SpellShort(text string) (sp Spelling, ok bool) {
	digits, at := 0, -1
	for k := range min(len(text), 16) {
		if digit := text[k] - '0'; digit <= 9 {
			digits = 10*digits + int(digit)
		} else if MarkOf(text[k]) != NoMark && at < 0 && k > 0 {
			at = k
		} else {
			return sp, false
		}
	}
	switch places := len(text) - at - 1; {
	case text == "" || len(text) > 15:
		return sp, false
	case at < 0:
		return Spelling{Value: float64(digits)}, true
	case places == 3 && at <= 3 && text[0] != '0':
		return Spelling{Value: float64(digits), Doubt: MarkOf(text[at])}, true
	default:
		return Spelling{Value: float64(digits) / math.Pow10(places), Decimal: MarkOf(text[at])}, true
	}
}

// readDigits reads digits with marks between them and perhaps an exponent.
func readDigits(text string) (sp Spelling, ok bool) {
	if sp, ok := SpellShort(text); ok || strings.Trim(text, "0123456789., eE+-") != "" {
		return sp, ok
	}
	whole, fraction := text, ""
	if at := strings.LastIndexAny(text, ".,"); at >= 0 && strings.IndexByte(text, text[at]) < at {
		sp.Decimal = MarkOf(text[at]).Other() // a mark that repeats stands between thousands
	} else if at >= 0 {
		sp.Decimal, whole, fraction = MarkOf(text[at]), text[:at], "."+text[at+1:]
	}
	whole, ok = ungroup(whole)
	value, err := strconv.ParseFloat(whole+fraction, 64)
	sp.Value = value
	return sp, ok && err == nil && text[0] != '-' && text[0] != '+'
}

// ungroup drops the marks between thousands, if the groups have three digits, or two before the last, as in India.
func ungroup(whole string) (digits string, ok bool) {
	at := strings.IndexAny(whole, "., ")
	if at < 0 {
		return whole, true
	}
	groups := strings.Split(whole, whole[at:at+1])
	odd := func(group string) bool { return len(group) != 3 && (len(group) != 2 || whole[at] != ',') }
	ok = at >= 1 && at <= 3 && whole[0] != '0' && len(groups[len(groups)-1]) == 3 &&
		!slices.ContainsFunc(groups[1:], odd)
	digits = strings.Join(groups, "")
	return digits, ok && strings.Trim(digits, "0123456789") == ""
}

// IsUnit reports whether a word beside a number, if any, leaves its value as it is.
// "k" and "m" do not: they may be thousands and millions.
func IsUnit(word string) bool {
	const units = " usd eur gbp chf jpy cny inr cad aud sek nok dkk pln czk brl mxn r$ us$ c$ a$ kr zł kč fr rs 円 元" +
		" km mi mile miles min mins minutes h hours kg t lb lbs pcs units "
	runes := []rune(word)
	return word == "" || len(runes) == 1 && unicode.Is(unicode.Sc, runes[0]) || strings.Contains(units, " "+word+" ")
}
