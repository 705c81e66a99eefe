package heuristics_test

import (
	"context"
	"fmt"

	"uflh/eval"
	"uflh/heuristics"
	"uflh/instance"
)

// A search of one's own needs only its inner loop.
func ExampleRestart() {
	randomSwaps := func(w *heuristics.Walker) {
		for tries := 0; tries < 20 && w.Next(); tries++ {
			if move := (eval.Move{Close: w.RandomSite(true), Open: w.RandomSite(false)}); w.Allows(move) {
				w.Apply(move)
				w.Descend()
			}
		}
	}
	ctx := context.Background()
	in, _ := instance.PaperRecipe(12, 20, 1).Generate(ctx)
	result, _ := heuristics.Restart(ctx, in, heuristics.Settings{Threads: 1, Iterations: 200}, randomSwaps)
	fmt.Println(result.Plan.Open, result.Plan.Cost)
	// Output: [0 4] 70340
}
