package explain_test

import (
	"math"
	"regexp"
	"strings"
	"testing"
	"time"

	"uflh"
	"uflh/eval"
	"uflh/formats"
	"uflh/instance"
	"uflh/internal/testkit"
	"uflh/report/explain"
	"uflh/run"
)

func render(t *testing.T, title string, in *instance.Instance, plan *eval.Plan) string {
	t.Helper()
	report := explain.Report{
		Title: title, Instance: in, Result: uflh.Result{Plan: plan, Status: run.Feasible, LowerBound: math.Inf(-1)},
		History: []run.Progress{{Cost: math.Inf(1), LowerBound: math.Inf(-1)}, {Elapsed: time.Second, Cost: plan.Cost, LowerBound: plan.Cost - 1}},
		Price:   testkit.Must(explain.PriceOfIgnoring(t.Context(), in, plan, uflh.Options{Threads: 1})),
	}
	var page strings.Builder
	if err := explain.WriteHTML(&page, report); err != nil {
		t.Fatal(err)
	}
	return sound(t, page.String())
}

// sound returns a page that has no broken number and needs no network.
func sound(t *testing.T, page string) string {
	t.Helper()
	shown := regexp.MustCompile(`id="map-data">.*`).ReplaceAllString(page, "") // base64 can spell anything
	if at := regexp.MustCompile(`NaN|Inf|ZgotmplZ|https?://[^w]`).FindStringIndex(shown); at != nil {
		t.Fatalf("the page holds %q", shown[max(at[0]-40, 0):at[1]])
	}
	return page
}

func TestEveryVariantHasAPage(t *testing.T) {
	for seed := range uint64(60) {
		in := testkit.Random(seed, testkit.Shape{MaxSites: 5})
		if plans := feasiblePlans(in); len(plans) > 0 {
			plan := plans[int(seed)%len(plans)]
			if page := render(t, "random", in, plan); strings.Count(page, "<summary><i") != len(plan.Open) {
				t.Fatalf("seed %d: the page does not list %d open sites", seed, len(plan.Open))
			}
			if page := renderSweep(t, "random", &formats.Input{Instance: in, Profit: seed%2 == 0}); strings.Count(page, "<option") != in.MaxOpen()-in.MinOpen()+1 {
				t.Fatalf("seed %d: the sweep's page lacks a count", seed)
			}
		}
	}
}

// twoSites returns an instance with a customer at each site that prefers the other.
func twoSites(names [2]string, at [2]instance.Point) *instance.Instance {
	b := instance.Builder{Geographic: true}
	for i, name := range names {
		testkit.Must(0, b.AddSite(instance.Site{Name: name, FixedCost: 1234, Location: &at[i]}))
	}
	for j, name := range names {
		testkit.Must(0, b.AddCustomer(instance.Customer{Name: name, Location: &at[j]}, []instance.Choice{{Site: 1 - j, Cost: 9}, {Site: j, Cost: float64(j)}}))
	}
	return testkit.Must(b.Build())
}

func TestMapsOfOddPlaces(t *testing.T) {
	for want, at := range map[string][2]instance.Point{
		"translate(500 170)": {{X: 5, Y: 90}, {X: 5, Y: 90}},    // in one place
		"translate(46 170)":  {{X: 179, Y: 0}, {X: -179, Y: 0}}, // west of the other, across the date line
	} {
		in := twoSites([2]string{"A", "B"}, at)
		if page := render(t, "odd", in, testkit.Must(eval.Recount(in, []int{0}))); !strings.Contains(page, want) {
			t.Errorf("site A at %v is not drawn with %s", at[0], want)
		}
	}
}
