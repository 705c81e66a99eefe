package scale_test

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"uflh/instance"
	"uflh/internal/scale"
	"uflh/internal/testkit"
	"uflh/internal/valid"
)

// oneLink returns an instance with one cost of each kind.
func oneLink(fixed, service, unserved float64) *instance.Instance {
	var b instance.Builder
	testkit.Check(b.AddSite(instance.Site{FixedCost: fixed}))
	testkit.Check(b.AddCustomer(instance.Customer{UnservedCost: &unserved}, []instance.Choice{{Cost: service}}))
	testkit.Check(b.AddCustomer(instance.Customer{}, nil))
	return testkit.Must(b.Build())
}

func TestSurvey(t *testing.T) {
	for _, c := range []struct{ fixed, service, unserved, largest, decimal float64 }{
		{0, 0, 0, 0, 1},
		{3, -70, 5, 70, 1},
		{0.5, 1.1, 19.99, 19.99, 100},
		{0.001, 1, 1, 1, 1000},
		{0, 1e-15, 0, 1e-15, 1e15},
		{1e15, 1, 1, 1e15, 1},
		{1e15, 0.5, 1, 1e15, 0}, // 16 digits at the common place
		{1, math.Pi, 1, math.Pi, 0},
		{0, 5e-324, 0, 5e-324, 0},
	} {
		if got := scale.Of(oneLink(c.fixed, c.service, c.unserved)); got.Largest != c.largest || got.Decimal != c.decimal {
			t.Errorf("%+v: got %+v", c, got)
		}
	}
}

func TestDecimalsAreFoundAsWritten(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 5000 {
		digits, places := 10*random.Int64N(int64(math.Pow10(random.IntN(15))))+1+random.Int64N(9), random.IntN(16)
		text := strconv.FormatInt(digits, 10) + "e-" + strconv.Itoa(places)
		cost := testkit.Must(strconv.ParseFloat(text, 64))
		if got := scale.Of(oneLink(0, cost, 0)).Decimal; got != math.Pow10(places) || math.RoundToEven(cost*got) != float64(digits) {
			t.Fatalf("%s: the decimal is %v", text, got)
		}
	}
}

func TestBinaryIsTheGreatestPowerThatFits(t *testing.T) {
	const limit = 1 << 40
	for _, size := range []float64{1e-200, 0.1, 1, math.Nextafter(1, 2), math.Nextafter(1, 0), 3, limit, valid.MaxCost} {
		factor := scale.Binary(size, limit)
		if fraction, _ := math.Frexp(factor); fraction != 0.5 || size*factor > limit || 2*size*factor <= limit {
			t.Errorf("size %v: factor %v", size, factor)
		}
	}
	for _, size := range []float64{0, 5e-324} {
		if factor := scale.Binary(size, limit); !(factor > 0 && size*factor <= limit) {
			t.Errorf("size %v: factor %v", size, factor)
		}
	}
}

func TestComputedDistancesHaveAUnitOnlyIfRounded(t *testing.T) {
	for rounding, want := range map[instance.Rounding]float64{instance.RoundNone: 0, instance.RoundUp: 1} {
		var b instance.Builder
		for i := range 400 {
			testkit.Check(b.AddSite(instance.Site{FixedCost: 1, Location: &instance.Point{X: float64(i)}}))
		}
		testkit.Check(b.SetGeometry(instance.Geometry{Rounding: rounding}))
		for range 300 {
			testkit.Check(b.AddLocatedCustomer(instance.Customer{Location: &instance.Point{Y: 1}}))
		}
		in := testkit.Must(b.Build())
		if in.StoredEntries() > 0 {
			t.Fatal("the lists are stored")
		}
		if got := scale.Of(in); got.Decimal != want || got.Unit != want {
			t.Errorf("rounding %s: the decimal is %v and the unit %v, want %v", rounding, got.Decimal, got.Unit, want)
		}
	}
}
