package uflh

import (
	"context"
	"math"
	"slices"
	"testing"

	"uflh/eval"
	"uflh/heuristics"
	"uflh/instance"
	"uflh/internal/scale"
	"uflh/internal/testkit"
	"uflh/run"
)

// eachMethod runs a test on every search. The strong ones must find small optima.
func eachMethod(t *testing.T, test func(t *testing.T, search heuristics.Method, strong bool)) {
	t.Run("greedy", func(t *testing.T) { test(t, heuristics.Greedy, false) })
	t.Run("descent", func(t *testing.T) { test(t, heuristics.Descent, false) })
	for _, method := range []Method{VNS, Tabu, Both} {
		search := func(ctx context.Context, in *instance.Instance, settings heuristics.Settings) (heuristics.Result, error) {
			improvers := method.improvers()
			return heuristics.NewExplorer(in, improvers[0], improvers[1:]...).Search(ctx, settings)
		}
		t.Run(string(method), func(t *testing.T) { test(t, search, true) })
	}
}

func paperInstance(sites, customers int) *instance.Instance {
	return testkit.Must(instance.PaperRecipe(sites, customers, 1).Generate(context.Background()))
}

func TestMethodsHonourEveryVariant(t *testing.T) {
	eachMethod(t, func(t *testing.T, search heuristics.Method, strong bool) {
		for seed := range uint64(250) {
			in := testkit.Random(seed, testkit.Shape{Rules: seed%5 > 2})
			all, settings := testkit.BruteForce(in), heuristics.Settings{Seed: seed, Threads: 1 + int(seed%2), Iterations: 400}
			if seed%3 == 0 && all.Any != nil {
				settings.Start = all.Any.Open
			}
			r := testkit.Must(search(context.Background(), in, settings))
			rounding := float64(in.Sites()+in.Customers()) * scale.Of(in).Largest * 0x1p-40
			switch {
			case all.Best == nil:
				if r.Plan != nil || r.Status != run.Infeasible && r.Status != run.Unknown {
					t.Fatalf("seed %d is infeasible, but the status is %s", seed, r.Status)
				}
			case r.Plan == nil:
				if strong || r.Status != run.Unknown {
					t.Fatalf("seed %d is feasible, but the status is %s", seed, r.Status)
				}
			case r.Status != run.Feasible || r.Plan.Cost != testkit.Must(eval.Recount(in, r.Plan.Open)).Cost:
				t.Fatalf("seed %d: status %s at a cost of %v", seed, r.Status, r.Plan.Cost)
			case settings.Start != nil && r.Plan.Cost > all.Any.Cost:
				t.Fatalf("seed %d: %v is worse than the start's %v", seed, r.Plan.Cost, all.Any.Cost)
			case strong && r.Plan.Cost > all.Best.Cost+rounding:
				t.Fatalf("seed %d: found %v, but the optimum is %v", seed, r.Plan.Cost, all.Best.Cost)
			}
		}
	})
}

func TestASeedReplays(t *testing.T) {
	in := paperInstance(150, 100)
	eachMethod(t, func(t *testing.T, search heuristics.Method, _ bool) {
		for _, settings := range []heuristics.Settings{{Seed: 7, Threads: 3, Iterations: 15}, {Seed: 7, Threads: 2, Patience: 300_000}} {
			first, again := testkit.Must(search(context.Background(), in, settings)), testkit.Must(search(context.Background(), in, settings))
			if !slices.Equal(first.Plan.Open, again.Plan.Open) || first.Iterations != again.Iterations {
				t.Errorf("%v after %d iterations, then %v after %d", first.Plan.Open, first.Iterations, again.Plan.Open, again.Iterations)
			}
		}
	})
}

func TestMethodsSayWhyTheyStopped(t *testing.T) {
	in := paperInstance(20, 20)
	cancelled, cancel := context.WithCancel(context.Background())
	cancel()
	eachMethod(t, func(t *testing.T, search heuristics.Method, strong bool) {
		for _, c := range []struct {
			ctx      context.Context
			settings heuristics.Settings
			want     run.StopReason
		}{
			{context.Background(), heuristics.Settings{Patience: 10_000}, run.Converged},
			{context.Background(), heuristics.Settings{Target: new(math.MaxFloat64)}, run.TargetReached},
			{cancelled, heuristics.Settings{}, run.Interrupted},
			{context.Background(), heuristics.Settings{TimeLimit: 1}, run.TimeLimit},
		} {
			if r := testkit.Must(search(c.ctx, in, c.settings)); r.StopReason != c.want || r.Plan == nil {
				t.Errorf("stopped for %q with plan %v, want %q", r.StopReason, r.Plan, c.want)
			}
		}
		r := testkit.Must(search(context.Background(), in, heuristics.Settings{Threads: 2, Iterations: 9}))
		if strong && (r.StopReason != run.IterationLimit || r.Iterations != 18) {
			t.Errorf("stopped for %q after %d iterations, want 9 on each of 2 threads", r.StopReason, r.Iterations)
		}
	})
}

// The instance has so many sites that a scan sees only a window of the swaps.
func TestDescentEndsAtALocalOptimum(t *testing.T) {
	recipe := instance.PaperRecipe(1500, 400, 1)
	recipe.Nearest, recipe.FixedCostScale = 10, 0.02
	in := testkit.Must(recipe.Generate(context.Background()))
	r := testkit.Must(heuristics.Descent(context.Background(), in, heuristics.Settings{Threads: 1, Iterations: 1}))
	if len(r.Plan.Open) < 100 {
		t.Fatalf("only %d sites are open", len(r.Plan.Open))
	}
	tables := testkit.Must(eval.NewGrid(context.Background(), in)).NewTables(r.Plan.Open)
	for _, a := range append([]int{eval.None}, r.Plan.Open...) {
		for i := eval.None; i < in.Sites(); i++ {
			if move := (eval.Move{Close: a, Open: i}); a != i && (i == eval.None || !tables.IsOpen(i)) && tables.Price(move) < 0 {
				moved := slices.DeleteFunc(append([]int{i}, r.Plan.Open...), func(k int) bool { return k == a || k == eval.None })
				if _, err := eval.Recount(in, moved); err == nil { // or else it strands a customer
					t.Fatalf("%+v still saves %d ticks", move, -tables.Price(move))
				}
			}
		}
	}
}
