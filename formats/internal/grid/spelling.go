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

func (m Mark) symbol() string { return [...]string{"", ".", ","}[m] }

// Spelling is a number as someone wrote it.
type Spelling struct {
	Value   float64
	Decimal Mark   // the decimal mark that it proves: 1.5, 1,234,567 and 0.123 prove the point
	Doubt   Mark   // the mark of 1,234 or 1.234, which may be either; Value takes it for thousands
	Unit    string // a currency, a unit or a point of the compass
}

var plainSigns = strings.NewReplacer("−", "-", "–", "-", "’", " ", "'", " ", "°", "")

// ReadSpelling reads a number with any decimal and thousands marks, sign and unit.
func ReadSpelling(text string) (sp Spelling, ok bool) {
	sp, ok = ReadDigits(text)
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
	sp, ok = ReadDigits(text[from:to])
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

// SpellShort is a fast way to read most numbers: up to 15 digits and a point.
// They are an exact integer over an exact power of ten, so one division rounds right.
func SpellShort(text string) (sp Spelling, ok bool) {
	if len(text) > 15 {
		return sp, false
	}
	digits, at := 0, -1
	for k := range len(text) {
		if digit := text[k] - '0'; digit <= 9 {
			digits = 10*digits + int(digit)
		} else if text[k] == '.' && at < 0 && k > 0 {
			at = k
		} else {
			return sp, false
		}
	}
	switch places := len(text) - at - 1; {
	case at < 0:
		return Spelling{Value: float64(digits)}, text != ""
	case places == 3 && at <= 3 && text[0] != '0':
		return Spelling{Value: float64(digits), Doubt: Point}, true
	default:
		return Spelling{Value: float64(digits) / math.Pow10(places), Decimal: Point}, true
	}
}

// ReadDigits reads digits with marks between them and perhaps an exponent.
func ReadDigits(text string) (sp Spelling, ok bool) {
	var count, last [3]int // of spaces, points and commas
	end := len(text)       // of what stands before the exponent
	for k := 0; k < end; k++ {
		m := NoMark
		switch b := text[k]; {
		case b >= '0' && b <= '9':
			continue
		case b == 'e' || b == 'E':
			end = k
			continue
		case b == '.':
			m = Point
		case b == ',':
			m = Comma
		case b != ' ':
			return sp, false
		}
		count[m]++
		last[m] = k
	}
	if count[Point]+count[Comma] > 0 {
		final := Point
		if count[Point] == 0 || last[Comma] > last[Point] {
			final = Comma
		}
		switch at := last[final]; {
		case count[final] > 1:
			sp.Decimal = final.Other()
		case count[final.Other()]+count[NoMark] == 0 && end == len(text) && end-at == 4 && at >= 1 && at <= 3 &&
			text[0] != '0':
			sp.Doubt = final
		default:
			sp.Decimal = final
		}
	}
	if count[Point] > 1 || count[Comma]+count[NoMark] > 0 || sp.Doubt != NoMark {
		text, ok = ungroup(text, sp.Decimal)
		if !ok {
			return sp, false
		}
	}
	value, err := strconv.ParseFloat(text, 64)
	sp.Value = value
	return sp, err == nil && !math.IsInf(value, 0)
}

// ungroup drops the thousands marks and makes the decimal mark a point. Groups
// have three digits, or two before the last, as in India.
func ungroup(text string, decimal Mark) (plain string, ok bool) {
	whole, fraction := text, ""
	if decimal != NoMark {
		whole, fraction, _ = strings.Cut(text, decimal.symbol())
	}
	if at := strings.IndexAny(whole, "., "); at >= 0 {
		groups := strings.Split(whole, whole[at:at+1])
		if at < 1 || at > 3 || whole[0] == '0' || len(groups[len(groups)-1]) != 3 ||
			slices.ContainsFunc(groups[1:], func(g string) bool {
				return len(g) != 3 && (len(g) != 2 || whole[at] != ',')
			}) {
			return "", false
		}
		whole = strings.Join(groups, "")
	}
	if fraction == "" {
		return whole, true
	}
	return whole + "." + fraction, true
}

// IsUnit reports whether a word beside a number leaves its value as it is. "k"
// and "m" do not: they may be thousands and millions.
func IsUnit(word string) bool {
	const units = " usd eur gbp chf jpy cny inr cad aud sek nok dkk pln czk brl mxn r$ us$ c$ a$ kr zł kč fr rs 円 元" +
		" km mi mile miles min mins minutes h hours kg t lb lbs pcs units "
	runes := []rune(word)
	return len(runes) == 1 && unicode.Is(unicode.Sc, runes[0]) || strings.Contains(units, " "+word+" ")
}
