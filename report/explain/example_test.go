package explain_test

import (
	"context"
	"fmt"
	"log"

	"uflh"
	"uflh/formats"
	"uflh/report/explain"
)

func ExamplePriceOfIgnoring() {
	ctx := context.Background()
	input, err := formats.ReadFile(ctx, "../../examples/small.uflp", formats.Options{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := uflh.Solve(ctx, input.Instance, uflh.Options{})
	if err != nil {
		log.Fatal(err)
	}
	price, err := explain.PriceOfIgnoring(ctx, input.Instance, result.Plan, uflh.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("ours:", result.Plan.Cost)
	fmt.Println("classical:", price.Promised.Cost, "promised,", price.Real.Cost, "in truth")
	// Output:
	// ours: 1265
	// classical: 1233 promised, 1320 in truth
}
