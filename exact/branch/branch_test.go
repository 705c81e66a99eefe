package branch

import (
	"cmp"
	"context"
	"math"
	"os"
	"strconv"
	"sync/atomic"
	"testing"

	"uflh/eval"
	"uflh/exact/branch/internal/problem"
	"uflh/exact/branch/internal/tree"
	"uflh/instance"
	"uflh/internal/scale"
	"uflh/internal/testkit"
	"uflh/run"
)

// checkSolve holds one solve against the optimum, which is nil for an infeasible instance.
func checkSolve(t *testing.T, label string, in *instance.Instance, settings trial, optimum *eval.Plan) Result {
	t.Helper()
	reported, tuning := math.Inf(-1), *cmp.Or(settings.tuning, new(tree.Usual()))
	tuning.Watch = func(bound float64) { reported = max(reported, bound) }
	settings.tuning = &tuning
	r, err := try(context.Background(), in, settings)
	if optimum != nil && r.Plan != nil && r.Plan.Cost != optimum.Cost && tieAsWritten(in, r.Plan, optimum) {
		optimum = r.Plan
	}
	switch {
	case err != nil:
		t.Fatalf("%s: %v", label, err)
	case optimum == nil:
		if r.Status != run.Infeasible || r.Plan != nil {
			t.Fatalf("%s: status %s, want infeasible", label, r.Status)
		}
	case r.Plan == nil || r.Status != run.Optimal && settings.Gap == 0:
		t.Fatalf("%s: status %s, want optimal at %v", label, r.Status, optimum.Cost)
	case max(r.LowerBound, r.RootBound, reported) > optimum.Cost+problem.Tolerance*math.Abs(r.Plan.Cost):
		t.Fatalf("%s: bound %v, root bound %v and reported bound %v, but %v costs %v", label, r.LowerBound, r.RootBound, reported, optimum.Open, optimum.Cost)
	case run.Gap(r.Plan.Cost, r.LowerBound) > settings.Gap:
		t.Fatalf("%s: cost %v and bound %v miss the gap %v", label, r.Plan.Cost, r.LowerBound, settings.Gap)
	}
	return r
}

// tieAsWritten reports whether two plans cost exactly the same in decimal arithmetic.
func tieAsWritten(in *instance.Instance, a, b *eval.Plan) bool {
	decimal := scale.Of(in).Decimal
	if decimal <= 1 {
		return false
	}
	round := func(_ int, cost float64) float64 { return math.Round(cost * decimal) }
	whole := testkit.Must(in.Repriced(context.Background(), func(i int) float64 { return round(i, in.Site(i).FixedCost) }, round))
	return testkit.Must(eval.Recount(whole, a.Open)).Cost == testkit.Must(eval.Recount(whole, b.Open)).Cost
}

// Costs near ±1 cancel here, so plans that tie at 3e-9 recount 2e-16 apart.
func TestDecimalsThatCancelAreProvedAsWritten(t *testing.T) {
	in := testkit.Random(97884, testkit.Shape{})
	all := testkit.BruteForce(in)
	if r := checkSolve(t, "cold", in, trial{Threads: 1}, all.Best); math.Round(r.Plan.Cost*1e9) != 3 {
		t.Errorf("the cost is %v, want 3e-9", r.Plan.Cost)
	}
	if !tieAsWritten(in, all.Best, all.RunnerUp) || tieAsWritten(in, all.Best, all.Worst) {
		t.Error("the runner-up must tie with the best plan, and the worst must not")
	}
}

// TestAgreesWithBruteForce solves each instance cold and from poor starts. The
// runner-up is the hardest start: any bound that is too high then hides the optimum.
// The last solve begins with rows of one or two entries, and rests after every node.
// UFLH_SOAK sets the number of instances.
func TestAgreesWithBruteForce(t *testing.T) {
	count := 600
	if soak, err := strconv.Atoi(os.Getenv("UFLH_SOAK")); err == nil {
		count = soak
	}
	var infeasible, branched int
	for seed := range uint64(count) {
		shape := testkit.Shape{}
		if seed%8 == 0 {
			shape = testkit.Shape{MinSites: 8, MaxSites: 11, MaxCustomers: 24}
		}
		shape.Rules = seed%5 < 2
		in := testkit.Random(seed, shape)
		if seed%4 == 3 && !shape.Rules {
			in = testkit.WithTwins(in, seed)
		}
		all := testkit.BruteForce(in)
		label := "seed " + strconv.FormatUint(seed, 10)
		if checkSolve(t, label+", cold", in, trial{Threads: 1 + int(seed%3)}, all.Best).Nodes > 1 {
			branched++
		}
		if all.Best == nil {
			infeasible++
			continue
		}
		checkSolve(t, label+", from the worst plan", in, trial{Threads: 1, Start: all.Worst.Open}, all.Best)
		checkSolve(t, label+", from the runner-up", in, trial{Threads: 1, Start: all.RunnerUp.Open}, all.Best)
		checkSolve(t, label+", to a gap", in, trial{Threads: 1, Start: all.Any.Open, Gap: 0.1}, all.Best)
		screened := &tree.Tuning{Centres: 1, StackBytes: 1 << 20}
		checkSolve(t, label+", screened", in, trial{Threads: 1, Start: all.RunnerUp.Open, tuning: screened}, all.Best)
		hurried := &tree.Tuning{Head: 1 + int32(seed%2), StackBytes: int(seed%3) << 20}
		checkSolve(t, label+", on short rows", in, trial{Threads: 1 + int(seed%5)/3, Start: all.RunnerUp.Open, tuning: hurried}, all.Best)
	}
	if infeasible == 0 || branched < count/10 {
		t.Errorf("of %d instances %d were infeasible and %d branched: too few to test both", count, infeasible, branched)
	}
	t.Logf("%d instances, %d infeasible, %d branched", count, infeasible, branched)
}

