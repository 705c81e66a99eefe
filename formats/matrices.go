package formats

import (
	"uflh/instance"
	"uflh/internal/valid"
	"uflh/pseudoboolean"
)

// readMatrices reads "rows m", "columns p q", an optional "constant c", and the
// matrices row by row after "A" and "B".
func readMatrices(p *parser) *instance.Instance {
	require := func(keyword string) {
		if !p.Keyword(keyword) {
			p.Expected("%q", keyword)
		}
	}
	require("rows")
	pair := pseudoboolean.Pair{Rows: p.Count("the number of rows", 1, valid.MaxSites)}
	require("columns")
	inA := p.Count("the number of columns of A", 0, valid.MaxCustomers)
	inB := p.Count("the number of columns of B", 0, valid.MaxCustomers)
	p.Check(valid.Size(pair.Rows, max(1, inA+inB), pair.Rows))
	if p.Keyword("constant") {
		pair.Constant = p.RequireNumber("the constant")
	}
	require("A")
	a := readMatrix(p, "A", pair.Rows, inA)
	require("B")
	b := readMatrix(p, "B", pair.Rows, inB)
	if p.More() {
		p.Expected("the end of the file after the %d rows of B", pair.Rows)
	}
	if !p.OK() {
		return nil
	}
	pair.A, pair.B = a.columns(), b.columns()
	p.noteOnce("each row is a site, and the open sites are the rows selected")
	in, err := pair.Instance()
	p.Check(err)
	return in
}

func readMatrix(p *parser, name string, rows, columns int) *transposer {
	matrix := &transposer{sites: rows, customers: columns}
	for i := 0; i < rows && p.OK(); i++ {
		if read := matrix.readRow(p.Scanner); read < columns {
			p.ExpectedNumber("row %d, column %d of %s", i+1, read+1, name)
		}
	}
	return matrix
}
