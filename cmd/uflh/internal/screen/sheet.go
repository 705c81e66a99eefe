package screen

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"uflh/formats/result"
	"uflh/internal/spell"
)

const (
	labelWidth = 13
	lineWidth  = 79
	mostSites  = 100 // named on the screen
)

// sheet gathers labelled lines of text, most of them about one result.
type sheet struct {
	strings.Builder
	*result.Document
}

// line writes a text beside its label, and nothing for an empty text.
func (s *sheet) line(label, text string) {
	if text != "" {
		fmt.Fprintf(s, "%-*s%s\n", labelWidth, label, text)
	}
}

// lines puts texts on lines of their own, up to a number.
func (s *sheet) lines(label string, texts []string, most int) {
	if more := len(texts) - most; more > 1 {
		texts = append(texts[:most:most], fmt.Sprintf("and %d more, which --json lists", more))
	}
	for _, text := range texts {
		s.line(label, Printable(text))
		label = ""
	}
}

// wrapped puts a list after a text, in lines that fit beside the labels.
func (s *sheet) wrapped(label, text string, items []string) {
	separator := ":"
	for _, item := range items[:min(len(items), mostSites)] {
		text += separator
		if labelWidth+utf8.RuneCountInString(text+" "+item) < lineWidth {
			text += " " + item
		} else {
			s.line(label, text)
			label, text = "", item
		}
		separator = ","
	}
	s.line(label, text)
	if more := len(items) - mostSites; more > 0 {
		s.line("", fmt.Sprintf("and %d more, which --json and --output list", more))
	}
}

// names is [sheet.wrapped] for a list of names. Without any, it writes nothing.
func (s *sheet) names(label, text string, names []string) {
	if len(names) > 0 {
		s.wrapped(label, text, listedAll(names))
	}
}

// someOf lists some things out of a total.
func (s *sheet) someOf(label string, names []string, total int, noun string) {
	s.wrapped(label, fmt.Sprintf("%d of %s", len(names), spell.Count(total, noun)), listedAll(names))
}

func listedAll(names []string) (items []string) {
	for _, name := range names {
		items = append(items, listed(name))
	}
	return items
}

// listed spells a name for a list with commas.
func listed(name string) string {
	if strings.Contains(name, ",") {
		name = `"` + name + `"`
	}
	return Printable(name)
}

// columns aligns a table to the right, apart from its last two columns, and leaves out
// those that have only a heading.
func columns(rows [][]string) []string {
	lines := make([]string, len(rows))
	for c := range rows[0] {
		if !slices.ContainsFunc(rows[1:], func(row []string) bool { return row[c] != "" }) {
			continue
		}
		width := 0
		for _, row := range rows {
			width = max(width, utf8.RuneCountInString(row[c]))
		}
		if c >= len(rows[0])-2 {
			width = -width
		}
		for k, row := range rows {
			lines[k] += fmt.Sprintf("%*s  ", width, row[c])
		}
	}
	for k, line := range lines {
		lines[k] = strings.TrimRight(line, " ")
	}
	return lines
}
