package classical

import (
	"math"

	"uflh/exact/branch/internal/buffer"
	"uflh/exact/branch/internal/steer"
)

// volume is Barahona and Anbil's volume algorithm on the dual values: a subgradient
// method that follows the running average of its subgradients.
type volume struct {
	lagrangian
	best []float64 // by row: the dual values with the highest bound
}

// pace says how to ascend.
type pace struct {
	steps          int  // at most
	failuresToSlow int  // steps in a row without gain, after which they get shorter
	hasty          bool // give up once the cutoff looks out of reach
}

// The paces. A large root begins so far from the top that most steps overshoot, and
// slowing early saves whole stages.
var (
	atRoot     = pace{steps: 200, failuresToSlow: 3}
	fromRoot   = pace{steps: 192, failuresToSlow: 6, hasty: true}
	fromParent = pace{steps: 96, failuresToSlow: 6, hasty: true}
)

// ascend raises the node's bound towards the cutoff, leaves the best multipliers in its
// state, and returns their bound.
func (a *volume) ascend(job steer.Job, p pace) float64 {
	const (
		blend                      = 0.03 // the weight of a trial in the averages
		firstStep, longer, shorter = 0.2, 1.3, 0.67
		lookEvery, optimism        = 14, 0.7
	)
	a.attach(job.Node, job.Threads)
	state, cutoff := job.State, job.Cutoff()
	bound := a.try(state.Values, 0)
	norm, _ := a.absorb(1)
	a.best, a.trial, state.Rho = a.trial, buffer.Resize(a.best, len(a.trial)), a.rho
	stepSize, failures, earlier := firstStep, 0, bound
	for step := 1; step <= p.steps && bound < cutoff && norm > 0 && !job.Stopped(); step++ {
		// Before there is a plan the cutoff is far off, and the bound sets the scale.
		value := a.try(a.best, stepSize*min(cutoff-bound, math.Abs(bound)+math.Abs(cutoff)/100)/norm)
		weight := max(blend, 1/float64(step+1))
		for i, open := range a.open {
			state.Openness[i] += float32(weight) * (float32(open) - state.Openness[i])
		}
		var agrees bool
		if norm, agrees = a.absorb(weight); value > bound {
			bound, state.Rho, failures = value, a.rho, 0
			if a.best, a.trial = a.trial, a.best; agrees {
				stepSize = min(stepSize*longer, 2)
			}
		} else if failures++; failures == p.failuresToSlow {
			stepSize, failures = stepSize*shorter, 0
		}
		if step%lookEvery == 0 && p.hasty {
			if (bound-earlier)/lookEvery*optimism*float64(p.steps-step) < cutoff-bound {
				break
			}
			earlier = bound
		}
	}
	copy(state.Values, a.best)
	state.Lengthen = state.Lengthen[:0]
	for j, value := range a.best {
		if a.nd.Short(j) && value >= a.nd.Fallback(j) && a.unserved(j, state.Openness) > 0.05 {
			state.Lengthen = append(state.Lengthen, int32(j))
		}
	}
	return bound
}

// unserved returns how far some openings leave row j to its fallback.
func (a *volume) unserved(j int, openness []float32) float32 {
	left := float32(1)
	sites, _ := a.nd.List(j)
	for k := range sites.Len() {
		left -= openness[sites.At(k)]
	}
	return left
}
