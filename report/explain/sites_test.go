package explain_test

import (
	"math"
	"slices"
	"testing"

	"uflh"
	"uflh/eval"
	"uflh/instance"
	"uflh/internal/testkit"
	"uflh/report/explain"
)

// feasiblePlans returns every feasible plan of a small instance.
func feasiblePlans(in *instance.Instance) (plans []*eval.Plan) {
	for open := range testkit.Subsets(in.Sites()) {
		if plan, err := eval.Recount(in, open); err == nil {
			plans = append(plans, plan)
		}
	}
	return plans
}

// flipped recounts a plan with the sites opened or closed; nil if that is infeasible.
func flipped(in *instance.Instance, plan *eval.Plan, sites ...int) *eval.Plan {
	open := slices.Clone(plan.Open)
	for _, i := range sites {
		if at := slices.Index(open, i); at >= 0 {
			open = slices.Delete(open, at, at+1)
		} else {
			open = append(open, i)
		}
	}
	changed, _ := eval.Recount(in, open)
	return changed
}

var exactCosts = testkit.Shape{MaxSites: 6, Costs: []testkit.Costs{testkit.SmallIntegers, testkit.Integers}}

func TestSitesAgreeWithRecounts(t *testing.T) {
	for seed := range uint64(400) {
		in := testkit.Random(seed, exactCosts)
		for _, plan := range feasiblePlans(in) {
			sites := explain.Sites(in, plan)
			for i, site := range sites {
				changed := flipped(in, plan, i)
				if site.Allowed != (changed != nil) || changed != nil && site.Change != changed.Cost-plan.Cost {
					t.Fatalf("seed %d, plan %v, site %d: %+v, but the recount is %+v", seed, plan.Open, i, site, changed)
				}
				if serving := map[bool]*eval.Plan{true: plan, false: changed}[site.Open]; serving != nil {
					if own := slices.DeleteFunc(slices.Clone(serving.Assignment), func(k int) bool { return k != i }); len(own) != site.Customers {
						t.Fatalf("seed %d, plan %v: site %d has %d customers, not %d", seed, plan.Open, i, len(own), site.Customers)
					}
				}
				best := math.Inf(1)
				for other := range sites {
					if swapped := flipped(in, plan, i, other); swapped != nil && sites[other].Open != site.Open {
						best = min(best, swapped.Cost-plan.Cost)
					}
				}
				if swap := site.Swap; (swap == nil) != math.IsInf(best, 1) ||
					swap != nil && (swap.Change != best || flipped(in, plan, i, swap.With).Cost-plan.Cost != best) {
					t.Fatalf("seed %d, plan %v, site %d: the swap is %+v, but the best changes the cost by %v", seed, plan.Open, i, swap, best)
				}
			}
		}
	}
}

// classicalCost is a plan's cost with each customer at its cheapest open site.
func classicalCost(in *instance.Instance, plan *eval.Plan) float64 {
	total := plan.FixedCost + plan.UnservedCost
	for j, chosen := range plan.Assignment {
		sites, costs := in.List(j)
		least := math.Inf(1)
		for k, i := range sites {
			if slices.Contains(plan.Open, int(i)) {
				least = min(least, costs[k])
			}
		}
		if chosen != eval.Unserved {
			total += least
		}
	}
	return total
}

func TestPriceAgreesWithBruteForce(t *testing.T) {
	dearer := 0
	for seed := range uint64(300) {
		in := testkit.Random(seed, exactCosts)
		plans := feasiblePlans(in)
		if len(plans) == 0 {
			continue
		}
		best, promised := plans[0], math.Inf(1)
		for _, plan := range plans {
			if promised = min(promised, classicalCost(in, plan)); plan.Cost < best.Cost {
				best = plan
			}
		}
		price, err := explain.PriceOfIgnoring(t.Context(), in, best, uflh.Options{Threads: 1})
		if err != nil {
			t.Fatal(err)
		}
		recounted := testkit.Must(eval.Recount(in, price.Promised.Open))
		if price.Proved == price.Classical || price.Promised.Cost != promised || classicalCost(in, recounted) != promised ||
			price.Real.Cost != recounted.Cost || price.Extra != recounted.Cost-best.Cost {
			t.Fatalf("seed %d: got %+v; the classical optimum is %v", seed, price, promised)
		}
		if price.Extra > 0 {
			dearer++
		}
	}
	if dearer == 0 {
		t.Error("ignoring preferences never cost anything")
	}
}
