package heuristics_test

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"uflh/eval"
	"uflh/heuristics"
	"uflh/instance"
	"uflh/internal/scale"
	"uflh/internal/testkit"
	"uflh/run"
	"uflh/tabu"
	"uflh/vns"
)

func explorer(in *instance.Instance) *heuristics.Explorer {
	return heuristics.NewExplorer(in, tabu.Improve, vns.Improve)
}

// rounding is the most that ticks can change a plan's cost by.
func rounding(in *instance.Instance) float64 {
	return float64(in.Sites()+in.Customers()) * scale.Of(in).Largest * 0x1p-29
}

func checkBelief(t *testing.T, seed uint64, in *instance.Instance, e *heuristics.Explorer) {
	t.Helper()
	if open, cost, ok := e.Believed(); ok {
		if plan, err := eval.Recount(in, open); err != nil || math.Abs(plan.Cost-cost) > rounding(in) {
			t.Fatalf("seed %d: %v is taken to cost %v, but the recount is %+v, error %v", seed, open, cost, plan, err)
		}
	}
}

// Lists end at the first or second open site.
func TestTruncatedListsLeadToTheOptimum(t *testing.T) {
	for seed := range uint64(600) {
		in := testkit.Random(seed, testkit.Shape{MaxSites: 10, Rules: seed%7 > 2})
		all, settings := testkit.BruteForce(in), heuristics.Settings{Seed: seed, Threads: 1 + int(seed%2),
			Iterations: 3000}
		if all.Best != nil {
			settings.Target, settings.Iterations = new(all.Best.Cost+rounding(in)), 30_000
		}
		if seed%5 == 0 && all.Any != nil {
			settings.Start = all.Any.Open
		}
		e := explorer(in).Narrow(1+int(seed/2%2), seed/4%3 == 0, 1+int(seed/12%2))
		switch r := testkit.Must(e.Search(t.Context(), settings)); {
		case all.Best == nil && r.Plan != nil:
			t.Errorf("seed %d is infeasible, but has the plan %v", seed, r.Plan.Open)
		case all.Best != nil && r.StopReason != run.TargetReached:
			t.Fatalf("seed %d: found %+v, but the optimum is %+v", seed, r.Plan, all.Best)
		case all.Best != nil:
			checkBelief(t, seed, in, e)
		}
	}
}

func TestGuidedFollowsTheRelaxation(t *testing.T) {
	for seed := range uint64(400) {
		in := testkit.Random(seed, testkit.Shape{MaxSites: 10, Rules: seed%7 > 2})
		all, random, e := testkit.BruteForce(in), rand.New(rand.NewPCG(seed, 1)), explorer(in)
		if all.Best == nil {
			continue
		}
		if seed%2 == 0 {
			e.Narrow(2, seed%4 == 0, 1)
		}
		relaxedY, best := make([]float32, in.Sites()), all.Any.Open
		for i := range relaxedY {
			if relaxedY[i] = -float32(random.IntN(2)); slices.Contains(all.Best.Open, i) {
				relaxedY[i] = 1
			}
		}
		if seed%3 == 0 {
			best = nil
		}
		for calls, cost := 0, math.Inf(1); calls < 12 && cost > all.Best.Cost+rounding(in); calls++ {
			if open := e.Guided(t.Context(), best, relaxedY, 2); open != nil {
				best, cost = open, testkit.Must(eval.Recount(in, open)).Cost
			}
			checkBelief(t, seed, in, e)
		}
		if plan, err := eval.Recount(in, best); err != nil || plan.Cost > all.Best.Cost+rounding(in) {
			t.Fatalf("seed %d: found %+v, error %v, but the optimum is %+v", seed, plan, err, all.Best)
		}
	}
}

func region(sites, customers int, seed uint64) *instance.Instance {
	return testkit.Must(instance.UsualRegion(sites, customers, seed).Generate(context.Background()))
}

func TestGuidedLeavesOutSitesOfNegativeY(t *testing.T) {
	in := region(300, 1000, 1)
	relaxedY := slices.Repeat([]float32{-1, 0.1, 0}, 100)
	open := explorer(in).Guided(t.Context(), []int{1}, relaxedY, 2)
	if len(open) < 10 || slices.ContainsFunc(open, func(i int) bool { return relaxedY[i] < 0 }) {
		t.Errorf("it opens %v", open)
	}
}

func TestAMapHasTrueCostsUnderEveryRule(t *testing.T) {
	for seed, rules := range []instance.Rules{
		{}, {MaxOpen: new(3)}, {MinOpen: new(50)}, {ForceOpen: []int{0, 1, 2}, ForceClosed: []int{3, 4, 5}},
		{UnservedCost: new(400.0)},
	} {
		in := testkit.Must(region(85, 3200, uint64(seed)).With(rules))
		e, settings := explorer(in), heuristics.Settings{Threads: 2, Iterations: 30}
		found, again := testkit.Must(e.Search(t.Context(), settings)),
			testkit.Must(explorer(in).Search(t.Context(), settings))
		checkBelief(t, uint64(seed), in, e)
		if !slices.Equal(found.Plan.Open, again.Plan.Open) {
			t.Errorf("rules %d: %v, and then %v", seed, found.Plan.Open, again.Plan.Open)
		}
		whole := testkit.Must(heuristics.Descent(t.Context(), in, heuristics.Settings{Threads: 1, Iterations: 1}))
		if found.Plan.Cost > 1.01*whole.Plan.Cost {
			t.Errorf("rules %d: %v, but a descent on whole lists finds %v", seed, found.Plan.Cost, whole.Plan.Cost)
		}
	}
}

func TestPlainMethodsTakeAMapTooLargeToListWhole(t *testing.T) {
	in, settings := region(5000, 7000, 1), heuristics.Settings{Threads: 1, Iterations: 1}
	greedy := testkit.Must(heuristics.Greedy(t.Context(), in, settings)).Plan
	settings.Start = greedy.Open
	descended := testkit.Must(heuristics.Descent(t.Context(), in, settings)).Plan
	if len(greedy.Open) > in.Sites()/2 || descended.Cost >= greedy.Cost {
		t.Errorf("greedy opens %d sites for %v, and a descent from there finds %v", len(greedy.Open), greedy.Cost,
			descended.Cost)
	}
}
