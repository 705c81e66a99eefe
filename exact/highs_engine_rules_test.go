package exact

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"uflh/exact/model"
	"uflh/instance"
	"uflh/internal/testkit"
)

// Limits lie exactly at the sums of one plan, or one last digit short of them, with up to 15 digits.
// HiGHS alone may then fail to prove, but what it does prove must be true.
func TestHiGHSTolerancesDecideNoRule(t *testing.T) {
	proved := 0
	for seed := range highsSeeds(t, "UFLH_HIGHS_SOAK_SMALL", 100) {
		in := tightlyRuled(seed)
		if in.Obstacle() != "" {
			continue
		}
		all, kinds := testkit.BruteForce(in), kindsFor(in)
		kind := kinds[int(seed)%len(kinds)]
		result := highsAlone(t.Context(), t, in, nil, Settings{Model: string(kind), Seed: seed})
		if result.StopReason != tooCoarse {
			proved++
			if fault := faultOf(result, all.Best); fault != "" {
				t.Errorf("seed %d, model %s: %s", seed, kind, fault)
			}
		}
		if all.Best != nil && max(result.LowerBound, result.RootBound) > all.Best.Cost {
			t.Errorf("seed %d, model %s: bounds %v and %v, above %v", seed, kind, result.LowerBound, result.RootBound, all.Best.Cost)
		}
	}
	if proved == 0 {
		t.Error("HiGHS proved nothing")
	}
}

// tightlyRuled sets a linear rule and loads around the optimum that an instance has without them.
func tightlyRuled(seed uint64) *instance.Instance {
	random := rand.New(rand.NewPCG(seed, 1))
	base := testkit.Random(seed, testkit.Shape{MinSites: 4, Plain: true, Costs: []testkit.Costs{testkit.Integers}})
	best, perOne := testkit.BruteForce(base).Best, math.Pow10(random.IntN(13))
	draw := func() float64 { return float64(random.Int64N(int64(math.Pow10(1 + random.IntN(14))))) }
	short := func() float64 { return float64(random.IntN(4) / 3) }

	demands, loads := make([]float64, base.Customers()), make([]float64, base.Sites())
	for j, i := range best.Assignment {
		demands[j] = draw()
		loads[i] += demands[j]
	}
	var b instance.Builder
	for i, load := range loads {
		site := base.Site(i)
		if load > 0 && random.IntN(2) == 0 {
			site.Capacity = new((load - short()) / perOne)
		}
		if random.IntN(3) == 0 {
			site.MinLoad = (load + short()) / perOne
		}
		testkit.Check(b.AddSite(site))
	}
	for j, demand := range demands {
		var list []instance.Choice
		for site, cost := range base.Choices(j) {
			list = append(list, instance.Choice{Site: int(site), Cost: cost})
		}
		testkit.Check(b.AddCustomer(instance.Customer{Demand: new(demand / perOne)}, list))
	}
	rule, sum := instance.LinearRule{Sites: random.Perm(base.Sites())}, 0.0
	for _, i := range rule.Sites {
		amount := draw() * float64(1-2*random.IntN(2))
		rule.Amounts = append(rule.Amounts, amount/perOne)
		if slices.Contains(best.Open, i) {
			sum += amount
		}
	}
	rule.Max = new((sum - short()) / perOne)
	if random.IntN(2) == 0 {
		rule.Min = new(sum / perOne)
	}
	return testkit.Must(testkit.Must(b.Build()).With(instance.Rules{Linear: []instance.LinearRule{rule}}))
}

func TestTheCompactModelHasModel2sBound(t *testing.T) {
	for seed := range highsSeeds(t, "UFLH_HIGHS_SOAK_SMALL", 120) {
		in := testkit.Random(seed, testkit.Shape{MinSites: 4, Rules: seed%3 > 0})
		two := testkit.Must(LPBound(t.Context(), in, model.Two))
		compact := testkit.Must(LPBound(t.Context(), in, model.Compact))
		if compact != two && !(math.Abs(compact-two) <= 1e-8*max(math.Abs(two), 1e-3*dearest(in))) {
			t.Errorf("seed %d: %v, but model 2 gives %v", seed, compact, two)
		}
	}
}
