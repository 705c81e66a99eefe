package branch

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"strconv"
	"testing"

	"uflh/exact/branch/internal/tree"
	"uflh/instance"
	"uflh/internal/testkit"
)

func oneOf[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

// crowdedMap returns a map whose lists are too long to be stored, though all but its first
// few sites are forced closed, and the same problem on stored lists of those few alone. The
// places lie on a coarse grid, for the sake of ties, and on a sphere across the antimeridian.
func crowdedMap(random *rand.Rand) (located, stored *instance.Instance) {
	const usable, sites, customers = 9, 6000, 30
	g := instance.Geometry{
		Radius:   oneOf(random, 0.0, 57.0),
		Rounding: oneOf(random, instance.RoundNone, instance.RoundNearest, instance.RoundDown, instance.RoundUp),
		Rate:     new(oneOf(random, 1, 1, 3, 0.1, -1, 0)), MaxDistance: new(oneOf(random, math.Inf(1), 14)),
	}
	place := func() *instance.Point {
		at := instance.Point{X: float64(170 + random.IntN(20)), Y: float64(random.IntN(16))}
		if g.Radius > 0 && at.X > 180 {
			at.X -= 360
		}
		return &at
	}
	ties := oneOf(random, instance.Optimistic, instance.Pessimistic)
	lazy, plain := instance.Builder{Ties: ties}, instance.Builder{Ties: ties}
	appeals := oneOf(random, []float64{1}, []float64{3}, []float64{1, 2, 4}, []float64{0.3, 1, 1.7, 9})
	var places []instance.Point
	for i := range sites {
		site := instance.Site{Location: place(), FixedCost: float64(6 * random.IntN(6)), State: instance.ForcedClosed}
		if g.Attractiveness = append(g.Attractiveness, oneOf(random, appeals...)); i < usable {
			site.State, places = instance.Free, append(places, *site.Location)
			testkit.Check(plain.AddSite(site))
		}
		testkit.Check(lazy.AddSite(site))
	}
	testkit.Check(lazy.SetGeometry(g))
	demands, unserved := oneOf(random, []float64{1}, []float64{0, 2, 4}, []float64{0.5, 1.1}), oneOf(random, nil, new(12.0), new(500.0))
	for range customers {
		customer := instance.Customer{Location: place(), Demand: new(oneOf(random, demands...)), UnservedCost: unserved}
		var links []instance.Link
		for i, at := range places {
			if d := g.Distance(*customer.Location, at); d <= *g.MaxDistance {
				links = append(links, instance.Link{Site: i, Cost: d * *g.Rate * *customer.Demand, Preference: d / g.Attractiveness[i]})
			}
		}
		testkit.Check(lazy.AddLocatedCustomer(customer))
		testkit.Check(plain.AddRankedCustomer(customer, links))
	}
	rules := oneOf(random, instance.Rules{}, instance.Rules{MaxOpen: new(1 + random.IntN(3))}, instance.Rules{MinOpen: new(4), ForceOpen: []int{0}})
	return testkit.Must(testkit.Must(lazy.Build()).With(rules)), testkit.Must(testkit.Must(plain.Build()).With(rules))
}

func TestAgreesWithBruteForceOnListsFromCoordinates(t *testing.T) {
	t.Parallel()
	count := 20
	if soak, err := strconv.Atoi(os.Getenv("UFLH_SOAK")); err == nil {
		count = soak
	}
	for seed := range uint64(count) {
		random := rand.New(rand.NewPCG(seed, 15))
		located, stored := crowdedMap(random)
		if located.StoredEntries() > 0 {
			t.Fatalf("seed %d: the lists are stored", seed)
		}
		all := testkit.BruteForce(stored)
		settings := trial{Threads: 1 + random.IntN(2), tuning: &tree.Tuning{Head: oneOf[int32](random, 0, 0, 1, 700), StackBytes: random.IntN(2) << 20}}
		settings.tuning.Centres = oneOf(random, 0, 5, 200)
		if all.Best != nil {
			settings.Start = oneOf(random, nil, all.Worst.Open, all.RunnerUp.Open, all.RunnerUp.Open)
		}
		checkSolve(t, fmt.Sprint("seed ", seed), located, settings, all.Best)
	}
}
