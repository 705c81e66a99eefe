package branch

import (
	"context"
	"math"
	"os"
	"strconv"
	"testing"

	"uflh/eval"
	"uflh/instance"
	"uflh/internal/testkit"
	"uflh/run"
)

// checkSolve holds one solve against the optimum, which is nil for an infeasible instance.
func checkSolve(t *testing.T, label string, in *instance.Instance, settings Settings, optimum *eval.Plan) Result {
	t.Helper()
	r, err := Solve(context.Background(), in, settings)
	switch {
	case err != nil:
		t.Fatalf("%s: %v", label, err)
	case optimum == nil:
		if r.Status != run.Infeasible || r.Plan != nil {
			t.Fatalf("%s: status %s, want infeasible", label, r.Status)
		}
	case r.Plan == nil || r.Status != run.Optimal && settings.Gap == 0:
		t.Fatalf("%s: status %s, want optimal at %v", label, r.Status, optimum.Cost)
	case r.LowerBound > optimum.Cost+tolerance*math.Abs(r.Plan.Cost) || r.RootBound > optimum.Cost+tolerance*math.Abs(r.Plan.Cost):
		t.Fatalf("%s: bound %v and root bound %v, but %v costs %v", label, r.LowerBound, r.RootBound, optimum.Open, optimum.Cost)
	case run.Gap(r.Plan.Cost, r.LowerBound) > settings.Gap:
		t.Fatalf("%s: cost %v and bound %v miss the gap %v", label, r.Plan.Cost, r.LowerBound, settings.Gap)
	}
	return r
}

// TestAgreesWithBruteForce solves each instance cold and from poor starts. The
// runner-up is the hardest start: any bound that is too high then hides the optimum.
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
		in := testkit.Random(seed, shape)
		all := testkit.BruteForce(in)
		label := "seed " + strconv.FormatUint(seed, 10)
		if checkSolve(t, label+", cold", in, Settings{Threads: 1 + int(seed%3)}, all.Best).Nodes > 1 {
			branched++
		}
		if all.Best == nil {
			infeasible++
			continue
		}
		checkSolve(t, label+", from the worst plan", in, Settings{Threads: 1, Start: all.Worst.Open}, all.Best)
		checkSolve(t, label+", from the runner-up", in, Settings{Threads: 1, Start: all.RunnerUp.Open}, all.Best)
		checkSolve(t, label+", to a gap", in, Settings{Threads: 1, Start: all.Any.Open, Gap: 0.1}, all.Best)
	}
	if infeasible == 0 || branched < count/10 {
		t.Errorf("of %d instances %d were infeasible and %d branched: too few to test both", count, infeasible, branched)
	}
	t.Logf("%d instances, %d infeasible, %d branched", count, infeasible, branched)
}
