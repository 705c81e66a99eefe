package problem

import (
	"testing"

	"uflh/instance"
	"uflh/internal/testkit"
)

func TestSomeOptimalPlanDoesWithoutTheSpareTwins(t *testing.T) {
	merged := 0
	for seed := range uint64(1500) {
		in := testkit.WithTwins(testkit.Random(seed, testkit.Shape{MaxSites: 4, MaxCustomers: 4}), seed)
		var spare []int
		for _, i := range Twins(in) {
			spare = append(spare, int(i))
		}
		if len(spare) == 0 {
			continue
		}
		merged++
		want, got := testkit.BruteForce(in).Best, testkit.BruteForce(testkit.Must(in.With(instance.Rules{ForceClosed: spare}))).Best
		if want != nil && (got == nil || got.Cost != want.Cost) {
			t.Fatalf("seed %d: without %v the best plan is %+v, and with them %+v", seed, spare, got, want)
		}
	}
	if merged < 300 {
		t.Errorf("only %d instances had twins", merged)
	}
}
