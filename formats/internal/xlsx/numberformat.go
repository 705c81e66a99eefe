package xlsx

import (
	"encoding/xml"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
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

// asides matches what a format code has beside its symbols: texts, single characters, and remarks in brackets.
var asides = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`"[^"]*"?|[\\_*].?|\[[^]]*]?`) })

// parseFormat reads a format code. The section for text is left out.
func parseFormat(code string) numberFormat {
	code = strings.ToLower(code[:min(len(code), 255)])
	code = asides().ReplaceAllStringFunc(code, func(aside string) string {
		switch inside := strings.Trim(aside, `"\[]`); {
		case inside == "-":
			return inside
		case aside[0] != '[' || inside == "":
		case strings.Trim(inside, "hms") == "": // elapsed time
			return "s"
		case strings.ContainsAny(inside[:1], "<=>"):
			return inside + "]"
		}
		return ""
	})
	var format numberFormat
	for _, text := range strings.SplitN(code, ";", 4) {
		format = append(format, parseSection(text))
	}
	return format[:min(len(format), 3)]
}

// parseSection reads a section's symbols, which may follow a condition such as "<=99999]".
func parseSection(text string) (s section) {
	if condition, symbols, found := strings.Cut(text, "]"); found {
		number := strings.TrimLeft(condition, "<=>")
		s.bound, _ = strconv.ParseFloat(number, 64)
		s.operator, text = strings.TrimSuffix(condition, number), symbols
	}
	text = strings.NewReplacer("general", "#", "standard", "#", "am/pm", "h", "s.000", "s", "s.00", "s", "s.0", "s").
		Replace(strings.TrimSpace(text))
	switch {
	case len(text) > 1 && strings.Trim(text, "0-") == "" && strings.Trim(text, "-") == text:
		s.zeros = text
	case !strings.ContainsAny(text, "0#?"): // beside digits, letters are a unit
		s.time = strings.ContainsAny(text, "hs")
		s.date = strings.ContainsAny(text, "yd") || !s.time && strings.ContainsAny(text, "me")
	}
	return s
}

func (s section) holds(value float64) bool {
	return s.operator == "" || value < s.bound && strings.Contains(s.operator, "<") ||
		value > s.bound && strings.Contains(s.operator, ">") || value == s.bound && strings.Contains(s.operator, "=")
}

// show returns a date or a time as text, and a number with all its digits.
func (f numberFormat) show(value float64) grid.Cell {
	var s section
	if k := slices.IndexFunc(f, func(s section) bool { return s.holds(value) }); k >= 0 {
		s = f[k]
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
