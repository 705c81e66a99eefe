package branch

import (
	"fmt"
	"math"
	"testing"

	"uflh/instance"
	"uflh/internal/testkit"
	"uflh/internal/valid"
)

// inLeastSteps restates small integers as multiples of the least float64, where
// any share of a cost rounds to 0 or to a whole step.
func inLeastSteps(seed uint64) *instance.Instance {
	in := testkit.Random(seed, testkit.Shape{MaxSites: 6, Costs: []testkit.Costs{testkit.SmallIntegers}})
	return testkit.Repriced(in, func(cost float64) float64 { return cost * math.SmallestNonzeroFloat64 })
}

func TestSubnormalCostsAreNotInfeasible(t *testing.T) {
	for seed := range uint64(200) {
		in := inLeastSteps(seed)
		checkSolve(t, fmt.Sprint("seed ", seed), in, trial{Threads: 1}, testkit.BruteForce(in).Best)
	}
}

func TestRoundingNeverWidensTheGap(t *testing.T) {
	for seed := range uint64(200) {
		in := inLeastSteps(seed)
		checkSolve(t, fmt.Sprint("seed ", seed), in, trial{Threads: 1, Gap: 0.3}, testkit.BruteForce(in).Best)
	}
}

// A huge cost often stands for a forbidden link. Raising it further cannot lower the LP bound.
func TestAForbiddingCostLeavesTheRootBoundStrong(t *testing.T) {
	forbidding := func(huge float64) *instance.Instance {
		count := 0
		return testkit.Repriced(paperInstance(15, 20, 1), func(cost float64) float64 {
			if count++; count%100 == 0 {
				return huge
			}
			return cost
		})
	}
	want := testkit.Must(RootBound(t.Context(), forbidding(1e5)))
	optimum := testkit.Must(try(t.Context(), forbidding(1e5), trial{})).Plan
	for _, huge := range []float64{1e7, 1e9, 1e12, valid.MaxCost} {
		in := forbidding(huge)
		if got := testkit.Must(RootBound(t.Context(), in)); got < 0.999*want || got > optimum.Cost {
			t.Errorf("with links at %g the LP bound is %v, want %v", huge, got, want)
		}
		if r := checkSolve(t, fmt.Sprint(huge), in, trial{Start: optimum.Open}, optimum); r.RootBound < 0.97*want {
			t.Errorf("with links at %g the solve's root bound is %v, want about %v", huge, r.RootBound, want)
		}
	}
}
