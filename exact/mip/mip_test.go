package mip_test

import (
	"fmt"
	"math"

	"uflh/exact/mip"
)

func Example() {
	// Minimise 3a + 2b with a + b ≥ 1.
	var p mip.Program
	a, b := p.AddColumn(3, 0, 1, true), p.AddColumn(2, 0, 1, true)
	p.AddTerm(1, a)
	p.AddTerm(1, b)
	p.EndRow(1, math.Inf(1))
	fmt.Println(p.Objective([]float64{0, 1}))
	// Output: 2
}
