package sample_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"uflh/eval"
	"uflh/instance"
	"uflh/internal/geo"
	"uflh/internal/sample"
	"uflh/internal/testkit"
)

// acrossTheDateLine is a map on which a mean of longitudes would lie on the other side of the Earth.
func acrossTheDateLine() *instance.Instance {
	b, random := instance.Builder{Geographic: true}, rand.New(rand.NewPCG(1, 1))
	point := func() *instance.Point {
		return &instance.Point{X: math.Remainder(175+10*random.Float64(), 360), Y: 10 * random.Float64()}
	}
	for range 60 {
		testkit.Check(b.AddSite(instance.Site{Location: point()}))
	}
	testkit.Check(b.SetGeometry(instance.Geometry{Radius: geo.EarthRadius}))
	for range 3000 {
		testkit.Check(b.AddLocatedCustomer(instance.Customer{Location: point(), Demand: new(float64(random.IntN(9)))}))
	}
	return testkit.Must(b.Build())
}

func TestASamplePricesPlansAsTheMapDoes(t *testing.T) {
	region := testkit.Must(instance.UsualRegion(60, 3000, 1).Generate(t.Context()))
	for name, in := range map[string]*instance.Instance{"plane": region, "sphere": acrossTheDateLine()} {
		if !sample.Possible(in) {
			t.Fatalf("%s: no sample is possible", name)
		}
		drawn := testkit.Must(sample.Draw(t.Context(), in, 300, 1))
		demand := make([]float64, drawn.Instance.Customers())
		for j, k := range drawn.CentreOf {
			demand[k] += in.Demand(j)
		}
		for k, want := range demand {
			if got := drawn.Instance.Demand(k); got != want || len(demand) > 300 {
				t.Fatalf("%s: centre %d of %d has a demand of %v, and its members %v", name, k, len(demand), got, want)
			}
		}
		plan := []int{3, 14, 15, 9, 26}
		got, want := testkit.Must(eval.Recount(drawn.Instance, plan)).Cost, testkit.Must(eval.Recount(in, plan)).Cost
		if math.Abs(got/want-1) > 0.01 {
			t.Errorf("%s: the plan costs %v in the sample, and %v in truth", name, got, want)
		}
	}
}

func TestASampleKeepsTheRules(t *testing.T) {
	in := testkit.Must(instance.UsualRegion(60, 3000, 1).Generate(t.Context()))
	in = testkit.Must(in.With(instance.Rules{
		MaxOpen: new(7), ForceOpen: []int{5}, Capacity: new(50_000.0), UnservedCost: new(2.0), MinServed: new(0.5),
		Linear: []instance.LinearRule{{Sites: []int{1, 2}, Max: new(1.0)}},
	}))
	small := testkit.Must(sample.Draw(t.Context(), in, 100, 1)).Instance
	got, want := small.RuleSet(), in.RuleSet()
	least, most := got.Size()
	if least != 1 || most != 7 || got.States()[5] != instance.ForcedOpen || len(got.Rows()) != 2 ||
		got.Loads().Capacity[0] != want.Loads().Capacity[0] || got.Loads().MinServed != want.Loads().MinServed {
		t.Errorf("the sample has the rules %+v", got)
	}
	unserved := 0.0
	for k := range small.Customers() {
		unserved += small.UnservedCost(k)
	}
	if unserved != 2*3000 {
		t.Errorf("the unserved costs add up to %v", unserved)
	}
}
