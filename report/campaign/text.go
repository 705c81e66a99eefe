package campaign

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"uflh/benchmarks"
)

// mostFindings is how many findings of one kind the text shows. The page has all.
const mostFindings = 20

// WriteText prints the tables and findings for a terminal, the most important last.
func WriteText(w io.Writer, a *benchmarks.Analysis) error {
	var out strings.Builder
	t := tablesOf(a)
	for _, part := range []table{t.instances, t.comparisons, t.summary} {
		if len(part.rows) > 0 {
			fmt.Fprintf(&out, "%s\n\n", part.caption)
			for _, row := range part.forPeople().aligned(func(s string) string { return s }) {
				fmt.Fprintln(&out, strings.TrimRight(strings.Join(row, "  "), " "))
			}
			fmt.Fprintln(&out)
		}
	}
	fmt.Fprintln(&out, protocol(a.Results))
	for _, kind := range findingsOf(a) {
		for _, sentence := range kind.Sentences[:min(len(kind.Sentences), mostFindings)] {
			fmt.Fprintf(&out, "%s: %s\n", kind.Label, sentence)
		}
		if more := len(kind.Sentences) - mostFindings; more > 0 {
			fmt.Fprintf(&out, "%s: %d more are in %s.\n", kind.Label, more, Page)
		}
	}
	_, err := io.WriteString(w, out.String())
	return err
}

// findings are the sentences of one kind, and the word that introduces each.
type findings struct {
	Label     string
	Sentences []string
}

func findingsOf(a *benchmarks.Analysis) []findings {
	return []findings{{"note", a.Notes}, {"record", a.Records}, {"error", a.Errors}}
}

func protocol(r *benchmarks.Results) string {
	return fmt.Sprintf("Instances %d, methods %d, seeds %d; %v.", len(r.Instances), len(r.Methods), len(r.Seeds), r.Settings)
}

// aligned returns the headings and rows, escaped and padded: text to the left,
// and numbers to the right.
func (t table) aligned(escape func(string) string) [][]string {
	lines := [][]string{spell(t.head, func(c cell) string { return escape(c.heading) })}
	for _, row := range t.rows {
		lines = append(lines, spell(row, func(c cell) string {
			if c.isText {
				return escape(c.shown)
			}
			return c.shown
		}))
	}
	for k, head := range t.head {
		width := 0
		for _, line := range lines {
			width = max(width, utf8.RuneCountInString(line[k]))
		}
		if head.isText {
			width = -width
		}
		for _, line := range lines {
			line[k] = fmt.Sprintf("%*s", width, line[k])
		}
	}
	return lines
}

func (t table) writeMarkdown(w io.Writer) error {
	t = t.forPeople()
	lines := t.aligned(escapeMarkdown)
	rule := make([]string, len(t.head))
	for k, head := range t.head {
		dashes := strings.Repeat("-", max(1, utf8.RuneCountInString(lines[0][k])-1))
		if rule[k] = dashes + ":"; head.isText {
			rule[k] = ":" + dashes
		}
	}
	var out strings.Builder
	for _, line := range slices.Insert(lines, 1, rule) {
		fmt.Fprintf(&out, "| %s |\n", strings.Join(line, " | "))
	}
	_, err := fmt.Fprintf(w, "%s\n\n%s", t.caption, out.String())
	return err
}

// escapeMarkdown writes < and & as entities, which every dialect reads as text.
func escapeMarkdown(name string) string {
	var out strings.Builder
	for _, r := range name {
		switch {
		case strings.ContainsRune("<>&", r):
			fmt.Fprintf(&out, "&#%d;", r)
		case strings.ContainsRune("\\`*_[]|~$^:@", r):
			out.WriteString(`\` + string(r))
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}
