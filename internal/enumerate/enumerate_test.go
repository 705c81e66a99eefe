package enumerate

import (
	"math"
	"testing"

	"uflh/internal/engine"
	"uflh/internal/testkit"
	"uflh/run"
)

func TestEnumerationAgreesWithBruteForce(t *testing.T) {
	for seed := range uint64(1500) {
		in := testkit.Random(seed, testkit.Shape{MaxSites: 7, Rules: seed%4 != 0})
		all, settings := testkit.BruteForce(in), engine.Settings{}
		if all.Best != nil && seed%2 == 0 {
			settings.Start = all.RunnerUp.Open
		}
		r, err := Solve(t.Context(), in, settings)
		if err != nil || (r.Status == run.Infeasible) != (all.Best == nil) ||
			all.Best != nil && r.Plan.Cost-all.Best.Cost > 1e-15*math.Abs(all.Best.Cost) {
			t.Fatalf("seed %d: %+v, %v; want %+v", seed, r.Plan, err, all.Best)
		}
	}
}
