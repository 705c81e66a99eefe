package sweep_test

import (
	"context"
	"fmt"
	"log"

	"uflh/formats"
	"uflh/sweep"
)

func ExampleSolve() {
	ctx := context.Background()
	input, err := formats.ReadFile(ctx, "../examples/small.uflp", formats.Options{})
	if err != nil {
		log.Fatal(err)
	}
	rows, err := sweep.Solve(ctx, input.Instance, sweep.Options{From: 1, To: 3})
	if err != nil {
		log.Fatal(err)
	}
	for _, row := range rows {
		fmt.Println(row.Count, row.Status, row.Plan.Cost)
	}
	// Output:
	// 1 optimal 1265
	// 2 optimal 1303
	// 3 optimal 1344
}
