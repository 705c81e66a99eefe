package explain

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"uflh"
	"uflh/eval"
	"uflh/instance"
	"uflh/internal/testkit"
)

func TestPageOfALargeMapIsSmall(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(1, 2))
	somewhere := func() *instance.Point { return &instance.Point{X: random.Float64(), Y: random.Float64()} }
	var b instance.Builder
	for range 1000 {
		testkit.Check(b.AddSite(instance.Site{Location: somewhere()}))
	}
	testkit.Check(b.SetGeometry(instance.Geometry{}))
	for range 30_000 {
		testkit.Check(b.AddLocatedCustomer(instance.Customer{Location: somewhere(), Demand: new(random.Float64())}))
	}
	in := testkit.Must(b.Build())
	var page strings.Builder
	plan := testkit.Must(eval.Recount(in, []int{0, 1, 2, 3, 4, 5, 6}))
	testkit.Check(WriteHTML(&page, Report{Instance: in, Result: uflh.Result{Plan: plan, LowerBound: math.Inf(-1)}}))
	if page.Len() > 700_000 || !strings.Contains(page.String(), "They are not priced") || !strings.Contains(page.String(), "Estimated from one customer in 2") {
		t.Errorf("the page has %d bytes, or does not say what it leaves out", page.Len())
	}
}

func TestOpenSitesNeedNoClosedOnes(t *testing.T) {
	t.Parallel()
	for seed := range uint64(200) {
		in := testkit.Random(seed, testkit.Shape{MaxSites: 6})
		plan := testkit.BruteForce(in).Any
		if plan == nil {
			continue
		}
		whole, brief := Sites(in, plan), explainSites(in, plan, true)
		for _, i := range plan.Open {
			if whole[i].Swap = nil; whole[i] != brief[i] {
				t.Fatalf("seed %d, site %d: %+v, want %+v", seed, i, brief[i], whole[i])
			}
		}
		if closed := bestClosed(brief); closed != nil {
			t.Fatalf("seed %d: sites %v are offered without a price", seed, closed)
		}
	}
}
