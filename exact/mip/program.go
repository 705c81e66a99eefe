// Package mip holds a mixed-integer linear program as a sparse matrix. It is
// what package model builds and what package highs solves.
package mip

// Program asks for the least Offset + Cost·x such that Lower ≤ x ≤ Upper,
// RowLower ≤ Ax ≤ RowUpper, and the Integer columns are whole. An infinite limit
// is no limit. The zero value is an empty program.
type Program struct {
	Offset float64

	Cost, Lower, Upper []float64
	Integer            []bool

	// Row r of A ends before position RowEnd[r] of Column and Value, and begins
	// where the row before it ends.
	RowLower, RowUpper []float64
	RowEnd             []int32
	Column             []int32
	Value              []float64
}

// Columns returns the number of columns.
func (p *Program) Columns() int { return len(p.Cost) }

// Rows returns the number of rows.
func (p *Program) Rows() int { return len(p.RowEnd) }

// AddColumn adds a column and returns its number.
func (p *Program) AddColumn(cost, lower, upper float64, integer bool) int32 {
	p.Cost, p.Integer = append(p.Cost, cost), append(p.Integer, integer)
	p.Lower, p.Upper = append(p.Lower, lower), append(p.Upper, upper)
	return int32(len(p.Cost) - 1)
}

// AddTerm adds value × column to the row being written. A row holds a column at most once.
func (p *Program) AddTerm(value float64, column int32) {
	p.Column, p.Value = append(p.Column, column), append(p.Value, value)
}

// EndRow makes a row of the terms added since the last one.
func (p *Program) EndRow(lower, upper float64) {
	p.RowLower, p.RowUpper = append(p.RowLower, lower), append(p.RowUpper, upper)
	p.RowEnd = append(p.RowEnd, int32(len(p.Column)))
}

// Row returns the terms of row r. The slices are the program's own.
func (p *Program) Row(r int) (columns []int32, values []float64) {
	var from int32
	if r > 0 {
		from = p.RowEnd[r-1]
	}
	return p.Column[from:p.RowEnd[r]], p.Value[from:p.RowEnd[r]]
}

// Objective returns Offset + Cost·x.
func (p *Program) Objective(x []float64) float64 {
	total := p.Offset
	for k, cost := range p.Cost {
		total += cost * x[k]
	}
	return total
}
