package pseudoboolean

import (
	"errors"
	"fmt"
	"slices"

	"uflh/instance"
	"uflh/internal/exactsum"
	"uflh/internal/valid"
)

// Pair is the row selection problem for a pair of matrices: find the non-empty
// set S of rows that minimises
//
//	R(S) = Constant + Σ_j max_(i∈S) a_ij + Σ_j min_(i∈S) b_ij.
type Pair struct {
	Rows     int
	A, B     [][]float64 // by column: A[j][i] is a_ij
	Constant float64
}

// Pair returns matrices with R(S) = P(z), where S holds the variables at 0
// (Theorem 6.1). A negative term −a Π z becomes a column of A with a in its
// variables' rows, and takes a from the constant. A positive term b Π z becomes a
// column of B with b in all other rows.
func (p Polynomial) Pair() (Pair, error) {
	if p.AllowAllOnes {
		return Pair{}, errors.New("a pair of matrices selects at least one row, " +
			"so it cannot allow the empty plan z = (1, …, 1)")
	}
	if err := p.check(); err != nil {
		return Pair{}, err
	}
	pair, terms := Pair{Rows: len(p.Names)}, p.merged().Terms
	if len(terms) > MaxSize/pair.Rows {
		return Pair{}, fmt.Errorf("the matrices would have %d rows and %d columns, above the limit of %d entries",
			pair.Rows, len(terms), MaxSize)
	}
	var constant exactsum.Sum
	for _, term := range terms {
		switch c := term.Coefficient; {
		case len(term.Variables) == 0:
			constant.Add(c)
		case c < 0:
			constant.Add(c)
			pair.A = append(pair.A, twoValued(pair.Rows, term.Variables, -c, 0))
		default:
			pair.B = append(pair.B, twoValued(pair.Rows, term.Variables, 0, c))
		}
	}
	pair.Constant = constant.Float()
	return pair, nil
}

func twoValued(rows int, members []int32, inside, outside float64) []float64 {
	column := slices.Repeat([]float64{outside}, rows)
	for _, i := range members {
		column[i] = inside
	}
	return column
}

// Instance returns an instance in which each plan costs R(S). A column of B is a
// customer that prefers the cheaper site, a column of A one that prefers the
// dearer, and the constant one that costs the same everywhere.
func (p Pair) Instance() (*instance.Instance, error) {
	if err := valid.Size(p.Rows, max(1, len(p.A)+len(p.B)), p.Rows); err != nil {
		return nil, err
	}
	var b instance.Builder
	sites, preferences := make([]int32, p.Rows), make([]float64, p.Rows)
	for i := range sites {
		sites[i] = int32(i)
		if err := b.AddSite(instance.Site{}); err != nil {
			return nil, err
		}
	}
	columns := slices.Concat(p.A, p.B)
	if p.Constant != 0 || len(columns) == 0 {
		columns = append(columns, slices.Repeat([]float64{p.Constant}, p.Rows))
	}
	for j, column := range columns {
		if len(column) != p.Rows {
			return nil, fmt.Errorf("a column has %d entries, but there are %d rows", len(column), p.Rows)
		}
		for i, entry := range column {
			preferences[i] = entry
			if j < len(p.A) {
				preferences[i] = -entry
			}
		}
		err := b.AdoptCustomer(instance.Customer{}, slices.Clone(sites), slices.Clone(column), preferences)
		if err != nil {
			return nil, err
		}
	}
	return b.Build()
}
