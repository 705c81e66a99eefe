package problem

import (
	"math"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"uflh/internal/testkit"
)

// Values at a customer's own costs make the estimates tight, and wild ones make them cancel.
func TestLinearisedRootsHoldForEveryPlan(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		seed := rapid.Uint64().Draw(t, "seed")
		random := rand.New(rand.NewPCG(seed, 4))
		in := testkit.Random(seed, testkit.Shape{MaxSites: 6, Rules: seed%2 == 0})
		plans, values := feasiblePlans(in), make([]float64, in.Customers())
		for j := range values {
			if _, costs := in.List(j); len(costs) > 0 {
				values[j] = min(costs[random.IntN(len(costs))], 1e30)
			}
			if random.IntN(8) == 0 {
				values[j] += random.NormFloat64() * math.Pow(10, float64(random.IntN(20)))
			}
		}
		nd := new(Builder).Linearised(t.Context(), New(in), nil, values, 1+random.IntN(3))
		if len(plans) == 0 {
			return
		}
		if nd == nil || nd.Solved() {
			t.Fatal("the root is missing, or passes for solved")
		}
		var m Multipliers
		m.Reset(nd)
		cutoff := math.Nextafter(plans[random.IntN(len(plans))].Cost, math.Inf(1))
		checkReduction(t, new(Certifier).Reduce(nd, &m, cutoff), cutoff, plans)
	})
}
