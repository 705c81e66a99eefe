package branch

import (
	"fmt"
	"math"
	"testing"

	"uflh/instance"
	"uflh/internal/testkit"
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
		checkSolve(t, fmt.Sprint("seed ", seed), in, Settings{Threads: 1}, testkit.BruteForce(in).Best)
	}
}

func TestRoundingNeverWidensTheGap(t *testing.T) {
	for seed := range uint64(200) {
		in := inLeastSteps(seed)
		checkSolve(t, fmt.Sprint("seed ", seed), in, Settings{Threads: 1, Gap: 0.3}, testkit.BruteForce(in).Best)
	}
}