// With no memory for snapshots, every subtree is rebuilt from the root. With the
// shortest slices, the bound is reported after every node, and passes and estimators come between.
func TestAgreesWithBruteForceWhenMemoryIsShort(t *testing.T) {
	for seed := range uint64(120) {
		in := testkit.Random(seed, testkit.Shape{MinSites: 8, MaxSites: 10, MaxCustomers: 24, Rules: seed%2 == 0})
		all := testkit.BruteForce(in)
		settings := trial{Threads: 1 + int(seed%3), tuning: &tree.Tuning{}}
		if all.Best != nil {
			settings.Start = all.RunnerUp.Open
		}
		checkSolve(t, "seed "+strconv.FormatUint(seed, 10), in, settings, all.Best)
	}
}

// stopAfter is a context that ends at the given call of Err.
type stopAfter struct {
	context.Context
	cancel context.CancelFunc
	calls  atomic.Int64
}

func (s *stopAfter) Err() error {
	if s.calls.Add(-1) < 0 {
		s.cancel()
	}
	return s.Context.Err()
}

func TestStoppedEarlyTheBoundIsValid(t *testing.T) {
	in := paperInstance(30, 40, 1)
	optimum := testkit.Must(try(context.Background(), in, trial{})).Plan
	bounded := 0
	for calls := int64(0); calls < 6000; calls += 1 + calls/4 {
		ctx := new(stopAfter)
		ctx.Context, ctx.cancel = context.WithCancel(context.Background())
		ctx.calls.Store(calls)
		settings := trial{Threads: 1 + int(calls%2), Start: []int{0}, tuning: &tree.Tuning{StackBytes: 1 << 20}}
		r := testkit.Must(try(ctx, in, settings))
		ctx.cancel()
		if r.LowerBound > optimum.Cost || r.Status == run.Optimal && r.Plan.Cost != optimum.Cost {
			t.Fatalf("stopped at %d: %s at %v with bound %v, but the optimum is %v", calls, r.Status, r.Plan.Cost, r.LowerBound, optimum.Cost)
		}
		if r.StopReason == run.Interrupted && r.LowerBound > r.RootBound {
			bounded++
		}
	}
	if bounded == 0 {
		t.Error("no solve was stopped with a bound from the tree")
	}
}

// Beyond the reach of brute force, the two methods of ascent check each other: a
// customer that prefers a dearer site makes an instance non-classical, and costs
// nothing when that site is forced closed.
func TestTheClassicalAscentAgreesWithTheGeneralOne(t *testing.T) {
	for seed := range uint64(12) {
		recipe := instance.PaperRecipe(40, 60, seed)
		recipe.Taste.Noise, recipe.FixedCostScale = 0, 0.5
		classical := testkit.Must(recipe.Generate(context.Background()))
		var b instance.Builder
		for i := range classical.Sites() {
			testkit.Check(b.AddSite(classical.Site(i)))
		}
		testkit.Check(b.AddSite(instance.Site{State: instance.ForcedClosed}))
		for j := range classical.Customers() {
			list := []instance.Choice{{Site: classical.Sites(), Cost: 1e6}}
			sites, costs := classical.List(j)
			for k, i := range sites {
				list = append(list, instance.Choice{Site: int(i), Cost: costs[k]})
			}
			testkit.Check(b.AddCustomer(instance.Customer{}, list))
		}
		rules := []instance.Rules{{}, {MaxOpen: new(4)}, {MinOpen: new(20)}}[seed%3]
		general := testkit.Must(try(context.Background(), testkit.Must(testkit.Must(b.Build()).With(rules)), trial{}))
		checkSolve(t, "seed "+strconv.FormatUint(seed, 10), testkit.Must(classical.With(rules)), trial{}, general.Plan)
	}
}

// Real costs have no unit to prune ties with, and here 2³⁰ plans are optimal.
func TestTwinSitesDoNotMultiplyTheTree(t *testing.T) {
	const towns = 30
	var b instance.Builder
	for range 2 * towns {
		testkit.Check(b.AddSite(instance.Site{FixedCost: math.Pi}))
	}
	for j := range 3 * towns {
		here, next := 2*(j%towns), 2*((j+1)%towns)
		near, far := math.Sqrt(float64(2+j%3)), 2*math.E
		testkit.Check(b.AddCustomer(instance.Customer{}, []instance.Choice{
			{Site: here, Cost: near}, {Site: here + 1, Cost: near}, {Site: next, Cost: far}, {Site: next + 1, Cost: far},
		}))
	}
	r := testkit.Must(try(context.Background(), testkit.Must(b.Build()), trial{}))
	if r.Status != run.Optimal || len(r.Plan.Open) != towns || r.Nodes > 100 {
		t.Errorf("%s with %d sites open after %d nodes", r.Status, len(r.Plan.Open), r.Nodes)
	}
}

func paperInstance(sites, customers int, seed uint64) *instance.Instance {
	return testkit.Must(instance.PaperRecipe(sites, customers, seed).Generate(context.Background()))
}
