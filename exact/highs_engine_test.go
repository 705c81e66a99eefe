package exact

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"testing"

	"uflh/eval"
	"uflh/exact/model"
	"uflh/instance"
	"uflh/internal/gate"
	"uflh/internal/testkit"
	"uflh/run"
)

// highsSeeds returns how many instances a test draws: few, unless the variable asks for a soak.
func highsSeeds(t *testing.T, variable string, few uint64) uint64 {
	t.Helper()
	testkit.NeedHiGHS(t)
	if text := os.Getenv(variable); text != "" {
		return testkit.Must(strconv.ParseUint(text, 10, 64))
	}
	return few
}

// kindsFor returns the formulations that hold an instance.
func kindsFor(in *instance.Instance) (kinds []model.Kind) {
	for _, kind := range model.Kinds() {
		if _, err := model.Measure(in, kind); err == nil {
			kinds = append(kinds, kind)
		}
	}
	return kinds
}

// highsAlone solves without the built-in engine's help. The start may be nil.
func highsAlone(ctx context.Context, t *testing.T, in *instance.Instance, start *eval.Plan, settings Settings) Result {
	t.Helper()
	g := gate.New(in, run.Proving, settings.Progress)
	if start != nil {
		testkit.Must(g.Offer(start.Open))
	}
	result, err := solveWithHiGHSAlone(ctx, in, settings, g)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// builtinTolerance is the share of the cost that the built-in engine may miss where costs have no unit.
const builtinTolerance = 2e-15

// lastBits is by how much plans can differ whose decimal costs tie.
func lastBits(plan *eval.Plan) float64 {
	return 1e-15 * (plan.FixedCost + math.Abs(plan.ServiceCost) + math.Abs(plan.UnservedCost))
}

// faultOf holds a result against the optimum, which is nil where there is no plan.
func faultOf(result Result, best *eval.Plan) string {
	if best == nil {
		if result.Status != run.Infeasible || !math.IsInf(result.LowerBound, 1) {
			return fmt.Sprintf("%s with bound %v, but there is no plan", result.Status, result.LowerBound)
		}
		return ""
	}
	most := best.Cost + lastBits(best)
	if result.ConfirmedByBuiltin {
		most += builtinTolerance * math.Abs(best.Cost)
	}
	switch {
	case result.Plan == nil:
		return fmt.Sprintf("%s without a plan, but the optimum is %v", result.Status, best.Cost)
	case result.Status == run.Optimal && (result.Plan.Cost > most || result.LowerBound != result.Plan.Cost):
		return fmt.Sprintf("optimal at %v with bound %v, but the optimum is %v", result.Plan.Cost, result.LowerBound, best.Cost)
	case result.LowerBound > most || result.RootBound > best.Cost:
		return fmt.Sprintf("bounds %v and %v, above the optimum %v", result.LowerBound, result.RootBound, best.Cost)
	}
	return ""
}

func TestHiGHSAloneAgreesWithBruteForce(t *testing.T) {
	for seed := range highsSeeds(t, "UFLH_HIGHS_SOAK_SMALL", 72) {
		costs := testkit.Costs(seed % 6)
		in := testkit.Random(seed, testkit.Shape{Costs: []testkit.Costs{costs}, Rules: seed/24%3 > 0})
		if in.Obstacle() != "" {
			continue
		}
		all := testkit.BruteForce(in)
		for k, kind := range kindsFor(in) {
			start := []*eval.Plan{nil, all.Worst, all.RunnerUp, all.Any}[(seed/6+uint64(k))%4]
			result := highsAlone(t.Context(), t, in, start, Settings{Model: string(kind), Seed: seed})
			if fault := faultOf(result, all.Best); fault != "" {
				t.Errorf("seed %d, model %s: %s", seed, kind, fault)
			}
			if costs <= testkit.Cents && result.StopReason != run.Proved {
				t.Errorf("seed %d, model %s: stopped for %s on costs that HiGHS can resolve", seed, kind, result.StopReason)
			}
		}
	}
}

func TestHiGHSEngineAlwaysEndsInAProof(t *testing.T) {
	confirmed := 0
	for seed := range highsSeeds(t, "UFLH_HIGHS_SOAK_SMALL", 150) {
		in := testkit.Random(1<<32+seed, testkit.Shape{Costs: []testkit.Costs{testkit.Reals, testkit.NearTies, testkit.WideRange}})
		all, kinds := testkit.BruteForce(in), kindsFor(in)
		settings := Settings{Engine: HiGHS, Model: string(kinds[int(seed)%len(kinds)]), Threads: 1}
		if start := []*eval.Plan{nil, all.Worst, all.RunnerUp}[seed/30%3]; start != nil {
			settings.Start = start.Open
		}
		result := testkit.Must(Solve(t.Context(), in, settings))
		if fault := faultOf(result, all.Best); fault != "" || result.StopReason != run.Proved {
			t.Errorf("seed %d, model %s: stopped for %s; %s", seed, settings.Model, result.StopReason, fault)
		}
		if result.ConfirmedByBuiltin {
			confirmed++
		}
	}
	if confirmed == 0 {
		t.Error("HiGHS was believed on all of these costs")
	}
}

func TestSoakHiGHSAgreesWithBuiltin(t *testing.T) {
	compareEngines(t, highsSeeds(t, "UFLH_HIGHS_SOAK", 3), testkit.Shape{MinSites: 12, MaxSites: 25, MaxCustomers: 30})
}

// Most costs are ones that HiGHS can resolve, so that both engines give a proof.
func TestSoakHiGHSAgreesWithBuiltinUnderRules(t *testing.T) {
	compareEngines(t, highsSeeds(t, "UFLH_HIGHS_SOAK", 4), testkit.Shape{
		MinSites: 16, MaxSites: 32, MaxCustomers: 50, Rules: true,
		Costs: []testkit.Costs{testkit.SmallIntegers, testkit.Integers, testkit.Integers, testkit.Cents, testkit.Reals},
	})
}

// oneOfEachGroup lets one of every so many sites open, as with a product's prices. The built-in
// engine has cuts of its own for such rules.
func oneOfEachGroup(in *instance.Instance, size int) *instance.Instance {
	var rules instance.Rules
	for group := range slices.Chunk(rand.New(rand.NewPCG(1, 1)).Perm(in.Sites()), size) {
		rules.Linear = append(rules.Linear, instance.LinearRule{Sites: group, Max: new(1.0)})
	}
	return testkit.Must(in.With(rules))
}

// compareEngines draws instances until so many had a plan. The two engines share nothing here:
// HiGHS starts cold or from a poor plan, and gets no help.
func compareEngines(t *testing.T, count uint64, shape testkit.Shape) {
	drawn, proofs := 0, 0
	for seed := uint64(0); count > 0; seed++ {
		in := testkit.Random(2<<32+seed, shape)
		if shape.Rules && seed%3 == 0 {
			in = oneOfEachGroup(in, 2+int(seed%4))
		}
		if in.Obstacle() != "" {
			continue
		}
		builtin := testkit.Must(Solve(t.Context(), in, Settings{Threads: 1}))
		drawn++
		if builtin.Plan != nil {
			count--
		}
		var start *eval.Plan
		if seed%2 == 0 {
			_, most := in.RuleSet().Size()
			start, _ = eval.Recount(in, rand.New(rand.NewPCG(seed, 0)).Perm(in.Sites())[:most])
		}
		alone := highsAlone(t.Context(), t, in, start, Settings{Seed: seed})
		fault := faultOf(alone, builtin.Plan)
		if alone.Plan != nil && builtin.Plan != nil &&
			alone.Plan.Cost < builtin.Plan.Cost-lastBits(builtin.Plan)-builtinTolerance*math.Abs(builtin.Plan.Cost) {
			fault = fmt.Sprintf("HiGHS found %v, below the built-in engine's %v", alone.Plan.Cost, builtin.Plan.Cost)
		}
		if fault != "" || builtin.StopReason != run.Proved {
			t.Errorf("seed %d: %s (the built-in engine stopped for %s)", seed, fault, builtin.StopReason)
		}
		if alone.StopReason == run.Proved {
			proofs++
		} else if alone.Plan != nil && builtin.Plan != nil && alone.Plan.Cost > builtin.Plan.Cost+1e-6*dearest(in) {
			t.Errorf("seed %d: HiGHS stopped at %v, far from %v", seed, alone.Plan.Cost, builtin.Plan.Cost)
		}
	}
	t.Logf("HiGHS proved %d of %d by itself; on the others its plan and bound enclose the optimum", proofs, drawn)
}

// dearest returns the size of an instance's largest cost.
func dearest(in *instance.Instance) (size float64) {
	for _, cost := range testkit.Must(model.Build(context.Background(), in, model.One)).Program.Cost {
		size = max(size, math.Abs(cost))
	}
	return size
}
