package formats

import (
	"slices"

	"uflh/internal/valid"
	"uflh/pseudoboolean"
)

// readMatrices reads "rows m", "columns p q", an optional "constant c", and the
// matrices row by row after "A" and "B".
func readMatrices(p *parser) {
	p.RequireWords("rows")
	pair := pseudoboolean.Pair{Rows: p.Count("the number of rows", 1, valid.MaxSites)}
	p.RequireWords("columns")
	inA := p.Count("the number of columns of A", 0, valid.MaxCustomers)
	inB := p.Count("the number of columns of B", 0, valid.MaxCustomers)
	p.Check(valid.Size(pair.Rows, max(1, inA+inB), pair.Rows))
	if p.Keyword("constant") {
		pair.Constant = p.RequireNumber("the constant")
	}
	p.RequireWords("A")
	a := p.readBySite("A", pair.Rows, inA, func(int) {})
	p.RequireWords("B")
	b := p.readBySite("B", pair.Rows, inB, func(int) {})
	p.requireEnd("the %d rows of B", pair.Rows)
	if p.OK() {
		pair.A, pair.B = slices.Collect(slices.Chunk(a, pair.Rows)), slices.Collect(slices.Chunk(b, pair.Rows))
		p.noteOnce("each row is a site, and the open sites are the rows selected")
		p.keep(pair.Instance())
	}
}
