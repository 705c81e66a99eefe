package digest_test

import (
	"crypto/sha256"
	"encoding/binary"
	"math"
	"testing"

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
	testkit.Check(b.AddCustomer(instance.Customer{Demand: new(3.0)}, []instance.Choice{{Site: 1, Cost: 7}, {Site: 0, Cost: math.Copysign(0, -1)}}))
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
			testkit.Check(b.AddLocatedCustomer(instance.Customer{Location: &instance.Point{X: float64(-j), Y: 5}, Demand: new(7.0)}))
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
