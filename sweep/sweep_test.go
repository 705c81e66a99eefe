package sweep

import (
	"context"
	"math"
	"slices"
	"testing"
	"time"

	"uflh"
	"uflh/eval"
	"uflh/instance"
	"uflh/internal/testkit"
	"uflh/run"
)

var exactCosts = testkit.Shape{MaxSites: 7, Costs: []testkit.Costs{testkit.SmallIntegers, testkit.Integers}}

func TestRowsAgreeWithBruteForce(t *testing.T) {
	t.Parallel()
	statuses := map[run.Status]int{}
	for seed := range uint64(150) {
		shape := exactCosts
		shape.Rules = seed%2 == 1
		in := testkit.Random(seed, shape)
		rows := testkit.Must(Solve(t.Context(), in, Options{To: in.Sites() + 1, Solve: uflh.Options{Threads: 1, Cold: seed%5 == 0}}))
		if len(rows) != in.Sites()+2 {
			t.Fatalf("seed %d: %d rows", seed, len(rows))
		}
		plans, times, least := 0, make([]int, in.Sites()), math.Inf(1)
		for count, row := range rows {
			statuses[row.Status]++
			best := testkit.BruteForce(testkit.Must(exactly(in, count))).Best
			if best == nil {
				if row.Count != count || row.Status != run.Infeasible || row.Plan != nil || row.Obstacle == "" {
					t.Fatalf("seed %d: no plan opens %d, but the row is %+v", seed, count, row)
				}
				continue
			}
			if row.Count != count || row.Status != run.Optimal || row.Plan.Cost != best.Cost || len(row.Plan.Open) != count {
				t.Fatalf("seed %d: the best with %d open is %+v, but the row is %+v", seed, count, best, row)
			}
			plans, least = plans+1, min(least, best.Cost)
			for _, i := range row.Plan.Open {
				times[i]++
			}
		}
		for i := range times {
			if slices.Contains(InEveryPlan(rows), i) != (plans > 0 && times[i] == plans) {
				t.Fatalf("seed %d: site %d is in %d of %d plans, and %v in every one", seed, i, times[i], plans, InEveryPlan(rows))
			}
		}
		if k := Cheapest(rows); (k < 0) != (plans == 0) || k >= 0 && rows[k].Plan.Cost != least {
			t.Fatalf("seed %d: row %d is not the cheapest", seed, k)
		}
	}
	if statuses[run.Optimal] < 100 || statuses[run.Infeasible] < 100 {
		t.Errorf("statuses %v", statuses)
	}
}

func TestInterruptionKeepsTheRowsSoFar(t *testing.T) {
	t.Parallel()
	in := testkit.Must(instance.PaperRecipe(6, 9, 1).Generate(t.Context()))
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	rows := testkit.Must(Solve(ctx, in, Options{Progress: func(p Progress) {
		if p.Row != nil && p.Count == 2 {
			interrupt()
		}
	}}))
	if len(rows) != 6 || rows[1].Status != run.Optimal || rows[2].Status != run.Unknown || rows[5].StopReason != run.Interrupted {
		t.Errorf("rows %+v", rows)
	}
}

func TestAStartStandsWhereItsCountIsNeverReached(t *testing.T) {
	t.Parallel()
	in, start := testkit.Must(instance.PaperRecipe(6, 9, 1).Generate(t.Context())), []int{1, 2, 4}
	ctx, interrupt := context.WithCancel(t.Context())
	interrupt()
	row := testkit.Must(Solve(ctx, in, Options{Solve: uflh.Options{Start: start}}))[2]
	if row.Status != run.Feasible || row.StopReason != run.Interrupted || !slices.Equal(row.Plan.Open, start) {
		t.Errorf("row %+v", row)
	}
}

func TestOneTimeLimitEndsAllProofs(t *testing.T) {
	t.Parallel()
	in := testkit.Must(instance.PaperRecipe(300, 300, 1).Generate(t.Context())) // far too hard to prove
	for _, row := range testkit.Must(Solve(t.Context(), in, Options{From: 20, To: 23, Solve: uflh.Options{Threads: 1, TimeLimit: 300 * time.Millisecond}})) {
		if row.StopReason != run.TimeLimit || row.Plan != nil && (len(row.Plan.Open) != row.Count || row.LowerBound > row.Plan.Cost) {
			t.Errorf("row %+v", row)
		}
	}
}

func TestAWorseSolveLosesNothing(t *testing.T) {
	t.Parallel()
	row := unsolved(1)
	row.absorb(uflh.Result{Plan: &eval.Plan{Cost: 10}, Status: run.Feasible, StopReason: run.TimeLimit, LowerBound: 8, Nodes: 3})
	row.absorb(uflh.Result{Status: run.Unknown, StopReason: run.TimeLimit, LowerBound: 5, Nodes: 1})
	if row.Status != run.Feasible || row.Plan.Cost != 10 || row.LowerBound != 8 || row.Gap != 0.2 || row.Nodes != 4 {
		t.Errorf("row %+v", row)
	}
}

func TestBadOptionsAreRefused(t *testing.T) {
	t.Parallel()
	for _, options := range []Options{
		{From: 3, To: 2}, {From: -1, To: 2}, {From: 0, To: math.MaxInt},
		{From: 2, To: 3, Solve: uflh.Options{Start: []int{0}}}, {Solve: uflh.Options{Method: "luck"}},
		{Solve: uflh.Options{WorstDistance: true, Distance: func(_, _ int) float64 { return 1 }}},
	} {
		if _, err := Solve(t.Context(), testkit.Shops(), options); err == nil {
			t.Errorf("%+v was taken", options)
		}
	}
}
