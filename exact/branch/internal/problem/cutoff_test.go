package problem

import (
	"testing"

	"uflh/instance"
	"uflh/internal/testkit"
)

func TestCentsStayTheUnitBesideAForbiddingCost(t *testing.T) {
	for extreme, hasUnit := range map[float64]bool{1e12: true, -1e12: false} { // profits can cancel, and so blur
		var b instance.Builder
		testkit.Check(b.AddSite(instance.Site{FixedCost: 10.01}))
		testkit.Check(b.AddSite(instance.Site{FixedCost: 20.02}))
		for range 100 {
			testkit.Check(b.AddCustomer(instance.Customer{}, []instance.Choice{{Site: 0, Cost: 0.07}, {Site: 1, Cost: extreme}}))
		}
		const cost = 17.01
		cutoff := CutoffsOf(testkit.Must(b.Build())).Optimal(cost)
		if cutoff <= 17 || cutoff >= cost || (cutoff < 17.001) != hasUnit {
			t.Errorf("beside %g, a cost of %v is proved by a bound of %v", extreme, cost, cutoff)
		}
	}
}
