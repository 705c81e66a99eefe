package instance_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"uflh/instance"
	"uflh/internal/testkit"
)

func withSites(t *testing.T, names ...string) *instance.Builder {
	t.Helper()
	var b instance.Builder
	for _, name := range names {
		if err := b.AddSite(instance.Site{Name: name}); err != nil {
			t.Fatal(err)
		}
	}
	return &b
}

func wantError(t *testing.T, err error, part string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), part) {
		t.Errorf("got the error %v, want one with %q", err, part)
	}
}

func TestBuilderRefusesAndAddsNothing(t *testing.T) {
	b := withSites(t, "A", "")
	var anyone instance.Customer
	if err := b.AddCustomer(instance.Customer{Name: "2"}, nil); err != nil {
		t.Fatal(err)
	}
	named := instance.Customer{Name: "x"}
	wantError(t, b.AddSite(instance.Site{Name: "A"}), `two sites are called "A"`)
	wantError(t, b.AddSite(instance.Site{Name: "2"}), `two sites are called "2"`)
	wantError(t, b.AddSite(instance.Site{FixedCost: -1}), "is negative")
	wantError(t, b.AddSite(instance.Site{FixedCost: math.NaN()}), "NaN")
	wantError(t, b.AddSite(instance.Site{State: 3}), "unknown state")
	wantError(t, b.AddSite(instance.Site{Location: &instance.Point{Y: math.Inf(1)}}), "not finite")
	wantError(t, b.AddCustomer(anyone, nil), `two customers are called "2"`)
	wantError(t, b.AddCustomer(named, []instance.Choice{{Site: 0}, {Site: 0}}), `repeats site "A"`)
	wantError(t, b.AddCustomer(named, []instance.Choice{{Site: 2}}), "site index 2")
	wantError(t, b.AddCustomer(named, []instance.Choice{{Site: math.MinInt}}), "site index")
	wantError(t, b.AddCustomer(named, []instance.Choice{{Cost: 2e18}}), "beyond the limit")
	wantError(t, b.AddCustomer(instance.Customer{Name: "x", Demand: new(-1.0)}, nil), "demand")
	wantError(t, b.AddCustomer(instance.Customer{Name: "x", UnservedCost: new(math.Inf(1))}, nil), "unserved cost")
	wantError(t, b.AddRankedCustomer(named, []instance.Link{{Preference: math.NaN()}}), "NaN")
	wantError(t, b.AdoptCustomer(named, []int32{0}, nil, nil), "0 costs for 1 sites")
	wantError(t, b.AdoptCustomer(named, []int32{0}, []float64{1}, []float64{}), "0 preferences for 1 sites")
	if in := testkit.Must(b.Build()); in.Sites() != 2 || in.Customers() != 1 || in.Entries() != 0 {
		t.Errorf("%d sites, %d customers and %d entries, want 2, 1 and 0", in.Sites(), in.Customers(), in.Entries())
	}
	_, err := b.Build()
	wantError(t, err, "no sites")
	_, err = withSites(t, "A").Build()
	wantError(t, err, "no customers")
}

func TestNamesAreText(t *testing.T) {
	b := withSites(t, "2", "007", "", "7", "1")
	testkit.Check(b.AddCustomer(instance.Customer{}, nil))
	in := testkit.Must(b.Build())
	for name, want := range map[string]int{"2": 0, "007": 1, "3": 2, "7": 3, "1": 4, "03": -1, "4": -1, "6": -1, "": -1, "0": -1} {
		if got, ok := in.SiteNamed(name); ok != (want >= 0) || ok && got != want {
			t.Errorf("SiteNamed(%q) = %d, %t; want %d", name, got, ok, want)
		}
	}
}

func TestBuilderCopiesWhatItIsGiven(t *testing.T) {
	b := withSites(t, "A", "B")
	cost, links := 5.0, []instance.Link{{Site: 0, Cost: 1, Preference: 2}, {Site: 1, Cost: 3, Preference: 1}}
	if err := b.AddRankedCustomer(instance.Customer{UnservedCost: &cost}, links); err != nil {
		t.Fatal(err)
	}
	cost, links[0].Cost = 0, 0
	in := testkit.Must(b.Build())
	if _, costs := in.List(0); !slices.Equal(costs, []float64{3, 1}) || in.UnservedCost(0) != 5 || links[0].Site != 0 {
		t.Errorf("costs %v, unserved cost %g, links %v", costs, in.UnservedCost(0), links)
	}
}
