package trim_test

import (
	"math"
	"slices"
	"testing"

	"uflh/eval"
	"uflh/instance"
	"uflh/internal/exactsum"
	"uflh/internal/testkit"
	"uflh/internal/trim"
)

// costOn recounts a plan on the lists. It is +Inf where they rule the plan out.
func costOn(in *instance.Instance, ends []trim.End, open []int) float64 {
	var total exactsum.Sum
	for _, i := range open {
		total.Add(in.Site(i).FixedCost)
	}
	for j := range in.Customers() {
		sites, costs := in.List(j)
		cost := ends[j].Fallback
		if k := slices.IndexFunc(sites[:ends[j].Length], func(i int32) bool { return slices.Contains(open, int(i)) }); k >= 0 {
			cost = costs[k]
		}
		if math.IsInf(cost, 1) {
			return cost
		}
		total.Add(cost)
	}
	return total.Float()
}

func TestSafeKeepsTrueCostsAndAnOptimum(t *testing.T) {
	var shortened [2]int // other instances, and classical ones
	for seed := range uint64(1000) {
		in := testkit.Random(seed, testkit.Shape{MaxSites: 6})
		safe, whole := trim.Safe(in), trim.None(in)
		optimum, kept := math.Inf(1), math.Inf(1)
		for open := range testkit.Subsets(in.Sites()) {
			plan, err := eval.Recount(in, open)
			if err != nil {
				if len(open) >= testkit.MinOpen(in) && math.IsInf(costOn(in, whole, open), 1) && !math.IsInf(costOn(in, safe, open), 1) {
					t.Fatalf("seed %d: %v strands a customer, but not on the trimmed lists", seed, open)
				}
				continue
			}
			cost := costOn(in, safe, open)
			if cost != plan.Cost && !math.IsInf(cost, 1) || costOn(in, whole, open) != plan.Cost {
				t.Fatalf("seed %d: %v costs %v, but %v trimmed and %v whole", seed, open, plan.Cost, cost, costOn(in, whole, open))
			}
			optimum, kept = min(optimum, plan.Cost), min(kept, cost)
		}
		if kept != optimum {
			t.Fatalf("seed %d: the optimum is %v, but %v on the trimmed lists", seed, optimum, kept)
		}
		switch {
		case slices.EqualFunc(safe, whole, func(a, b trim.End) bool { return a.Length == b.Length }):
		case trim.Classical(in):
			shortened[1]++
		default:
			shortened[0]++
		}
	}
	if min(shortened[0], shortened[1]) < 50 {
		t.Errorf("only %v instances were shortened", shortened)
	}
}

// A customer at one end of a line of sites, whose lists are too many to store. Opening only the
// far site raises its cost wherever that is above its unserved cost.
func TestAnUnservedCostAmongComputedCostsIsNotClassical(t *testing.T) {
	for unserved, want := range map[float64]bool{50: false, 398: false, 400: true} {
		var b instance.Builder
		for i := range 400 {
			testkit.Check(b.AddSite(instance.Site{Location: &instance.Point{X: float64(i)}}))
		}
		testkit.Check(b.SetGeometry(instance.Geometry{}))
		for range 300 {
			testkit.Check(b.AddLocatedCustomer(instance.Customer{Location: &instance.Point{}, UnservedCost: &unserved}))
		}
		in := testkit.Must(b.Build())
		if in.StoredEntries() > 0 {
			t.Fatal("the lists are stored")
		}
		if got := trim.Classical(in); got != want {
			t.Errorf("with an unserved cost of %v, Classical is %v", unserved, got)
		}
	}
}
