package proof_test

import (
	"math/rand/v2"
	"testing"

	"uflh"
	"uflh/instance"
	"uflh/internal/testkit"
	"uflh/run"
)

// region returns a map with enough pairs for its lists to be worked out when read.
// All but a few sites are closed, so that brute force can solve it.
func region(seed uint64) (located, few *instance.Instance) {
	const sites, usable, customers = 1600, 7, 130
	random := rand.New(rand.NewPCG(seed, 7))
	point := func() *instance.Point { return &instance.Point{X: 40 * random.Float64(), Y: 40 * random.Float64()} }
	g := []instance.Geometry{{}, {Rounding: instance.RoundNearest}, {Radius: 57}, {Rate: new(-0.5)},
		{MaxDistance: new(28.0)}}[seed%5]
	var b, small instance.Builder
	for i := range sites {
		site := instance.Site{Location: point(), FixedCost: float64(random.IntN(900)), State: instance.ForcedClosed}
		if i < usable {
			site.State = instance.Free
			testkit.Check(small.AddSite(site))
		}
		if seed%2 == 1 {
			g.Attractiveness = append(g.Attractiveness, 0.5+2*random.Float64())
		}
		testkit.Check(b.AddSite(site))
	}
	testkit.Check(b.SetGeometry(g))
	if g.Attractiveness != nil {
		g.Attractiveness = g.Attractiveness[:usable]
	}
	testkit.Check(small.SetGeometry(g))
	for range customers {
		customer := instance.Customer{Location: point(), Demand: new(float64(1 + random.IntN(5)))}
		testkit.Check(b.AddLocatedCustomer(customer))
		testkit.Check(small.AddLocatedCustomer(customer))
	}
	rules := instance.Rules{MaxOpen: new(1 + int(seed%4))}
	return testkit.Must(testkit.Must(b.Build()).With(rules)), testkit.Must(testkit.Must(small.Build()).With(rules))
}

func TestProofsOnMapsAgreeWithBruteForce(t *testing.T) {
	for seed := range uint64(10) {
		in, few := region(seed)
		if in.StoredEntries() > 0 {
			t.Fatalf("seed %d: the lists are stored", seed)
		}
		v, best := verifies(t, t.Context(), seed, in, uflh.Options{Threads: 2, Cold: true}), testkit.BruteForce(few)
		if best.Best == nil && v.Status != run.Infeasible || best.Best != nil &&
			(v.Status != run.Optimal || v.Cost != best.Best.Cost) || aboveOptimum(few, v, best) {
			t.Errorf("seed %d: %+v, but the optimum is %+v", seed, v, best.Best)
		}
	}
}
