package portable

import (
	"encoding/json"
	"math/rand/v2"
	"testing"

	"uflh/cmd/uflh/internal/job"
	"uflh/formats"
	"uflh/instance"
	"uflh/internal/digest"
	"uflh/internal/testkit"
)

// onAMap has too many pairs to be stored, and one customer with a list of its own.
func onAMap(seed uint64) *instance.Instance {
	random := rand.New(rand.NewPCG(seed, 1))
	place := func() *instance.Point { return &instance.Point{X: random.Float64(), Y: random.Float64()} }
	b := instance.Builder{Ties: instance.Ties(seed % 2), Geographic: seed%2 == 0}
	g := []instance.Geometry{{Radius: 6371, Rounding: instance.RoundDown}, {Rate: new(-0.3), MaxDistance: new(0.9)}}[seed%2]
	for range 400 {
		testkit.Check(b.AddSite(instance.Site{FixedCost: random.Float64(), Location: place()}))
		g.Attractiveness = append(g.Attractiveness, 1+random.Float64())
	}
	testkit.Check(b.SetGeometry(g))
	for range 400 {
		testkit.Check(b.AddLocatedCustomer(instance.Customer{Location: place(), Demand: new(random.Float64())}))
	}
	testkit.Check(b.AddCustomer(instance.Customer{}, []instance.Choice{{Site: 7, Cost: 2}, {Site: 3, Cost: 1}}))
	return testkit.Must(testkit.Must(b.Build()).With(instance.Rules{MaxOpen: new(9), ForceOpen: []int{5}, UnservedCost: new(70.0)}))
}

func TestEveryInstanceComesBackWithItsDigest(t *testing.T) {
	t.Parallel()
	for seed := range uint64(60) {
		in, dir := testkit.Random(seed, testkit.Shape{}), t.TempDir()
		if seed < 2 {
			in = onAMap(seed)
		}
		folder := Folder{dir: dir}
		about := testkit.Must(Save(t.Context(), dir, "", job.Problem{Input: &formats.Input{Instance: in}}))
		testkit.Check(json.Unmarshal(about, &folder.About))
		back := testkit.Must(folder.Load(t.Context())).Instance
		if digest.Of(back) != digest.Of(in) || seed < 2 && back.StoredEntries() != 2 {
			t.Errorf("seed %d: another instance came back, with %d entries stored", seed, back.StoredEntries())
		}
	}
}
