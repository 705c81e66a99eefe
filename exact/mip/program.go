// Package mip holds a mixed-integer linear program as a sparse matrix. It is
// what package model builds and what package highs solves.
package mip

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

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

// Check reports a program whose parts do not fit together.
func (p *Program) Check() error {
	n, rows, terms := p.Columns(), p.Rows(), len(p.Column)
	switch {
	case n == 0:
		return errors.New("the program has no columns")
	case max(n, rows, terms) > math.MaxInt32:
		return errors.New("the program is too large for 32-bit indices")
	case len(p.Lower) != n || len(p.Upper) != n || len(p.Integer) != n:
		return fmt.Errorf("the program has %d costs but not as many bounds and types", n)
	case len(p.RowLower) != rows || len(p.RowUpper) != rows:
		return fmt.Errorf("the program has %d rows but not as many limits", rows)
	case len(p.Value) != terms || !slices.IsSorted(p.RowEnd) ||
		rows == 0 && terms > 0 || rows > 0 && (p.RowEnd[0] < 0 || int(p.RowEnd[rows-1]) != terms):
		return errors.New("the program's rows do not cover its terms")
	case slices.ContainsFunc(p.Column, func(k int32) bool { return k < 0 || int(k) >= n }):
		return errors.New("a row of the program holds a column that does not exist")
	}
	for _, numbers := range [][]float64{{p.Offset}, p.Cost, p.Lower, p.Upper, p.RowLower, p.RowUpper, p.Value} {
		if slices.ContainsFunc(numbers, math.IsNaN) {
			return errors.New("the program holds a NaN")
		}
	}
	return nil
}
