package branch_test

import (
	"context"
	"fmt"

	"uflh/exact/branch"
	"uflh/instance"
)

func Example() {
	ctx := context.Background()
	in, _ := instance.DualityGap(4) // every plan costs 1, and the LP bound is 1/4
	bound, _ := branch.RootBound(ctx, in)
	result, _ := branch.Solve(ctx, in, branch.Settings{})
	fmt.Printf("LP bound %.3f, %s cost %v\n", bound, result.Status, result.Plan.Cost)
	// Output: LP bound 0.250, optimal cost 1
}
