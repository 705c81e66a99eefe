package enumerate

import (
	"math"
	"testing"

	"uflh/internal/gate"
	"uflh/internal/testkit"
	"uflh/run"
)

func TestEitherWayAgreesWithBruteForce(t *testing.T) {
	for seed := range uint64(1500) {
		in := testkit.Random(seed, testkit.Shape{MaxSites: 7, Rules: seed%4 != 0})
		all := testkit.BruteForce(in)
		for _, oneByOne := range []bool{false, true} {
			g := gate.New(in, run.Proving, nil)
			if all.Best != nil && seed%2 == 0 {
				testkit.Must(g.Offer(all.RunnerUp.Open))
			}
			if oneByOne {
				testkit.Check(countPlans(t.Context(), in, g, 1+int(seed%3)))
			} else {
				testkit.Check(transform(t.Context(), in, g))
			}
			if got := g.Best(); (got == nil) != (all.Best == nil) || got != nil && got.Cost-all.Best.Cost > 1e-15*math.Abs(got.Cost) {
				t.Fatalf("seed %d, one by one %t: %+v, want %+v", seed, oneByOne, got, all.Best)
			}
		}
	}
}
