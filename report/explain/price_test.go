package explain

import (
	"math"
	"slices"
	"testing"

	"uflh"
	"uflh/eval"
	"uflh/instance"
	"uflh/internal/rulename"
	"uflh/internal/testkit"
	"uflh/internal/trim"
	"uflh/run"
)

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
	for seed := range uint64(150) {
		in := testkit.Random(seed, exactCosts)
		plans := feasiblePlans(in)
		if len(plans) == 0 {
			continue
		}
		best, promised := plans[0], math.Inf(1)
		for _, plan := range plans {
			promised = min(promised, classicalCost(in, plan))
			if plan.Cost < best.Cost {
				best = plan
			}
		}
		price, err := PriceOfIgnoring(t.Context(), in, best, uflh.Options{Threads: 1})
		if err != nil {
			t.Fatal(err)
		}
		recounted := testkit.Must(eval.Recount(in, price.Promised.Open))
		if price.Proved == price.Classical || price.Promised.Cost != promised ||
			classicalCost(in, recounted) != promised || price.Real.Cost != recounted.Cost ||
			price.Extra != recounted.Cost-best.Cost {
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

func TestPriceSaysWhereTheClassicalPlanBreaksARule(t *testing.T) {
	t.Parallel()
	broken := 0
	for seed := range uint64(300) {
		in := testkit.Random(seed, underRules)
		best := testkit.BruteForce(in).Best
		if best == nil || trim.PrefersCheaper(in) {
			continue
		}
		price, err := PriceOfIgnoring(t.Context(), in, best, uflh.Options{Threads: 1})
		classical := feasiblePlans(testkit.Must(in.WithTaste(t.Context(), instance.Taste{}, 0)))
		if (err != nil) != (classical == nil) {
			t.Fatalf("seed %d: error %v, with %d classical plans", seed, err, len(classical))
		} else if err != nil {
			continue
		}
		recounted, err := eval.Recount(in, price.Promised.Open)
		if (err != nil) != (price.Broken != nil) || err == nil && recounted.Cost != price.Real.Cost {
			t.Fatalf("seed %d: got %+v, but the recount is %+v, %v", seed, price, recounted, err)
		}
		broken += len(price.Broken)
	}
	if broken == 0 {
		t.Error("no classical plan broke a rule")
	}
}

func TestRulesBindWhereBruteForceGainsWithoutThem(t *testing.T) {
	t.Parallel()
	seen := map[bool]int{}
	for seed := range uint64(120) {
		in := testkit.Random(seed, underRules)
		best := uflh.Result{Plan: testkit.BruteForce(in).Best, Status: run.Optimal}
		if best.Plan == nil {
			continue
		}
		report := reportOf(in, best.Plan)
		report.Result, report.Relaxed = best, WithoutEachRule(t.Context(), in, best, uflh.Options{Threads: 1})
		rows := newScene(report).newConditions(false).Rules
		stated := []string{rulename.MinOpen(1)}
		for k, rule := range statedRules(in, best.Plan) {
			stated = append(stated, rule.names...)
			without := testkit.BruteForce(testkit.Must(in.With(instance.Rules{Drop: rule.names}))).Best
			if without != nil && rows[k].Binds != (without.Cost < best.Plan.Cost) {
				t.Fatalf("seed %d: %+v, but %v becomes %v without it", seed, rows[k], best.Plan.Cost, without.Cost)
			}
			seen[rows[k].Binds]++
		}
		if slices.Contains(in.RuleNames(), rulename.MinOpen(1)) {
			without := testkit.BruteForce(testkit.Must(in.With(instance.Rules{Drop: stated[:1]}))).Best
			if without.Cost < best.Plan.Cost && !slices.Contains(stated[1:], rulename.MinOpen(1)) {
				t.Fatalf("seed %d: opening nothing is cheaper, and the page does not say why that is no plan", seed)
			}
		}
		for _, name := range in.RuleNames() {
			if !slices.Contains(stated, name) {
				t.Fatalf("seed %d: the page leaves out the rule %q", seed, name)
			}
		}
	}
	if seen[true] == 0 || seen[false] == 0 {
		t.Errorf("rules that bind, and that do not: %v", seen)
	}
}
