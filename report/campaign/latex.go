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
	columns := strings.Join(spell(t.Head, func(c cell) string {
		if c.IsText {
			return "l"
		}
		return "r"
	}), "")
	environment, packages, afterHead := "tabular", "booktabs", ""
	if len(t.Rows) > pageRows {
		environment, packages, afterHead = "longtable", "booktabs,longtable", "\\endhead\n"
	}
	var out strings.Builder
	fmt.Fprintf(&out, "%% %s\n%% Needs \\usepackage{%s}.\n", t.Caption, packages)
	fmt.Fprintf(&out, "\\begin{%s}{%s}\n\\toprule\n", environment, columns)
	for k, line := range t.aligned(latexEscapes.Replace) {
		fmt.Fprintf(&out, "%s \\\\\n", strings.Join(line, " & "))
		if k == 0 {
			out.WriteString("\\midrule\n" + afterHead)
		}
	}
	_, err := fmt.Fprintf(w, "%s\\bottomrule\n\\end{%s}\n", out.String(), environment)
	return err
}

var latexEscapes = escapes("#$%&_{}",
	`\`, `\textbackslash{}`, "~", `\textasciitilde{}`, "^", `\textasciicircum{}`,
	"<", `\textless{}`, ">", `\textgreater{}`, "|", `\textbar{}`,
	"[", "{[}", "*", "{*}", "(", "{(}", // these would be arguments of the \\ or the rule before them
)
