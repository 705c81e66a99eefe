package campaign

import (
	"cmp"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"uflh/internal/formula"
)

// pageRows is the most rows for which LaTeX need not break a table over pages.
const pageRows = 40

func (t table) csv() string {
	records := t.spell(func(c cell) string {
		if c.IsText {
			return formula.Guard(c.exact)
		}
		return c.exact
	})
	var out strings.Builder
	_ = csv.NewWriter(&out).WriteAll(records) // a Builder never fails
	return out.String()
}

// MarshalJSON writes a list of objects. It keeps the columns in their order, which a map would not.
func (t table) MarshalJSON() ([]byte, error) {
	members := t.spell(func(c cell) string {
		value := []byte(cmp.Or(c.exact, "null"))
		if c.IsText {
			value, _ = json.Marshal(c.exact) // a string always can be
		}
		return fmt.Sprintf("%q:%s", c.key, value)
	})
	var objects []string
	for _, row := range members[1:] {
		objects = append(objects, "{"+strings.Join(row, ",")+"}")
	}
	return []byte("[" + strings.Join(objects, ",") + "]"), nil
}

func (t table) markdown() string {
	t = t.ForPeople()
	// Every dialect reads entities as text.
	lines := t.aligned("\\`*_[]|~$^:@", "<", "&#60;", ">", "&#62;", "&", "&#38;")
	var rule []string
	for k, head := range t.Rows[0] {
		dashes := strings.Repeat("-", max(1, utf8.RuneCountInString(lines[0][k])-1))
		rule = append(rule, head.choose(":"+dashes, dashes+":"))
	}
	return t.Caption + "\n\n" + joinRows(slices.Insert(lines, 1, rule), "| %s |", " | ")
}

func (t table) latex() string {
	t = t.ForPeople()
	lines := t.aligned("#$%&_{}",
		`\`, `\textbackslash{}`, "~", `\textasciitilde{}`, "^", `\textasciicircum{}`,
		"<", `\textless{}`, ">", `\textgreater{}`, "|", `\textbar{}`,
		"[", "{[}", "*", "{*}", "(", "{(}") // these would be arguments of the \\ or the rule before them
	columns := t.spell(func(c cell) string { return c.choose("l", "r") })[0]
	environment, packages, afterHead := "tabular", "booktabs", ""
	if len(lines[1:]) > pageRows {
		environment, packages, afterHead = "longtable", "booktabs,longtable", "\\endhead\n"
	}
	return fmt.Sprintf("%% %s\n%% Needs \\usepackage{%s}.\n", t.Caption, packages) +
		fmt.Sprintf("\\begin{%s}{%s}\n\\toprule\n", environment, strings.Join(columns, "")) +
		joinRows(lines[:1], `%s \\`, " & ") + "\\midrule\n" + afterHead +
		joinRows(lines[1:], `%s \\`, " & ") + "\\bottomrule\n\\end{" + environment + "}\n"
}

// aligned returns what people see of the cells, padded: text to the left, and numbers to the right.
// It puts a backslash before each of the symbols, and replaces the first of each pair by the second.
func (t table) aligned(symbols string, pairs ...string) [][]string {
	for _, symbol := range symbols {
		pairs = append(pairs, string(symbol), `\`+string(symbol))
	}
	escapes, widths := strings.NewReplacer(pairs...), map[string]int{}
	for _, c := range slices.Concat(t.Rows...) {
		widths[c.key] = max(widths[c.key], utf8.RuneCountInString(escapes.Replace(c.Shown)))
	}
	return t.spell(func(c cell) string {
		return fmt.Sprintf(c.choose("%-*s", "%*s"), widths[c.key], escapes.Replace(c.Shown))
	})
}

// joinRows writes each row as a line in a format, with a separator between its cells.
func joinRows(rows [][]string, format, separator string) string {
	var out strings.Builder
	for _, row := range rows {
		fmt.Fprintf(&out, format+"\n", strings.Join(row, separator))
	}
	return out.String()
}
