package uflh

import (
	"context"
	"fmt"
	"io"
	"math"
	"slices"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"uflh/eval"
	"uflh/instance"
	"uflh/internal/testkit"
	"uflh/run"
)

// hasNeedlessSite is the definition: the plan is feasible without a site that is nobody's favourite.
func hasNeedlessSite(in *instance.Instance, plan *eval.Plan) bool {
	favourite := map[int]bool{}
	for j := range in.Customers() {
		sites, _ := in.List(j)
		if k := slices.IndexFunc(sites, func(i int32) bool { return slices.Contains(plan.Open, int(i)) }); k >= 0 {
			favourite[int(sites[k])] = true
		}
	}
	for k, site := range plan.Open {
		if _, err := eval.Recount(in, slices.Delete(slices.Clone(plan.Open), k, k+1)); err == nil && !favourite[site] {
			return true
		}
	}
	return false
}

func TestSoakOfAlternatives(t *testing.T) {
	soak(t, 2, func(seed uint64) error {
		in, count := ruled(seed), 1+int(seed%13)
		if seed%20 == 0 { // more plans than the neighbours of the best ones
			shape := testkit.Shape{MinSites: 11, MaxSites: 11, MaxCustomers: 30, Plain: seed%40 == 0, Rules: seed%60 == 20}
			in, count = testkit.Random(seed, shape), 40
		}
		var want []float64
		for _, plan := range feasiblePlans(in) {
			if !hasNeedlessSite(in, plan) {
				want = append(want, plan.Cost)
			}
		}
		slices.Sort(want)
		r, err := Solve(t.Context(), in, Options{Alternatives: count, Threads: 1 + int(seed%8/7), NoConflict: true})
		if err != nil || r.Plan == nil && want == nil {
			return err
		}
		if len(r.Alternatives) != min(count, len(want)-1) || r.StopReason != run.Proved {
			return fmt.Errorf("%d alternatives (%s), want %d of %d plans", len(r.Alternatives), r.StopReason, count, len(want))
		}
		seen := map[string]bool{}
		for k, next := range append([]Alternative{{r.Plan, r.Status, r.LowerBound}}, r.Alternatives...) {
			name := fmt.Sprint(next.Plan.Open)
			if seen[name] || next.Status != run.Optimal || !near(in, next.Plan.Cost, want[k]) || hasNeedlessSite(in, next.Plan) {
				return fmt.Errorf("plan %d is %s at %v (%s), want another at %v", k, name, next.Plan.Cost, next.Status, want[k])
			}
			seen[name] = true
		}
		return nil
	})
}

func TestIdleSitesDoNotMultiplyTheAlternatives(t *testing.T) {
	var b instance.Builder
	for range 60 {
		testkit.Check(b.AddSite(instance.Site{}))
	}
	testkit.Check(b.AddCustomer(instance.Customer{}, []instance.Choice{{Site: 0, Cost: 1}, {Site: 1, Cost: 2}}))
	in := testkit.Must(b.Build())
	for least, want := range map[int]int{1: 1, 30: 5} {
		r := testkit.Must(Solve(t.Context(), testkit.Must(in.With(instance.Rules{MinOpen: &least})), Options{Alternatives: 5}))
		if len(r.Alternatives) != want {
			t.Errorf("with at least %d open there are %d alternatives, want %d", least, len(r.Alternatives), want)
		}
	}
}

func TestSoakOfTheWorstDistance(t *testing.T) {
	soak(t, 3, func(seed uint64) error {
		in := ruled(seed)
		options := Options{WorstDistance: true, Threads: 1, NoConflict: true}
		distance := in.Distance
		if math.IsNaN(distance(0, 0)) {
			distance = func(j, site int) float64 {
				return float64((uint64(j*31+site+1)*(2*seed+1)*0x9e3779b97f4a7c15)>>60) / 10
			}
			options.Distance = distance
		}
		longest := func(plan *eval.Plan) (trip float64) {
			for j, site := range plan.Assignment {
				if site != eval.Unserved {
					trip = max(trip, distance(j, site))
				}
			}
			return trip
		}
		var best *eval.Plan
		for _, plan := range feasiblePlans(in) {
			if best == nil || longest(plan) < longest(best) || longest(plan) == longest(best) && plan.Cost < best.Cost {
				best = plan
			}
		}
		r, err := Solve(t.Context(), in, options)
		switch {
		case err != nil || best == nil && r.Status == run.Infeasible:
			return err
		case best == nil || r.Status != run.Optimal:
			return fmt.Errorf("%s, but the best plan is %+v", r.Status, best)
		case r.WorstDistance != longest(best) || longest(r.Plan) != r.WorstDistance || r.WorstBound != r.WorstDistance:
			return fmt.Errorf("a trip of %v, reported as %v above %v; want %v", longest(r.Plan), r.WorstDistance, r.WorstBound, longest(best))
		case !near(in, r.Plan.Cost, best.Cost):
			return fmt.Errorf("a cost of %v, want %v", r.Plan.Cost, best.Cost)
		}
		return nil
	})
}

