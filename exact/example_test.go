package exact_test

import (
	"context"
	"fmt"

	"uflh/exact"
	"uflh/instance"
)

func ExampleSolve() {
	ctx := context.Background()
	in, _ := instance.PaperRecipe(12, 20, 1).Generate(ctx)
	result, _ := exact.Solve(ctx, in, exact.Settings{Start: []int{0}})
	fmt.Println(result.Status, result.Plan.Open, result.Plan.Cost)
	// Output: optimal [0 4] 70340
}
