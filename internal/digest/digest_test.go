package digest_test

import (
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"math"
	"reflect"
	"strings"
	"testing"

	"uflh/eval"
	"uflh/instance"
	"uflh/internal/digest"
	"uflh/internal/testkit"
)

// sum hashes values as docs/proofs.md writes them: ints as u32 and floats as f64.
func sum(values ...any) [sha256.Size]byte {
	var data []byte
	for _, value := range values {
		switch v := value.(type) {
		case int:
			value = uint32(v)
		case string:
			value = []byte(v)
		}
		data = testkit.Must(binary.Append(data, binary.LittleEndian, value))
	}
	return sha256.Sum256(data)
}

func TestStoredListsAsSpecified(t *testing.T) {
	var b instance.Builder
	testkit.Check(b.AddSite(instance.Site{Name: "no part", FixedCost: 10, State: instance.ForcedClosed}))
	testkit.Check(b.AddSite(instance.Site{FixedCost: 2.5}))
	testkit.Check(b.AddCustomer(instance.Customer{Demand: new(3.0)},
		[]instance.Choice{{Site: 1, Cost: 7}, {Site: 0, Cost: math.Copysign(0, -1)}}))
	testkit.Check(b.AddCustomer(instance.Customer{UnservedCost: new(4.0)}, nil))
	in := testkit.Must(testkit.Must(b.Build()).With(instance.Rules{MinOpen: new(9), MaxOpen: new(9)}))
	if digest.Of(in) != sum(2, 2, 3, 2, 2, 10.0, 0, 2.5, math.Inf(1), 4.0, 2, 1, 7.0, 0, 0.0, 0) {
		t.Error("the digest is not as specified")
	}
}

// Up to 100,000 pairs, lists from coordinates count as stored.
func TestLocatedListsAsSpecified(t *testing.T) {
	const sites = 250
	for _, customers := range []int{400, 401} {
		b := instance.Builder{Ties: instance.Pessimistic}
		g := instance.Geometry{Rounding: instance.RoundDown, Rate: new(2.0), MaxDistance: new(1e6)}
		common := []any{sites, customers, 1, sites}
		geometry := []any{1, 4, "down", 0.0, 2.0, 1e6}
		var lists, places []any
		for i := range sites {
			testkit.Check(b.AddSite(instance.Site{Location: &instance.Point{X: float64(i), Y: 5}}))
			g.Attractiveness = append(g.Attractiveness, 3)
			common, geometry = append(common, 0, 0.0), append(geometry, float64(i), 5.0, 3.0)
		}
		testkit.Check(b.SetGeometry(g))
		for j := range customers {
			testkit.Check(b.AddLocatedCustomer(instance.Customer{Location: &instance.Point{X: float64(-j), Y: 5},
				Demand: new(7.0)}))
			common, places, lists = append(common, math.Inf(1)), append(places, -1, float64(-j), 5.0, 7.0), append(lists, sites)
			for i := range sites {
				lists = append(lists, i, float64(14*(i+j)))
			}
		}
		if sites*customers > 100_000 {
			lists = append(places, geometry...)
		}
		if digest.Of(testkit.Must(b.Build())) != sum(append(common, lists...)...) {
			t.Errorf("%d customers: the digest is not as specified", customers)
		}
	}
}

func TestRulesAsSpecified(t *testing.T) {
	var b instance.Builder
	testkit.Check(b.AddSite(instance.Site{Capacity: new(2.55)}))
	testkit.Check(b.AddSite(instance.Site{MinLoad: 1}))
	testkit.Check(b.AddCustomer(instance.Customer{Demand: new(3.5)},
		[]instance.Choice{{Site: 1, Cost: 7}, {Site: 0, Cost: 8}}))
	in := testkit.Must(testkit.Must(b.Build()).With(instance.Rules{
		MaxOpen: new(1), MinServed: new(0.5), MaxDistance: new(0.0),
		Distance: func(_, site int) float64 { return float64(site) },
		Linear:   []instance.LinearRule{{Sites: []int{1, 0}, Amounts: []float64{0.25, -1}, Max: new(0.1)}},
	}))
	rows := []int64{1, -100, 10, 2, 1, 25, 0, -100}
	loads := []int64{18, 25, 35, 0, 10, 35, 1, 1}
	if digest.Of(in) != sum(2, 1, 1, 1, 0, 0.0, 0, 0.0, 0.0, 2, 1, 0.0, 0, 8.0, rows, loads) {
		t.Error("the digest is not as specified")
	}
}