func TestSoakOfBaselines(t *testing.T) {
	soak(t, 3, func(seed uint64) error {
		in, most := ruled(seed), int(seed%4)
		var today []int
		for i := range in.Sites() {
			if (seed*0x9e3779b97f4a7c15)>>(20+i)&1 == 1 && !in.Site(i).Competitor {
				today = append(today, i)
			}
		}
		b, err := NewBaseline(in, today)
		if err != nil {
			return err
		}
		if plan, err := eval.Recount(in, today); (err == nil) != (b.Broken == nil) || err == nil && plan.Cost != b.Plan.Cost {
			return fmt.Errorf("the baseline breaks %q at %v, but the recount gives %+v, %w", b.Broken, b.Plan.Cost, plan, err)
		}
		want := math.Inf(1)
		for _, plan := range feasiblePlans(in) {
			changes := len(plan.Open) + len(today)
			for _, i := range today {
				if slices.Contains(plan.Open, i) {
					changes -= 2
				}
			}
			if opened, closed, _ := b.Changes(plan); len(opened)+len(closed) != changes {
				return fmt.Errorf("from %v to %v opens %v and closes %v", today, plan.Open, opened, closed)
			}
			if changes <= most {
				want = min(want, plan.Cost)
			}
		}
		limited := testkit.Must(in.With(instance.Rules{Linear: []instance.LinearRule{b.MaxChanges(most)}}))
		r, err := Solve(t.Context(), limited, Options{Threads: 1, NoConflict: true})
		if err == nil && (r.Plan == nil != math.IsInf(want, 1) || r.Plan != nil && !near(in, r.Plan.Cost, want)) {
			return fmt.Errorf("%+v within %d changes, want a cost of %v", r.Plan, most, want)
		}
		return err
	})
}

func TestABaselineIsPricedAndItsBrokenRulesAreNamed(t *testing.T) {
	const depot, mall, port = 0, 1, 2
	in := testkit.Must(testkit.Shops().With(instance.Rules{MaxOpen: new(1), ForceClosed: []int{mall}}))
	b := testkit.Must(NewBaseline(in, []int{mall, port}))
	if b.Plan.Cost != 22 || !slices.Equal(b.Broken, []string{"maximum of 1 open site", "mall forced closed"}) {
		t.Errorf("it costs %v and breaks %q", b.Plan.Cost, b.Broken)
	}
	opened, closed, moved := b.Changes(testkit.Must(eval.Recount(in, []int{port})))
	if len(opened) != 0 || !slices.Equal(closed, []int{mall}) || !slices.Equal(moved, []int{0}) {
		t.Errorf("opened %v, closed %v, moved %v", opened, closed, moved)
	}
	limited := testkit.Must(in.With(instance.Rules{Linear: []instance.LinearRule{b.MaxChanges(2)}}))
	if value := limited.RuleSet().Values([]bool{depot: true, port: false}, nil)[1]; value.Value != 3 || *value.Max != 2 || !value.Broken {
		t.Errorf("three changes are shown as %+v", value)
	}
	if b := testkit.Must(NewBaseline(in, []int{mall})); !math.IsInf(b.Plan.Cost, 1) {
		t.Errorf("a plan that strands a customer costs %v", b.Plan.Cost)
	}
}

func TestAStoppedDefenceKeepsItsPlanAndTrueBounds(t *testing.T) {
	in := testkit.Must(testkit.Must(instance.UsualRegion(30, 300, 1).Generate(t.Context())).With(instance.Rules{MaxOpen: new(5)}))
	for _, options := range []Options{{WorstDistance: true}, {Alternatives: 3}} {
		want := testkit.Must(Solve(t.Context(), in, options))
		ctx, stop := context.WithCancel(t.Context())
		reports := 0
		options.Progress = func(run.Progress) {
			if reports++; reports == 2 {
				stop()
			}
		}
		got := testkit.Must(Solve(ctx, in, options))
		stop()
		if got.Status != run.Feasible || got.StopReason != run.Interrupted || got.LowerBound > want.Plan.Cost ||
			got.WorstBound > want.WorstDistance || got.WorstDistance < want.WorstDistance {
			t.Errorf("stopped at %+v, and ended at %+v", got, want)
		}
	}
}

