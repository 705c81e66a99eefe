package highs_test

import (
	"context"
	"fmt"
	"math"

	"uflh/exact/highs"
	"uflh/exact/mip"
)

// Minimise 3a + 2b with a + b ≥ 1. The example prints only if something is wrong.
func Example() {
	if _, err := highs.Load(); err != nil {
		return // the error says how to install HiGHS
	}
	var p mip.Program
	p.AddTerm(1, p.AddColumn(3, 0, 1, true))
	p.AddTerm(1, p.AddColumn(2, 0, 1, true))
	p.EndRow(1, math.Inf(1))

	result, err := highs.Solve(context.Background(), &p, highs.Settings{})
	if err != nil || result.Status != highs.Optimal || p.Objective(result.Values) != 2 {
		fmt.Println(result, err)
	}
	// Output:
}
