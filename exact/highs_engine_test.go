package exact

import (
	"context"
	"fmt"
	"math"
	"os"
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

// faultOf holds a result against the optimum, which is nil where there is no plan.
func faultOf(result Result, best *eval.Plan) string {
	if best == nil {
		if result.Status != run.Infeasible || !math.IsInf(result.LowerBound, 1) {
			return fmt.Sprintf("%s with bound %v, but there is no plan", result.Status, result.LowerBound)
		}
		return ""
	}
	// Plans whose decimal costs tie can differ in the last bit.
	most := best.Cost + 1e-15*(best.FixedCost+math.Abs(best.ServiceCost)+math.Abs(best.UnservedCost))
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
	for seed := range highsSeeds(t, "UFLH_HIGHS_SOAK_SMALL", 150) {
		costs := testkit.Costs(seed % 6)
		in := testkit.Random(seed, testkit.Shape{Costs: []testkit.Costs{costs}})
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
