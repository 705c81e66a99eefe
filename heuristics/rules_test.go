package heuristics_test

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"uflh/eval"
	"uflh/formats"
	"uflh/heuristics"
	"uflh/instance"
	"uflh/internal/testkit"
	"uflh/run"
)

// With capacities alone, closing the overloaded sites decides whether there is a plan.
func TestCapacitiesAloneGiveAPlanOrProveThatThereIsNone(t *testing.T) {
	var outcomes [2]int
	for seed := range uint64(300) {
		in := testkit.Random(seed, testkit.Shape{Plain: true})
		in = testkit.Must(in.With(instance.Rules{Capacity: new(float64(1 + seed%4))}))
		want := run.Infeasible
		if testkit.BruteForce(in).Best != nil {
			want = run.Feasible
		}
		got := testkit.Must(explorer(in).Search(t.Context(), heuristics.Settings{TimeLimit: 1})).Status
		if got != want {
			t.Fatalf("seed %d: the status is %s, not %s", seed, got, want)
		}
		outcomes[slices.Index([]run.Status{run.Infeasible, run.Feasible}, got)]++
	}
	if min(outcomes[0], outcomes[1]) < 50 {
		t.Errorf("%v instances are infeasible and feasible", outcomes)
	}
}

// Each rule is one that the best plan without rules breaks.
func TestAMapGetsAPlanUnderEachKindOfRule(t *testing.T) {
	base, settings := region(90, 3200, 1), heuristics.Settings{Threads: 2, Iterations: 30}
	free := testkit.Must(explorer(base).Search(t.Context(), settings)).Plan
	budget := instance.LinearRule{Max: new(free.FixedCost / 2)}
	for i := range base.Sites() {
		budget.Sites, budget.Amounts = append(budget.Sites, i), append(budget.Amounts, base.Site(i).FixedCost)
	}
	meanLoad := 50 * float64(base.Customers()) / float64(len(free.Open))
	for name, rules := range map[string]instance.Rules{
		"budget":       {Linear: []instance.LinearRule{budget}},
		"capacity":     {Capacity: new(1.3 * meanLoad)},
		"minimum load": {MinLoad: new(meanLoad)},
		"distance":     {MaxDistance: new(70.0), MinServed: new(0.99)},
	} {
		in := testkit.Must(base.With(rules))
		if _, err := eval.Recount(in, free.Open); err == nil {
			t.Fatalf("%s: the rule does not bind", name)
		}
		e := explorer(in)
		if found := testkit.Must(e.Search(t.Context(), settings)).Plan; found == nil || found.Cost > 1.3*free.Cost {
			t.Errorf("%s: found %+v, against %v without the rule", name, found, free.Cost)
		}
		checkBelief(t, 1, in, e)
	}
}

// The lists may hold a fifth of the sites, so a sample must choose them.
func TestAPoolLeadsToTheBestPlanOfAMap(t *testing.T) {
	in := testkit.Must(region(120, 3000, 2).With(instance.Rules{MaxOpen: new(2)}))
	want := math.Inf(1)
	grid := testkit.Must(eval.NewGrid(t.Context(), in))
	for a := range in.Sites() {
		alone := grid.NewTables([]int{a})
		for i := range a {
			want = min(want, grid.Cost(alone.Value()+alone.Price(eval.Move{Close: eval.None, Open: i})))
		}
	}
	e := explorer(in).WithPool(120_000)
	found := testkit.Must(e.Search(t.Context(), heuristics.Settings{Threads: 2, Iterations: 100})).Plan
	if !e.Pooled() || math.Abs(found.Cost/want-1) > 1e-6 {
		t.Errorf("found %v with pool %v, but the best pair costs %v", found.Cost, e.Pooled(), want)
	}
}

func TestTheSearchFindsThePublishedCapacitatedOptima(t *testing.T) {
	for _, row := range testkit.DataRows(t, "capacitated/values.csv") {
		if !strings.Contains(row[0], "50x75") {
			continue
		}
		path := testkit.DataFile(t, "capacitated/"+row[0])
		in := testkit.Must(formats.ReadFile(t.Context(), path, formats.Options{})).Instance
		target := testkit.Must(strconv.ParseFloat(row[1], 64)) + 1e-3
		found := testkit.Must(explorer(in).Search(t.Context(), heuristics.Settings{Threads: 1, Target: &target}))
		if found.StopReason != run.TargetReached {
			t.Errorf("%s: found %+v, but the optimum is %s", row[0], found.Plan, row[1])
		}
	}
}
