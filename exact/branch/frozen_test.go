package branch

import (
	"cmp"
	"fmt"
	"slices"
	"sync"
	"testing"

	"uflh/eval"
	"uflh/exact/branch/internal/tree"
	"uflh/instance"
	"uflh/internal/testkit"
)

// undominated reports whether every open site has a customer. A plan with an idle site
// is no cheaper than the one without it, and need not be visited.
func undominated(plan *eval.Plan) bool {
	return !slices.ContainsFunc(plan.Open, func(i int) bool { return !slices.Contains(plan.Assignment, i) })
}

// A solve that finds the optimum early hides any fault that prunes a little too much.
// Here the incumbent stays at the 40th-best plan, and all better ones must turn up.
func TestEveryPlanBelowAFrozenIncumbentReachesALeaf(t *testing.T) {
	required := 0
	for seed := range uint64(60) {
		recipe := instance.PaperRecipe(10, 14, seed)
		recipe.FixedCostScale = 0.3
		if seed%3 == 0 {
			recipe.Taste.Noise = 0
		}
		in := testkit.Must(testkit.Must(recipe.Generate(t.Context())).With([]instance.Rules{{}, {MaxOpen: new(3)}}[seed%2]))
		var plans []*eval.Plan
		for open := range testkit.Subsets(in.Sites()) {
			if plan, err := eval.Recount(in, open); err == nil {
				plans = append(plans, plan)
			}
		}
		slices.SortFunc(plans, func(a, b *eval.Plan) int { return cmp.Compare(a.Cost, b.Cost) })

		var reached sync.Map
		tuning := tree.Usual()
		tuning.Head = int32(seed % 5)
		tuning.Divert = func(open []int) { reached.Store(fmt.Sprint(slices.Sorted(slices.Values(open))), true) }
		gap := 0.01 * float64(seed%4/3)
		testkit.Must(try(t.Context(), in, trial{Threads: 1 + int(seed%7)/5, Start: plans[39].Open, Gap: gap, tuning: &tuning}))
		for _, plan := range plans {
			if plan.Cost >= plans[39].Cost*(1-gap) || !undominated(plan) {
				continue
			}
			required++
			if _, ok := reached.Load(fmt.Sprint(plan.Open)); !ok {
				t.Fatalf("seed %d: %v costs %v, below the incumbent's %v, and was never reached", seed, plan.Open, plan.Cost, plans[39].Cost)
			}
		}
	}
	if required < 1000 {
		t.Errorf("only %d plans were required", required)
	}
}
