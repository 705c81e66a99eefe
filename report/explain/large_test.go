package explain

import (
	"math/rand/v2"
	"testing"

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
	page := pageOf(t, reportOf(in, testkit.Must(eval.Recount(in, []int{0, 1, 2, 3, 4, 5, 6}))))
	if len(page) > 900_000 {
		t.Errorf("the page has %d bytes", len(page))
	}
	wantText(t, page, "They are not priced", "Estimated from one customer in 2")
}
