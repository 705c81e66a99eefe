package restate

import (
	"math"
	"testing"

	"uflh/eval"
	"uflh/instance"
	"uflh/internal/testkit"
)

// Every plan's restated cost, taken as a bound, is one on its true cost, and
// proves the plan only if no other is cheaper. No rule is dropped on the way.
func TestRestatedCostsBoundTrueCosts(t *testing.T) {
	for seed := range uint64(600) {
		in := testkit.Random(seed, testkit.Shape{MaxSites: 6, Rules: seed%5 > 1})
		all := testkit.BruteForce(in)
		if all.Best == nil {
			continue
		}
		known := []float64{math.Inf(1), all.Any.Cost, all.Best.Cost}[seed%3]
		p := testkit.Must(New(t.Context(), in, BaseOf(in), known, seed%2 == 0))
		optimum := testkit.BruteForce(p.Instance).Best.Cost
		for open := range testkit.Subsets(in.Sites()) {
			plan, err := eval.Recount(in, open)
			restated, errRestated := eval.Recount(p.Instance, open)
			if (err == nil) != (errRestated == nil) {
				t.Fatalf("seed %d: plan %v: %v, but restated %v", seed, open, err, errRestated)
			}
			if err != nil {
				continue
			}
			if bound := p.Bound(restated.Cost); bound > plan.Cost {
				t.Fatalf("seed %d: plan %v costs %v, below its bound %v", seed, open, plan.Cost, bound)
			}
			if p.Judge(optimum, open) == Proved && plan.Cost > all.Best.Cost+1e-15*(p.base.size+math.Abs(plan.Cost)) {
				t.Fatalf("seed %d: %v is proved, but %v is cheaper", seed, plan.Cost, all.Best.Cost)
			}
		}
	}
}

func TestWhichCostsAllowAProof(t *testing.T) {
	none := math.Inf(1)
	for _, c := range []struct {
		name  string
		costs []float64 // of one customer; the first is the cheapest
		known float64
		whole bool
	}{
		{"integers", []float64{3, 4, 90_000_000}, none, true},
		{"too many units", []float64{3, 4, 200_000_000}, none, false},
		{"a hopeless cost", []float64{3, 4, 1e12}, 4, true},
		{"a large unit", []float64{1e12, 3e12, 8e12}, none, true},
		{"a large base", []float64{1e12, 1e12 + 1, 1e12 + 5}, none, true},
		{"cents", []float64{0.1, 0.29, 1234.56}, none, true},
		{"near ties", []float64{1, 1.000000001, 2}, none, false},
		{"thirds", []float64{1.0 / 3, 2.0 / 3, 5}, none, false},
	} {
		var b instance.Builder
		var list []instance.Choice
		for i, cost := range c.costs {
			list = append(list, instance.Choice{Site: i, Cost: cost})
			testkit.Must(0, b.AddSite(instance.Site{}))
		}
		testkit.Must(0, b.AddCustomer(instance.Customer{}, list))
		in := testkit.Must(b.Build())
		p := testkit.Must(New(t.Context(), in, BaseOf(in), c.known, false))
		if got := p.Judge(1e-7, []int{0}); (got == Proved) != c.whole {
			t.Errorf("%s: verdict %v on the best plan", c.name, got)
		}
		if p.Judge(1e-7, []int{1}) != Open || p.Judge(100, []int{0}) != Contradicted {
			t.Errorf("%s: a dearer plan is not open, or a wrong bound is believed", c.name)
		}
	}
}
