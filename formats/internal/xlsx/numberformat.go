package xlsx

import (
	"encoding/xml"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"uflh/formats/internal/grid"
)

// numberFormat is what matters of a cell's format: postcodes are padded with zeros,
// and a spreadsheet may have made a date of "1.5" or a time of "1:30". Its first
// section whose condition holds shows the value.
type numberFormat []section

type section struct {
	operator   string // of the condition, as in [<=99999]; "" for none
	bound      float64
	date, time bool
	zeros      string // a pattern such as 00000 or 00000-0000, or ""
}

func (book *Workbook) readStyles(name string) error {
	if name == "" {
		return nil
	}
	custom := map[string]numberFormat{}
	var group string
	return book.eachTag(name, maxIndexBytes, func(p *part, tag xml.StartElement) error {
		switch id := attribute(tag, "numFmtId"); {
		case p.depth == 2:
			group = tag.Name.Local
		case group == "cellXfs" && tag.Name.Local == "xf":
			format, ok := custom[id]
			if !ok {
				format = builtInFormat(id)
			}
			book.formats = append(book.formats, format)
		case group == "numFmts":
			custom[id] = parseFormat(attribute(tag, "formatCode"))
		}
		return nil
	})
}

func (book *Workbook) format(style string) numberFormat {
	if k, err := strconv.Atoi(style); err == nil && k >= 0 && k < len(book.formats) {
		return book.formats[k]
	}
	return nil
}

// builtInFormat knows the dates and times of ECMA-376, with the East Asian and Thai ones.
func builtInFormat(id string) numberFormat {
	n, _ := strconv.Atoi(id)
	in := func(from, to int) bool { return n >= from && n <= to }
	switch {
	case in(18, 21), in(32, 33), in(45, 47), in(75, 76), in(78, 80):
		return numberFormat{{time: true}}
	case in(14, 22), in(27, 36), in(50, 58), in(71, 81):
		return numberFormat{{date: true}}
	}
	return nil
}

// parseFormat reads a format code. Sections for zero and for text are left out.
func parseFormat(code string) (format numberFormat) {
	var current section
	var symbols []byte // of the section, without its literal texts
	code = strings.ToLower(code[:min(len(code), 255)]) + ";"
	for k := 0; k < len(code) && len(format) < 3; k++ {
		switch c := code[k]; c {
		case '"', '[':
			inside, _, _ := strings.Cut(code[k+1:len(code)-1], map[byte]string{'"': `"`, '[': "]"}[c])
			k = min(k+len(inside)+1, len(code)-2)
			if c == '[' {
				current.readBracket(inside)
			} else if inside == "-" {
				symbols = append(symbols, '-')
			}
		case '\\', '_', '*':
			k = min(k+1, len(code)-2)
			if c == '\\' && code[k] == '-' {
				symbols = append(symbols, '-')
			}
		case ';':
			current.readSymbols(string(symbols))
			format, current, symbols = append(format, current), section{}, nil
		default:
			symbols = append(symbols, c)
		}
	}
	return format
}

func (s *section) readBracket(inside string) {
	number := strings.TrimLeft(inside, "<=>")
	if bound, err := strconv.ParseFloat(number, 64); err == nil && number != inside {
		s.operator, s.bound = strings.TrimSuffix(inside, number), bound
	}
	s.time = s.time || inside != "" && strings.Trim(inside, "hms") == "" // elapsed time, as in [h]
}

func (s *section) readSymbols(symbols string) {
	symbols = strings.TrimSpace(strings.NewReplacer("general", "#", "standard", "#", "am/pm", "h", "s.000", "s", "s.00",
		"s", "s.0", "s").Replace(symbols))
	switch {
	case strings.ContainsAny(symbols, "0#?"): // any letters are a unit
		if len(symbols) > 1 && strings.Trim(symbols, "0-") == "" && strings.Trim(symbols, "-") == symbols {
			s.zeros = symbols
		}
	case strings.ContainsAny(symbols, "yd"):
		s.date = true
	case strings.ContainsAny(symbols, "hs"):
		s.time = true
	case !s.time:
		s.date = strings.ContainsAny(symbols, "me")
	}
}

func (s section) holds(value float64) bool {
	return s.operator == "" || value < s.bound && strings.Contains(s.operator, "<") ||
		value > s.bound && strings.Contains(s.operator, ">") || value == s.bound && strings.Contains(s.operator, "=")
}

// show returns a date or a time as text, and a number with all its digits.
func (f numberFormat) show(value float64) grid.Cell {
	var s section
	for _, candidate := range f {
		if candidate.holds(value) {
			s = candidate
			break
		}
	}
	switch {
	case s.date && math.Abs(value) < 3e6: // spreadsheets end with the year 9999
		day := time.Date(1899, time.December, 30+int(value), 0, 0, 0, 0, time.UTC)
		return grid.Cell{Text: day.Format(time.DateOnly)}
	case s.time && math.Abs(value) < 3e6:
		seconds := int64(math.Round(math.Abs(value) * 24 * 3600))
		return grid.Cell{Text: fmt.Sprintf("%d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)}
	case s.zeros != "" && value >= 0 && value == math.Trunc(value):
		return grid.Cell{Text: pad(value, s.zeros), Numeric: true}
	}
	return grid.Cell{Text: strconv.FormatFloat(value, 'f', -1, 64), Numeric: true}
}

// pad puts a whole number's digits in place of a pattern's zeros.
func pad(value float64, pattern string) string {
	digits, shown := fmt.Sprintf("%0*.0f", strings.Count(pattern, "0"), value), []byte(pattern)
	for k := len(shown) - 1; k >= 0; k-- {
		if shown[k] == '0' {
			shown[k], digits = digits[len(digits)-1], digits[:len(digits)-1]
		}
	}
	return digits + string(shown)
}
