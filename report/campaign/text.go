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

// writeText prints the tables and findings for a terminal, the most important last.
func writeText(w io.Writer, a *benchmarks.Analysis) error {
	var out strings.Builder
	t := tablesOf(a)
	for _, part := range []table{t.Instances, t.Comparisons, t.Summary} {
		if len(part.Rows) > 0 {
			fmt.Fprintf(&out, "%s\n\n", part.Caption)
			for _, row := range part.forPeople().aligned(func(s string) string { return s }) {
				fmt.Fprintln(&out, strings.TrimRight(strings.Join(row, "  "), " "))
			}
			fmt.Fprintln(&out)
		}
	}
	fmt.Fprintln(&out, a.Protocol)
	fmt.Fprintln(&out, conclusion(a))
	for _, kind := range findingsOf(a) {
		for _, sentence := range kind.Sentences[:min(len(kind.Sentences), mostFindings)] {
			fmt.Fprintf(&out, "%s: %s\n", kind.Label, sentence)
		}
		if more := len(kind.Sentences) - mostFindings; more > 0 {
			fmt.Fprintf(&out, "%s: %d more are in %s.\n", kind.Label, more, pageFile)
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

// aligned returns the headings and rows, escaped and padded: text to the left,
// and numbers to the right.
func (t table) aligned(escape func(string) string) [][]string {
	lines := [][]string{spell(t.Head, func(c cell) string { return escape(c.Heading) })}
	for _, row := range t.Rows {
		lines = append(lines, spell(row, func(c cell) string {
			if c.IsText {
				return escape(c.Shown)
			}
			return c.Shown
		}))
	}
	for k, head := range t.Head {
		width := 0
		for _, line := range lines {
			width = max(width, utf8.RuneCountInString(line[k]))
		}
		if head.IsText {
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
	lines := t.aligned(markdownEscapes.Replace)
	rule := make([]string, len(t.Head))
	for k, head := range t.Head {
		dashes := strings.Repeat("-", max(1, utf8.RuneCountInString(lines[0][k])-1))
		rule[k] = dashes + ":"
		if head.IsText {
			rule[k] = ":" + dashes
		}
	}
	var out strings.Builder
	for _, line := range slices.Insert(lines, 1, rule) {
		fmt.Fprintf(&out, "| %s |\n", strings.Join(line, " | "))
	}
	_, err := fmt.Fprintf(w, "%s\n\n%s", t.Caption, out.String())
	return err
}

// markdownEscapes writes <, > and & as entities, which every dialect reads as text.
var markdownEscapes = escapes("\\`*_[]|~$^:@", "<", "&#60;", ">", "&#62;", "&", "&#38;")

// escapes puts a backslash before each of the symbols, and replaces the other pairs as given.
func escapes(symbols string, pairs ...string) *strings.Replacer {
	for _, symbol := range symbols {
		pairs = append(pairs, string(symbol), `\`+string(symbol))
	}
	return strings.NewReplacer(pairs...)
}
