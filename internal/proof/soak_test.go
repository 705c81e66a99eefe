package proof_test

import (
	"bytes"
	"context"
	"math"
	"os"
	"strconv"
	"testing"

	"uflh"
	"uflh/instance"
	"uflh/internal/testkit"
	"uflh/internal/valid"
	"uflh/run"
)

func prove(ctx context.Context, in *instance.Instance, options uflh.Options) (uflh.Result, []byte) {
	var file bytes.Buffer
	options.Proof = &file
	return testkit.Must(uflh.Solve(ctx, in, options)), file.Bytes()
}

// verifies solves and checks, and wants the checker to show no less than the solve reported.
func verifies(t *testing.T, ctx context.Context, name any, in *instance.Instance, options uflh.Options) uflh.Verdict {
	t.Helper()
	result, file := prove(ctx, in, options)
	v, err := uflh.Verify(t.Context(), in, bytes.NewReader(file))
	switch {
	case err != nil:
		t.Fatalf("%v, %+v: %v", name, options, err)
	case result.StopReason == run.Proved && v.Status != result.Status,
		result.Plan != nil && v.Cost != result.Plan.Cost,
		v.LowerBound < result.LowerBound-v.Tolerance-noise(in, v.LowerBound):
		t.Fatalf("%v, %+v: the verdict is %+v on %+v", name, options, v, result)
	}
	return v
}

// noise bounds what the rounding of decimals to float64 does to a cost.
func noise(in *instance.Instance, cost float64) float64 {
	if math.IsInf(cost, 0) {
		return 0
	}
	size := math.Abs(cost)
	for j := range in.Customers() {
		least := min(in.UnservedCost(j), 0)
		for _, cost := range in.Choices(j) {
			least = min(least, cost)
		}
		size -= 2 * least
	}
	return 0x1p-51 * size
}

func aboveOptimum(in *instance.Instance, v uflh.Verdict, best testkit.Enumeration) bool {
	if best.Best == nil {
		return false
	}
	if v.Tolerance == 0 { // the bound is on the decimals as written
		return v.LowerBound > best.Best.Cost+noise(in, best.Best.Cost)
	}
	return v.LowerBound > best.Best.Cost
}

// UFLH_SOAK sets the number of instances.
func TestProofsAgreeWithBruteForce(t *testing.T) {
	count, err := strconv.ParseUint(os.Getenv("UFLH_SOAK"), 10, 64)
	if err != nil {
		count = 300
	}
	stopped, stop := context.WithCancel(t.Context())
	stop()
	var infeasible, branched int
	for seed := range count {
		ruled := seed%16 >= 6
		in := testkit.Random(seed, testkit.Shape{MaxSites: 11, MaxCustomers: 14, Rules: ruled})
		if seed%8 == 5 { // one link in some is forbidden by its cost
			forbid := func(_ int, cost float64) float64 {
				if math.Float64bits(cost)*0x9e3779b97f4a7c15>>61 == 1 {
					return valid.MaxCost
				}
				return cost
			}
			in = testkit.Must(in.Repriced(t.Context(), func(i int) float64 { return forbid(i, in.Site(i).FixedCost) }, forbid))
		}
		if seed%16 == 3 && in.Sites() < 8 {
			in = testkit.WithTwins(in, seed)
		}
		best := testkit.BruteForce(in)
		verdicts := []uflh.Verdict{
			verifies(t, t.Context(), seed, in, uflh.Options{Cold: true, Threads: 1 + int(seed%3)}),
			verifies(t, t.Context(), seed, in, uflh.Options{Threads: 1}),
			verifies(t, t.Context(), seed, in, uflh.Options{Cold: true, Threads: 1, Gap: 0.1}),
			verifies(t, stopped, seed, in, uflh.Options{Threads: 1}),
		}
		for _, v := range verdicts {
			if aboveOptimum(in, v, best) {
				t.Fatalf("seed %d: %+v, but the optimum is %v", seed, v, best.Best.Cost)
			}
		}
		if best.Best == nil {
			infeasible++
		}
		if verdicts[0].Leaves > 2 {
			branched++
		}
	}
	t.Logf("%d instances, %d infeasible, %d branched", count, infeasible, branched)
	if infeasible == 0 || branched == 0 {
		t.Error("the instances are too plain")
	}
}
