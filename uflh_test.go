package uflh

import (
	"context"
	"math"
	"strings"
	"testing"

	"uflh/exact"
	"uflh/instance"
	"uflh/internal/testkit"
	"uflh/run"
)

func TestSolveAgreesWithBruteForce(t *testing.T) {
	for seed := range uint64(300) {
		in := testkit.Random(seed, testkit.Shape{})
		best := testkit.BruteForce(in).Best
		switch r := testkit.Must(Solve(context.Background(), in, Options{Seed: seed})); {
		case best == nil:
			if r.Status != run.Infeasible || r.Obstacle == "" {
				t.Fatalf("seed %d is infeasible, but the status is %s and the obstacle %q", seed, r.Status, r.Obstacle)
			}
		case r.Status != run.Optimal || r.Plan.Cost-best.Cost > 2e-15*math.Abs(best.Cost):
			t.Fatalf("seed %d: %s with %+v, want optimal at %v", seed, r.Status, r.Plan, best.Cost)
		case r.Gap != 0 || r.LowerBound != r.Plan.Cost || math.IsInf(r.RootBound, 0) || r.HeuristicCost < r.Plan.Cost:
			t.Fatalf("seed %d: the figures disagree: %+v", seed, r)
		}
	}
}

func TestProgressOnlyImproves(t *testing.T) {
	last := run.Progress{Cost: math.Inf(1), LowerBound: math.Inf(-1)}
	r := testkit.Must(Solve(context.Background(), paperInstance(35, 35), Options{Progress: func(p run.Progress) {
		if p.Cost > last.Cost || p.Improved != (p.Cost < last.Cost) || p.LowerBound < last.LowerBound || p.Elapsed < last.Elapsed {
			t.Errorf("%+v follows %+v", p, last)
		}
		last = p
	}}))
	if last.Cost != r.Plan.Cost || last.Phase != run.Proving {
		t.Errorf("the last report is %+v, but the result costs %v", last, r.Plan.Cost)
	}
}

func TestAStartSurvivesACancelledRun(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	for _, call := range []func(context.Context, *instance.Instance, Options) (Result, error){Solve, Search} {
		r := testkit.Must(call(ctx, testkit.Shops(), Options{Start: []int{0}}))
		if r.Status != run.Feasible || r.StopReason != run.Interrupted || r.Plan.Cost != 14 || r.LowerBound > 12 {
			t.Errorf("got %+v with %+v", r, r.Plan)
		}
	}
}

func TestASolveWithNoTimeStillHasABound(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	const cheapestChoices = 1 + 2
	if r := testkit.Must(Solve(ctx, testkit.Shops(), Options{})); r.Plan == nil || r.LowerBound != cheapestChoices {
		t.Errorf("got %+v", r)
	}
}

func TestBadOptionsAreRefused(t *testing.T) {
	merge := func(ctx context.Context, in *instance.Instance, options Options) (Result, error) {
		result, _, err := Merge(ctx, in, t.TempDir(), options)
		return result, err
	}
	for _, c := range []struct {
		call    func(context.Context, *instance.Instance, Options) (Result, error)
		options Options
		want    string
	}{
		{Solve, Options{Method: "annealing"}, "unknown method"},
		{Solve, Options{Engine: "cplex"}, "unknown engine"},
		{Solve, Options{Engine: exact.Builtin, Model: "3"}, "Model 2 only"},
		{Solve, Options{Gap: math.NaN()}, "gap"},
		{Solve, Options{Iterations: 5}, "for Search"},
		{Solve, Options{Cold: true, Start: []int{0}}, "no start"},
		{Solve, Options{TimeLimit: -1}, "negative"},
		{Solve, Options{Start: []int{1}}, `"Ben" must be served`},
		{Solve, Options{Cold: true, Method: Tabu}, "no method"},
		{Solve, Options{CheckpointEvery: 1}, "needs Checkpoint"},
		{Search, Options{CheckpointEvery: 1}, "for Solve or SolvePart, not Search"},
		{merge, Options{CheckpointEvery: 1}, "not Merge"},
		{merge, Options{Method: VNS}, "not Merge"},
		{Search, Options{Gap: 0.1}, "for Solve"},
		{Search, Options{Threads: -1}, "0 or more"},
		{Search, Options{Target: new(math.NaN())}, "NaN"},
	} {
		if _, err := c.call(context.Background(), testkit.Shops(), c.options); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%+v: error %v, want %q", c.options, err, c.want)
		}
	}
}

// With so few sites every plan is priced. The solves for a conflict or the worst distance stop in this way.
func TestAStoppedEnumerationKeepsThePlanThatItReported(t *testing.T) {
	free := testkit.Must(instance.PaperRecipe(8, 600, 1).Generate(t.Context()))
	for _, in := range []*instance.Instance{free, testkit.Must(free.With(instance.Rules{MaxOpen: new(1)}))} {
		ctx, stop := context.WithCancel(t.Context())
		defer stop()
		reported := math.Inf(1)
		r := testkit.Must(Solve(ctx, in, Options{Cold: true, Progress: func(p run.Progress) {
			if p.Improved {
				reported = p.Cost
				stop()
			}
		}}))
		if r.Plan == nil || r.Plan.Cost > reported {
			t.Errorf("%v was reported, but the result is %s, with a plan: %t", reported, r.Status, r.Plan != nil)
		}
	}
}

// B would be overloaded only by a customer who is too far to count, so raising its capacity would not help.
func TestAConflictDoesNotBlameALoadThatTheMaximumDistancePrevents(t *testing.T) {
	var b instance.Builder
	for _, name := range []string{"A", "B"} {
		testkit.Check(b.AddSite(instance.Site{Name: name, Capacity: new(1.0)}))
	}
	for site := range 2 {
		customer := instance.Customer{Demand: new(2.0), UnservedCost: new(1.0)}
		testkit.Check(b.AddCustomer(customer, []instance.Choice{{Site: site}}))
	}
	onlyBIsFar := func(_, site int) float64 { return float64(10 * site) }
	rules := instance.Rules{MinOpen: new(2), MaxDistance: new(5.0), Distance: onlyBIsFar}
	r := testkit.Must(Solve(t.Context(), testkit.Must(testkit.Must(b.Build()).With(rules)), Options{}))
	if got := strings.Join(r.Conflict, ", "); got != "capacity of A, minimum of 2 open sites" || !r.ConflictMinimal {
		t.Errorf("the conflict is %q, and minimal: %t", got, r.ConflictMinimal)
	}
}
