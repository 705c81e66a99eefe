package instance_test

import (
	"math"
	"slices"
	"testing"

	"uflh/instance"
	"uflh/internal/testkit"
)

func TestWithChangesOnlyTheCopy(t *testing.T) {
	b := withSites(t, "A", "B", "C")
	for _, own := range []*float64{nil, new(3.0)} {
		if err := b.AddCustomer(instance.Customer{UnservedCost: own}, nil); err != nil {
			t.Fatal(err)
		}
	}
	in := testkit.Must(b.Build())
	out := testkit.Must(in.With(instance.Rules{MinOpen: new(0), MaxOpen: new(9), ForceOpen: []int{0}, ForceClosed: []int{2}, UnservedCost: new(7.0)}))
	if testkit.MinOpen(out) != 0 || testkit.MaxOpen(out) != 3 || out.UnservedCost(0) != 7 || out.UnservedCost(1) != 3 ||
		out.Site(0).State != instance.ForcedOpen || out.Site(1).State != instance.Free || out.Site(2).State != instance.ForcedClosed {
		t.Errorf("the copy is %+v", out)
	}
	if testkit.MinOpen(in) != 1 || in.Site(0).State != instance.Free || !math.IsInf(in.UnservedCost(0), 1) {
		t.Errorf("the original became %+v", in)
	}
	for part, rules := range map[string]instance.Rules{
		"is negative":          {MaxOpen: new(-1)},
		"site index 3":         {ForceOpen: []int{3}},
		"both open and closed": {ForceOpen: []int{1}, ForceClosed: []int{1}},
		"NaN":                  {UnservedCost: new(math.NaN())},
	} {
		_, err := in.With(rules)
		wantError(t, err, part)
	}
}

// alone returns the instance with customer j and no other.
func alone(t *testing.T, in *instance.Instance, j int) *instance.Instance {
	t.Helper()
	var b instance.Builder
	for i := range in.Sites() {
		if err := b.AddSite(in.Site(i)); err != nil {
			t.Fatal(err)
		}
	}
	sites, costs := in.List(j)
	if err := b.AdoptCustomer(in.Customer(j), slices.Clone(sites), slices.Clone(costs), nil); err != nil {
		t.Fatal(err)
	}
	return testkit.Must(testkit.Must(b.Build()).With(instance.Rules{MinOpen: new(testkit.MinOpen(in)), MaxOpen: new(testkit.MaxOpen(in))}))
}

func TestObstacleIsFoundJustWhereOneCustomerOrLimitSuffices(t *testing.T) {
	found := 0
	for seed := range uint64(3000) {
		in, want := testkit.Random(seed, testkit.Shape{MaxSites: 4, MaxCustomers: 3}), false
		for j := range in.Customers() {
			want = want || testkit.BruteForce(alone(t, in, j)).Best == nil
		}
		if obstacle := in.Obstacle(); (obstacle != "") != want {
			t.Fatalf("seed %d: the obstacle is %q, but brute force says %t", seed, obstacle, want)
		}
		if want {
			found++
		}
	}
	if found < 100 {
		t.Errorf("only %d instances had an obstacle", found)
	}
}
