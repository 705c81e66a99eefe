package portable

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"uflh/cmd/uflh/internal/job"
	"uflh/formats"
	"uflh/instance"
	"uflh/internal/digest"
	"uflh/internal/testkit"
)

// onAMap has too many pairs to be stored, one customer with a list of its own, and every kind of rule.
func onAMap(seed uint64) *instance.Instance {
	random := rand.New(rand.NewPCG(seed, 1))
	place := func() *instance.Point { return &instance.Point{X: random.Float64(), Y: random.Float64()} }
	b := instance.Builder{Ties: instance.Ties(seed % 2), Geographic: seed%2 == 0}
	g := []instance.Geometry{{Radius: 6371, Rounding: instance.RoundDown},
		{Rate: new(-0.3), MaxDistance: new(0.9)}}[seed%2]
	rules := instance.Rules{
		MaxOpen: new(9), ForceOpen: []int{5}, Capacity: new(50.0), MinLoad: new(0.5),
		Linear: []instance.LinearRule{{Sites: []int{1, 2}, Amounts: []float64{0.1, -3}, Max: new(0.0)}},
	}
	for range 400 {
		testkit.Check(b.AddSite(instance.Site{FixedCost: random.Float64(), Location: place()}))
		g.Attractiveness = append(g.Attractiveness, 1+random.Float64())
	}
	if seed%2 == 0 {
		rules.MinServed, rules.UnservedCost = new(0.5), new(70.0)
	} else { // a few customers have far sites, or lose some to a competitor
		rules.MaxDistance = new(0.9)
		g.Attractiveness = append(g.Attractiveness, 9)
		testkit.Check(b.AddSite(instance.Site{Competitor: true, Location: &instance.Point{X: 1.5, Y: 1.5}}))
		rules.Distance = func(j, site int) float64 { return float64(j / 400 * (site / 7)) }
	}
	testkit.Check(b.SetGeometry(g))
	for range 400 {
		testkit.Check(b.AddLocatedCustomer(instance.Customer{Location: place(), Demand: new(random.Float64())}))
	}
	testkit.Check(b.AddCustomer(instance.Customer{}, []instance.Choice{{Site: 7, Cost: 2}, {Site: 3, Cost: 1}}))
	return testkit.Must(testkit.Must(b.Build()).With(rules))
}

func throughAFolder(t *testing.T, input *formats.Input) *formats.Input {
	folder := Folder{dir: t.TempDir()}
	about := testkit.Must(Save(t.Context(), folder.dir, "", job.Problem{Input: input}))
	testkit.Check(json.Unmarshal(about, &folder.About))
	return testkit.Must(folder.Load(t.Context())).Input
}

func TestEveryInstanceComesBackWithItsDigest(t *testing.T) {
	t.Parallel()
	for seed := range uint64(60) {
		in := testkit.Random(seed, testkit.Shape{Rules: seed%4 > 0})
		if seed < 2 {
			in = onAMap(seed)
		}
		back := throughAFolder(t, &formats.Input{Instance: in}).Instance
		if digest.Of(back) != digest.Of(in) || seed < 2 && back.StoredEntries() > in.Entries()/10 {
			t.Errorf("seed %d: another instance came back, with %d entries stored", seed, back.StoredEntries())
		}
	}
}

// A new field of an input fails here, until a folder keeps it or this test says why it need not.
func TestAFolderKeepsWhatWasReadOfTheInput(t *testing.T) {
	t.Parallel()
	in := testkit.Shops()
	input := &formats.Input{
		Instance: in, Format: formats.JSON, Notes: []string{"a"}, Warnings: []string{"b"}, Profit: true, Products: true,
		Rate: new(2.0), Capacities: slices.Repeat([]float64{math.Inf(1)}, in.Sites()),
	}
	// These are in the instance, or of no use without its distances.
	notKept := []string{"Instance", "Distance", "DistanceUnit", "Totals", "Groups"}
	back := reflect.ValueOf(*throughAFolder(t, input))
	for field, value := range reflect.ValueOf(*input).Fields() {
		kept := !value.IsZero() && reflect.DeepEqual(value.Interface(), back.FieldByName(field.Name).Interface())
		if !kept && !slices.Contains(notKept, field.Name) {
			t.Errorf("%s is not kept", field.Name)
		}
	}
}
