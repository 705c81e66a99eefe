package branch

import (
	"context"
	"math"

	"uflh/internal/knob"
)

// converge brings a node's bound as near to the LP bound as float32 allows, with
// no plan to aim at, by cooling slowly. It returns the best certified bound.
func (r *relaxation) converge(ctx context.Context, nd *node) float64 {
	stages, steps, cooling := knob.Int("CS", 40), knob.Int("CI", 100), knob.Float("CC", 0.75)
	r.attach(nd)
	best := r.proof.certify(nd)
	temperature := nd.costSpread() / 8
	for range stages {
		for range steps {
			if r.advance(temperature); ctx.Err() != nil {
				return best
			}
		}
		best = max(best, r.proof.certify(nd))
		temperature *= cooling
	}
	return best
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
