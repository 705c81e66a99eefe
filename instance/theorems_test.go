package instance_test

import (
	"reflect"
	"testing"

	"uflh/eval"
	"uflh/instance"
	"uflh/internal/testkit"
)

func TestEveryPlanOfTheGapFamilyCostsOne(t *testing.T) {
	for k := 1; k <= 6; k++ {
		in := testkit.Must(instance.DualityGap(k))
		if all := testkit.BruteForce(in); in.Sites() != k+1 || all.Best.Cost != 1 || all.Worst.Cost != 1 {
			t.Errorf("k = %d: %d sites, and costs from %g to %g", k, in.Sites(), all.Best.Cost, all.Worst.Cost)
		}
	}
	_, err := instance.DualityGap(0)
	wantError(t, err, "k is 0")
}

func TestReductionsKeepEveryPlan(t *testing.T) {
	for seed := range uint64(500) {
		shape := testkit.Shape{MaxSites: 5}
		in := testkit.Random(seed, shape)
		free := testkit.Must(in.WithoutFixedCosts())
		full := testkit.Must(free.WithFullLists())
		for open := range testkit.Subsets(in.Sites()) {
			want, _ := eval.Recount(in, open)
			for _, reduced := range []*instance.Instance{free, full} {
				if reduced == full && len(open) == 0 {
					continue
				}
				got, _ := eval.Recount(reduced, open)
				if (got == nil) != (want == nil) || got != nil && (got.Cost != want.Cost || got.FixedCost != 0) {
					t.Fatalf("seed %d: plan %v is %+v, want %+v", seed, open, got, want)
				}
			}
		}
		if !reflect.DeepEqual(in, testkit.Random(seed, shape)) {
			t.Fatalf("seed %d: the original changed", seed)
		}
	}
}

func TestNewCustomersGetFreeNames(t *testing.T) {
	b := withSites(t, "A")
	if err := b.AddCustomer(instance.Customer{Name: "fixed cost of A"}, nil); err != nil {
		t.Fatal(err)
	}
	if name := testkit.Must(testkit.Must(b.Build()).WithoutFixedCosts()).Customer(1).Name; name != "fixed cost of A'" {
		t.Errorf("the new customer is called %q", name)
	}
}
