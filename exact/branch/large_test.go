package branch

import (
	"fmt"
	"slices"
	"testing"

	"uflh/eval"
	"uflh/exact/branch/internal/problem"
	"uflh/exact/branch/internal/tree"
	"uflh/instance"
	"uflh/internal/testkit"
)

// checkFromRunnerUp solves with the usual memory and with none.
func checkFromRunnerUp(t *testing.T, seed uint64, in *instance.Instance, best, runnerUp *eval.Plan) {
	t.Helper()
	for _, memory := range []*tree.Tuning{nil, {}} {
		checkSolve(t, fmt.Sprint("seed ", seed), in, trial{Threads: 2, Start: runnerUp.Open, tuning: memory}, best)
	}
}

// A maximum of two keeps brute force within reach of lists longer than a cut's window.
func TestAgreesWithBruteForceOnLongLists(t *testing.T) {
	for seed := range uint64(4) {
		in := testkit.Must(paperInstance(problem.Window+6, 8, seed).With(instance.Rules{MaxOpen: new(2)}))
		var plans []*eval.Plan
		for a := range in.Sites() {
			for b := range a + 1 {
				plans = append(plans, testkit.Must(eval.Recount(in, slices.Compact([]int{b, a}))))
			}
		}
		slices.SortFunc(plans, func(a, b *eval.Plan) int { return int(a.Cost - b.Cost) })
		dearer := slices.IndexFunc(plans, func(p *eval.Plan) bool { return p.Cost > plans[0].Cost })
		checkFromRunnerUp(t, seed, in, plans[0], plans[dearer])
	}
}

func TestAgreesWithBruteForceOnSeveralShardsOfRows(t *testing.T) {
	for seed := range uint64(4) {
		in := paperInstance(9, 2600, seed)
		all := testkit.BruteForce(in)
		checkFromRunnerUp(t, seed, in, all.Best, all.RunnerUp)
	}
}
