package vns_test

import (
	"context"
	"fmt"

	"uflh/heuristics"
	"uflh/instance"
	"uflh/vns"
)

func ExampleSearch() {
	ctx := context.Background()
	in, _ := instance.PaperRecipe(12, 20, 1).Generate(ctx)
	result, _ := vns.Search(ctx, in, heuristics.Settings{Threads: 1, Iterations: 200})
	fmt.Println(result.Plan.Open, result.Plan.Cost, result.StopReason)
	// Output: [0 4] 70340 iterations
}
