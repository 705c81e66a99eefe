package model

import (
	"bufio"
	"fmt"
	"io"

	"uflh/exact/mip"
)

// WriteMPS writes the model in free MPS format.
func (m *Model) WriteMPS(out io.Writer) error {
	w, p, names := bufio.NewWriter(out), &m.Program, m.Names()[:m.Program.Columns()]
	m.writeLegend(w, "*")
	fmt.Fprint(w, "NAME uflh FREE\nROWS\n N cost\n") // FREE keeps CBC from guessing at fixed columns
	for r := range p.Rows() {
		letter, _, _ := m.side(r)
		fmt.Fprintf(w, " %s r%d\n", letter, r+1)
	}
	if err := writeColumns(w, p, names); err != nil {
		return err
	}
	fmt.Fprint(w, "RHS\n")
	for r := range p.Rows() {
		if _, _, limit := m.side(r); limit != 0 {
			fmt.Fprintf(w, " rhs r%d %s\n", r+1, number(limit))
		}
	}
	fmt.Fprint(w, "BOUNDS\n")
	for k, name := range names {
		kind := "UP" // and the lower bound is 0
		if p.Lower[k] == p.Upper[k] {
			kind = "FX"
		}
		fmt.Fprintf(w, " %s bound %s %s\n", kind, name, number(p.Upper[k]))
	}
	if p.Offset != 0 {
		fmt.Fprintf(w, " FX bound %s 1\n", constantName)
	}
	fmt.Fprint(w, "ENDATA\n")
	return w.Flush()
}

func writeColumns(w *bufio.Writer, p *mip.Program, names []string) error {
	fmt.Fprint(w, "COLUMNS\n")
	start, rows, values := transpose(p)
	for k, name := range names {
		if p.Integer[k] && (k == 0 || !p.Integer[k-1]) {
			fmt.Fprint(w, " MARKER 'MARKER' 'INTORG'\n")
		}
		if _, err := fmt.Fprintf(w, " %s cost %s\n", name, number(p.Cost[k])); err != nil {
			return err
		}
		for t := start[k]; t < start[k+1]; t++ {
			fmt.Fprintf(w, " %s r%d %s\n", name, rows[t]+1, number(values[t]))
		}
		if p.Integer[k] && (k == len(names)-1 || !p.Integer[k+1]) {
			fmt.Fprint(w, " MARKER 'MARKER' 'INTEND'\n")
		}
	}
	if p.Offset != 0 {
		fmt.Fprintf(w, " %s cost %s\n", constantName, number(p.Offset))
	}
	return nil
}

// transpose returns the matrix by columns: column k lies from start[k] to start[k+1].
func transpose(p *mip.Program) (start, rows []int32, values []float64) {
	start = make([]int32, p.Columns()+2)
	for _, k := range p.Column {
		start[k+2]++
	}
	for k := 2; k < len(start); k++ {
		start[k] += start[k-1]
	}
	rows, values = make([]int32, len(p.Column)), make([]float64, len(p.Column))
	for r := range p.Rows() {
		columns, terms := p.Row(r)
		for t, k := range columns {
			rows[start[k+1]], values[start[k+1]] = int32(r), terms[t]
			start[k+1]++
		}
	}
	return start, rows, values
}
