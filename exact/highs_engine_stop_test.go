package exact

import (
	"context"
	"math"
	"strconv"
	"sync/atomic"
	"testing"

	"uflh/eval"
	"uflh/instance"
	"uflh/internal/testkit"
	"uflh/run"
)

// branching returns an instance that HiGHS's presolve cannot finish, with its plans.
func branching(t *testing.T) (*instance.Instance, testkit.Enumeration) {
	t.Helper()
	testkit.NeedHiGHS(t)
	recipe := instance.PaperRecipe(11, 25, 1)
	recipe.FixedCostScale = 0.5
	in := testkit.Must(recipe.Generate(t.Context()))
	return in, testkit.BruteForce(in)
}

func TestHiGHSTakesTheStart(t *testing.T) {
	in, all := branching(t)
	for _, start := range []*eval.Plan{all.Worst, all.Any, all.Best, nil} {
		result := highsAlone(t.Context(), t, in, start, Settings{})
		if result.StartAccepted != (start != nil) || result.Status != run.Optimal || result.Plan.Cost != all.Best.Cost {
			t.Errorf("start %v: %+v", start, result)
		}
	}
}

func TestHiGHSStopsAtTheGap(t *testing.T) {
	in, all := branching(t)
	for _, start := range []*eval.Plan{all.Best, nil} {
		result := highsAlone(t.Context(), t, in, start, Settings{Gap: 0.5})
		if fault := faultOf(result, all.Best); fault != "" || run.Gap(result.Plan.Cost, result.LowerBound) > 0.5 {
			t.Errorf("%s: %+v", fault, result)
		}
		if start != nil && (result.StopReason != run.GapReached || result.Status != run.Feasible) {
			t.Errorf("from the optimum: %s, %s", result.Status, result.StopReason)
		}
	}
}

// countdown is a context that ends when it has been asked often enough whether it has.
type countdown struct {
	context.Context
	left   atomic.Int64
	cancel context.CancelFunc
}

func (c *countdown) Err() error {
	if c.left.Add(-1) < 0 {
		c.cancel()
	}
	return c.Context.Err()
}

func TestHiGHSCancelledAtAnyStage(t *testing.T) {
	in, all := branching(t)
	check := func(stage string, result Result) {
		if fault := faultOf(result, all.Best); fault != "" || math.IsInf(result.LowerBound, 0) ||
			result.Status != run.Optimal && result.StopReason != run.Interrupted {
			t.Errorf("%s: %s: %+v", stage, fault, result)
		}
	}
	for checks := int64(0); checks < 600; checks += 20 { // in both builds and between them
		ctx := &countdown{}
		ctx.Context, ctx.cancel = context.WithCancel(t.Context())
		ctx.left.Store(checks)
		check("after "+strconv.FormatInt(checks, 10)+" checks", highsAlone(ctx, t, in, all.Worst, Settings{}))
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	result := highsAlone(ctx, t, in, nil, Settings{Progress: func(progress run.Progress) {
		if progress.Improved {
			cancel()
		}
	}})
	check("at the first plan", result)
}

func TestHiGHSOnTheReferenceData(t *testing.T) {
	files := highsSeeds(t, "UFLH_HIGHS_FILES", 1)
	rows := testkit.DataRows(t, "lp-bounds.csv")
	for _, row := range rows[:min(int(files), len(rows))] {
		in := referenceInstance(t, row[0])
		optimum, root := testkit.Must(strconv.ParseFloat(row[1], 64)), testkit.Must(strconv.ParseFloat(row[3], 64))
		var start *eval.Plan
		for _, warm := range []bool{false, true} {
			result := highsAlone(t.Context(), t, in, start, Settings{})
			if result.Status != run.Optimal || result.Plan.Cost != optimum || math.Abs(result.RootBound-root) > 1e-6*root || result.StartAccepted != warm {
				t.Errorf("%s, warm %v: %+v", row[0], warm, result)
			}
			start = result.Plan
		}
	}
}

func TestHiGHSReachesNoGapWithoutAPlan(t *testing.T) {
	testkit.NeedHiGHS(t)
	result := testkit.Must(Solve(t.Context(), testkit.Shops(), Settings{Engine: HiGHS, Gap: math.Inf(1)}))
	if result.Plan == nil {
		t.Errorf("%s, stopped for %s", result.Status, result.StopReason)
	}
}