// A new field of the rules fails here, until it has an example that changes the digest.
func TestEveryRuleChangesTheDigest(t *testing.T) {
	var b instance.Builder
	for range 3 {
		testkit.Check(b.AddSite(instance.Site{FixedCost: 1, Capacity: new(1.0)}))
	}
	for range 2 {
		testkit.Check(b.AddCustomer(instance.Customer{}, []instance.Choice{{Site: 1, Cost: 7}, {Site: 0, Cost: 8}}))
	}
	base := testkit.Must(b.Build())
	bySite := func(_, site int) float64 { return float64(site) }
	examples := reflect.ValueOf(instance.Rules{
		MinOpen: new(2), MaxOpen: new(2), ForceOpen: []int{1}, ForceClosed: []int{1}, UnservedCost: new(5.0),
		Linear:   []instance.LinearRule{{Sites: []int{0, 1}, Max: new(1.0)}},
		Capacity: new(0.0), MinLoad: new(1.0), IgnoreCapacities: true, MinServed: new(0.5),
		MaxDistance: new(0.0), Cover: new(0.0), Distance: bySite, Drop: base.RuleNames()[:1],
	})
	seen := map[digest.Sum]string{}
	for field, value := range examples.Fields() {
		rules := instance.Rules{Distance: bySite} // which alone changes nothing
		reflect.ValueOf(&rules).Elem().FieldByName(field.Name).Set(value)
		sum := digest.Of(testkit.Must(base.With(rules)))
		if other, found := seen[sum]; found || value.IsZero() {
			t.Errorf("%s has no example, or gives the same digest as %q", field.Name, other)
		}
		seen[sum] = field.Name
	}
}

// Instances that differ in one rule's number either have the same feasible plans, or different digests.
func TestEqualDigestsMeanEqualProblems(t *testing.T) {
	differing := 0
	for seed := range uint64(400) {
		in := testkit.Random(seed, testkit.Shape{MaxSites: 5, Rules: true})
		x := float64(seed % 7)
		change := []instance.Rules{
			{MaxOpen: new(int(x))}, {MinOpen: new(int(x))}, {Capacity: &x}, {MinLoad: &x}, {MinServed: new(x / 7)},
			{Linear: []instance.LinearRule{{Sites: []int{0}, Min: new(1.0)}}},
		}[seed%6]
		other := testkit.Must(in.With(change))
		for open := range testkit.Subsets(in.Sites()) {
			_, err := eval.Recount(in, open)
			if _, errOther := eval.Recount(other, open); (err == nil) == (errOther == nil) {
				continue
			}
			differing++
			if digest.Of(in) == digest.Of(other) {
				t.Fatalf("seed %d: only one instance allows %v, but their digests are equal", seed, open)
			}
		}
	}
	if differing < 100 {
		t.Errorf("only %d plans told the instances apart", differing)
	}
}

func TestAMismatchNamesItsLikelyCause(t *testing.T) {
	in := testkit.Shops()
	for want, rules := range map[string]instance.Rules{
		"under other rules":   {MaxOpen: new(1)},
		"with --min-open 1":   {MinOpen: new(0)},
		"--capacities ignore": {Capacity: new(1.0)},
		"--consider-within":   {MaxDistance: new(0.0), Distance: func(_, site int) float64 { return float64(site) }},
	} {
		err := digest.Check(testkit.Must(in.With(rules)), digest.Of(in))
		if !errors.Is(err, digest.ErrOther) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