// Whichever distance is being read when the time ends, the result must name the time limit.
func TestAWorstDistanceCutShortNamesTheTimeLimit(t *testing.T) {
	in := testkit.Shops()
	for last, status := 1, run.Status(""); status != run.Optimal; last++ {
		synctest.Test(t, func(t *testing.T) {
			var reads atomic.Int64
			distance := func(j, i int) float64 {
				if reads.Add(1) == int64(last) {
					time.Sleep(2 * time.Hour)
				}
				return float64(1 + (i+j)%3)
			}
			got := testkit.Must(Solve(t.Context(), in, Options{WorstDistance: true, Distance: distance, Threads: 1, TimeLimit: time.Hour}))
			status = got.Status
			if got.StopReason != run.TimeLimit && got.StopReason != run.Proved {
				t.Errorf("out of time at distance %d: %+v", last, got)
			}
		})
	}
}

func TestAProvedPlanStaysOptimalWhereItsAlternativesAreCutShort(t *testing.T) {
	cutShort := 0
	for seed := range uint64(60) {
		shape := testkit.Shape{MinSites: 24, MaxSites: 24, Plain: true, Costs: []testkit.Costs{testkit.Cents}}
		in := testkit.Crowded(testkit.Random(seed, shape), seed, 20)
		ctx, stop := context.WithCancel(t.Context())
		got := testkit.Must(Solve(ctx, in, Options{Threads: 1, Alternatives: 5, Progress: func(p run.Progress) {
			if p.LowerBound >= p.Cost {
				stop()
			}
		}}))
		stop()
		if got.Status != run.Optimal {
			t.Errorf("seed %d: %s at %v, with a bound of %v", seed, got.Status, got.Plan.Cost, got.LowerBound)
		}
		if got.StopReason == run.Interrupted {
			cutShort++
		}
	}
	if cutShort == 0 {
		t.Error("no run was cut short")
	}
}

// On a map too large for brute force, each alternative must be the optimum once those before it are ruled out.
func TestAlternativesOnAMapAreThoseOfRepeatedSolves(t *testing.T) {
	for _, contrast := range []float64{1, 1.3} {
		region := instance.Region{Sites: 40, Customers: 400, FixedCostScale: 1, Contrast: contrast, Seed: 2}
		in := testkit.Must(testkit.Must(region.Generate(t.Context())).With(instance.Rules{MinOpen: new(4), MaxOpen: new(4)}))
		r := testkit.Must(Solve(t.Context(), in, Options{Alternatives: 5}))
		last := r.Plan
		for k, next := range r.Alternatives {
			in = testkit.Must(in.With(instance.Rules{Linear: []instance.LinearRule{{Sites: last.Open, Max: new(3.0)}}}))
			if last = testkit.Must(Solve(t.Context(), in, Options{})).Plan; !near(in, next.Plan.Cost, last.Cost) {
				t.Fatalf("contrast %v: alternative %d costs %v, want %v", contrast, k, next.Plan.Cost, last.Cost)
			}
		}
	}
}

func TestCountingPlansAgreesWithTheEngine(t *testing.T) {
	in := testkit.Must(paperInstance(23, 180).With(instance.Rules{MaxOpen: new(3), ForceOpen: []int{5}}))
	counted := testkit.Must(Solve(t.Context(), in, Options{Alternatives: 8, Cold: true}))
	branched := testkit.Must(Solve(t.Context(), in, Options{Proof: io.Discard}))
	if !math.IsInf(counted.RootBound, -1) || math.IsInf(branched.RootBound, -1) || counted.Plan.Cost != branched.Plan.Cost {
		t.Fatalf("counted %+v, branched %+v", counted, branched)
	}
	var costs []float64
	for a := range in.Sites() {
		for b := range a + 1 {
			open := slices.Compact(slices.Sorted(slices.Values([]int{5, a, b})))
			if plan := testkit.Must(eval.Recount(in, open)); (a == b || a != 5 && b != 5) && !hasNeedlessSite(in, plan) {
				costs = append(costs, plan.Cost)
			}
		}
	}
	slices.Sort(costs)
	if last := counted.Alternatives[7]; last.Plan.Cost != costs[8] || last.Status != run.Optimal {
		t.Errorf("the last alternative is %+v, want a cost of %v", last, costs[8])
	}
}
