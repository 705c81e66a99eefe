package gate_test

import (
	"math"
	"slices"
	"sync"
	"testing"

	"uflh/internal/gate"
	"uflh/internal/testkit"
	"uflh/run"
)

// The observer takes no lock, so the race detector also checks that calls never overlap.
func TestKeepsTheCheapestOfAllOffers(t *testing.T) {
	for seed := range uint64(100) {
		in, last := testkit.Random(seed, testkit.Shape{MaxSites: 6}), math.Inf(1)
		g := gate.New(in, run.Proving, func(p run.Progress) {
			if p.Cost > last || p.Improved != (p.Cost < last) || p.LowerBound > p.Cost {
				t.Errorf("seed %d: %+v follows the cost %v", seed, p, last)
			}
			last = p.Cost
		})
		var group sync.WaitGroup
		for open := range testkit.Subsets(in.Sites()) {
			open = slices.Clone(open)
			group.Go(func() {
				_, _ = g.Offer(open)
				g.Raise(float64(len(open)), 0)
			})
		}
		group.Wait()
		got, want := g.Best(), testkit.BruteForce(in).Best
		if (got == nil) != (want == nil) || want != nil && (got.Cost != want.Cost || last != want.Cost || !slices.Equal(g.State().Open, got.Open)) {
			t.Fatalf("seed %d: kept %+v and reported %v, want %+v", seed, got, last, want)
		}
	}
}

func TestTheBoundOnlyRisesAndStopsAtTheCost(t *testing.T) {
	g := gate.New(testkit.Shops(), run.Proving, nil)
	plan := testkit.Must(g.Offer([]int{0}))
	for _, c := range []struct{ raise, want float64 }{{5, 5}, {3, 5}, {math.NaN(), 5}, {math.Inf(1), plan.Cost}} {
		if g.Raise(c.raise, 0); g.State().LowerBound != c.want {
			t.Errorf("after %v the bound is %v, want %v", c.raise, g.State().LowerBound, c.want)
		}
	}
}

func TestNothingIsReportedOfAnInfeasiblePlanOrAfterClose(t *testing.T) {
	g := gate.New(testkit.Shops(), run.Proving, func(p run.Progress) { t.Errorf("reported %+v", p) })
	if _, err := g.Offer(nil); err == nil || g.Best() != nil {
		t.Errorf("the empty plan gave the error %v and left %+v", err, g.Best())
	}
	g.Close()
	testkit.Must(g.Offer([]int{0}))
	g.Raise(1, 1)
}
