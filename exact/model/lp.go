package model

import (
	"bufio"
	"fmt"
	"io"
	"math"
)

// termsPerLine keeps lines under the 255 characters that some readers allow.
const termsPerLine = 5

// WriteLP writes the model in CPLEX LP format.
func (m *Model) WriteLP(out io.Writer) error {
	w, p, names := bufio.NewWriter(out), &m.Program, m.Names()[:m.Program.Columns()]
	m.writeLegend(w, `\`)
	fmt.Fprint(w, "Minimize\n cost:")
	for k, cost := range p.Cost {
		writeTerm(w, k, cost, names[k])
	}
	if p.Offset != 0 {
		writeTerm(w, termsPerLine, p.Offset, constantName)
	}
	fmt.Fprint(w, "\nSubject To\n")
	for r := range p.Rows() {
		fmt.Fprintf(w, " r%d:", r+1)
		columns, values := p.Row(r)
		for t, k := range columns {
			writeTerm(w, t, values[t], names[k])
		}
		if len(columns) == 0 {
			writeTerm(w, 0, 0, names[0])
		}
		_, sign, limit := m.side(r)
		if _, err := fmt.Fprintf(w, " %s %s\n", sign, number(limit)); err != nil {
			return err
		}
	}
	fmt.Fprint(w, "Bounds\n")
	for k, name := range names {
		fmt.Fprintf(w, " %s <= %s <= %s\n", number(p.Lower[k]), name, number(p.Upper[k]))
	}
	if p.Offset != 0 {
		fmt.Fprintf(w, " %s = 1\n", constantName)
	}
	fmt.Fprint(w, "General\n")
	for k, name := range names {
		if p.Integer[k] {
			fmt.Fprintf(w, " %s\n", name)
		}
	}
	fmt.Fprint(w, "End\n")
	return w.Flush()
}

func writeTerm(w *bufio.Writer, position int, value float64, name string) {
	term := w.AvailableBuffer()
	if position > 0 && position%termsPerLine == 0 {
		term = append(term, "\n  "...)
	}
	if value < 0 {
		term = append(term, " - "...)
	} else {
		term = append(term, " + "...)
	}
	if size := math.Abs(value); size != 1 {
		term = append(append(term, number(size)...), ' ')
	}
	_, _ = w.Write(append(term, name...)) // Flush reports the error
}
