package branch

import (
	"iter"
	"math"
)

// gentle converges from scratch on any instance.
var gentle = gait{step: 3, firmness: 1, momentum: 0.82}

// cool raises the attached node's bound from scratch, with no plan to aim at. It
// takes some steps at each of a falling row of temperatures, from one that suits
// cost differences of the given spread down to what float32 can then resolve. After
// each, and when it is stopped, it yields about how much of the bound that
// temperature can hide.
func (r *relaxation) cool(spread float64, steps int, stopped func() bool) iter.Seq[float64] {
	const firstHeat, cooling, stages = 0.025, 0.65, 32
	return func(yield func(float64) bool) {
		temperature := firstHeat * spread
		for range stages {
			for step := 0; step < steps && !stopped(); step++ {
				r.advance(gentle, temperature)
			}
			if !yield(temperature*float64(len(r.nd.rows))) || stopped() {
				return
			}
			temperature *= cooling
		}
	}
}

// costSpread returns the size of the differences that a customer's choice turns on.
func (nd *node) costSpread() float64 {
	var sum float64
	for _, r := range nd.rows {
		least, most := math.Inf(1), math.Inf(-1)
		for e := r.start; e <= r.end() && !math.IsInf(nd.cost[e], 1); e++ {
			least, most = min(least, nd.cost[e]), max(most, nd.cost[e])
		}
		sum += most - least
	}
	for _, fixed := range nd.fixed {
		sum += fixed
	}
	return sum / float64(max(len(nd.rows), 1))
}
