package campaign

import (
	"fmt"
	"io"
	"strings"
)

// pageRows is the most rows for which a table is not broken over pages.
const pageRows = 40

func (t table) writeLaTeX(w io.Writer) error {
	t = t.forPeople()
	columns := strings.Join(spell(t.head, func(c cell) string {
		if c.isText {
			return "l"
		}
		return "r"
	}), "")
	environment, packages, afterHead := "tabular", "booktabs", ""
	if len(t.rows) > pageRows {
		environment, packages, afterHead = "longtable", "booktabs,longtable", "\\endhead\n"
	}
	var out strings.Builder
	fmt.Fprintf(&out, "%% %s\n%% Needs \\usepackage{%s}.\n", t.caption, packages)
	fmt.Fprintf(&out, "\\begin{%s}{%s}\n\\toprule\n", environment, columns)
	for k, line := range t.aligned(escapeLaTeX) {
		fmt.Fprintf(&out, "%s \\\\\n", strings.Join(line, " & "))
		if k == 0 {
			out.WriteString("\\midrule\n" + afterHead)
		}
	}
	_, err := fmt.Fprintf(w, "%s\\bottomrule\n\\end{%s}\n", out.String(), environment)
	return err
}

func escapeLaTeX(name string) string {
	const symbols = `\~^<>|`
	commands := [len(symbols)]string{"backslash", "asciitilde", "asciicircum", "less", "greater", "bar"}
	var out strings.Builder
	for _, r := range name {
		switch k := strings.IndexRune(symbols, r); {
		case k >= 0:
			out.WriteString(`\text` + commands[k] + "{}")
		case strings.ContainsRune("#$%&_{}", r):
			out.WriteString(`\` + string(r))
		case strings.ContainsRune("[*(", r): // these would be arguments of the \\ or the rule before them
			out.WriteString("{" + string(r) + "}")
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}
