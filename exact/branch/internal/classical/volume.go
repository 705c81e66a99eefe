package classical

import (
	"math"
	"slices"

	"uflh/exact/branch/internal/buffer"
	"uflh/exact/branch/internal/problem"
	"uflh/exact/branch/internal/steer"
)

// volume is Barahona and Anbil's volume algorithm on the dual values. It reads each
// list only as far as its value.
type volume struct {
	nd    *problem.Node
	state *steer.State

	// By row.
	best, trial []float64 // the dual values
	direction   []float64 // a running average of the subgradients
	slope       []float64 // 1 − how many open sites the row would pay for
	depth       []int32   // how many entries cost less than the trial value

	// By site.
	residual, sorted []float64
	open             []float64 // 0 or 1

	rho float64 // at the last trial
}

// ascend raises the node's bound towards the cutoff for at most some steps, leaves
// the best multipliers in its state, and returns their bound. Unless it is patient,
// it gives up once the cutoff looks out of reach.
func (a *volume) ascend(job steer.Job, steps int, patient bool) float64 {
	const (
		blend                      = 0.03 // the weight of a trial in the averages
		firstStep, longer, shorter = 0.2, 1.3, 0.67
		failuresToSlow, lookEvery  = 6, 10
		optimism                   = 0.7
	)
	a.attach(job)
	state, cutoff, bound := job.State, job.Cutoff(), a.try()
	state.Rho = a.rho
	copy(a.direction, a.slope)
	stepSize, failures, earlier := firstStep, 0, bound
	for step := 1; step <= steps && bound < cutoff && !job.Stopped(); step++ {
		// Before there is a plan the cutoff is far off, and the bound sets the scale.
		if !a.aim(stepSize * min(cutoff-bound, math.Abs(bound)+math.Abs(cutoff)/100)) {
			break
		}
		value := a.try()
		if agrees := a.absorb(max(blend, 1/float64(step+1))); value > bound {
			bound, state.Rho, failures = value, a.rho, 0
			if a.best, a.trial = a.trial, a.best; agrees {
				stepSize = min(stepSize*longer, 2)
			}
		} else if failures++; failures == failuresToSlow {
			stepSize, failures = stepSize*shorter, 0
		}
		if step%lookEvery == 0 && !patient {
			if (bound-earlier)/lookEvery*optimism*float64(steps-step) < cutoff-bound {
				break
			}
			earlier = bound
		}
	}
	copy(state.Values, a.best)
	for j, value := range a.best {
		if a.nd.Short(j) && value >= a.nd.Fallback(j) && a.unserved(j) > 0.05 {
			state.Lengthen = append(state.Lengthen, int32(j))
		}
	}
	return bound
}

// unserved returns how far the relaxation leaves row j to its fallback.
func (a *volume) unserved(j int) float32 {
	left := float32(1)
	sites, _ := a.nd.List(j)
	for k := range sites.Len() {
		left -= a.state.Openness[sites.At(k)]
	}
	return left
}

func (a *volume) attach(job steer.Job) {
	a.nd, a.state = job.Node, job.State
	m, n := a.nd.Sites(), a.nd.Rows()
	a.best, a.trial = buffer.Resize(a.best, n), buffer.Resize(a.trial, n)
	a.direction, a.slope = buffer.Resize(a.direction, n), buffer.Resize(a.slope, n)
	a.depth, a.open = buffer.Resize(a.depth, n), buffer.Resize(a.open, m)
	for j, value := range a.state.Values {
		a.best[j] = a.clamp(j, value)
	}
	copy(a.trial, a.best)
}

// clamp keeps row j's value between its cheapest cost and its fallback.
func (a *volume) clamp(j int, value float64) float64 {
	_, costs := a.nd.List(j)
	return min(max(value, costs.At(0)), a.nd.Fallback(j))
}

// aim sets the trial values to where the direction promises a gain over the best.
// It returns false where there is no direction.
func (a *volume) aim(gain float64) bool {
	var norm float64
	for _, d := range a.direction {
		norm += d * d
	}
	if !(norm > 0) {
		return false
	}
	for j, best := range a.best {
		a.trial[j] = a.clamp(j, best+gain/norm*a.direction[j])
	}
	return true
}

// try returns the bound at the trial values, and finds its slopes.
func (a *volume) try() float64 {
	nd := a.nd
	a.residual = nd.Fixed().AppendTo(a.residual[:0])
	residual, bound := a.residual, nd.Base()
	for j, value := range a.trial {
		sites, costs := nd.List(j)
		k := 0
		for ; k < costs.Len() && costs.At(k) < value; k++ {
			residual[sites.At(k)] -= value - costs.At(k)
		}
		a.depth[j], bound = int32(k), bound+value
	}
	bound += a.openSites()
	for j, depth := range a.depth {
		slope := 1.0
		sites, _ := nd.List(j)
		for k := range int(depth) {
			slope -= a.open[sites.At(k)]
		}
		if slope > 0 && a.trial[j] == nd.Fallback(j) {
			slope = 0 // the fallback serves it
		}
		a.slope[j] = slope
	}
	return bound
}

// openSites opens the sites with the least residuals that pay and that the limits
// allow, sets ρ to where it draws the line, and returns the residuals' sum.
func (a *volume) openSites() (sum float64) {
	paying := 0
	for _, residual := range a.residual {
		if residual < 0 {
			paying++
		}
	}
	minOpen, maxOpen := a.nd.Limits()
	count := min(max(paying, minOpen), maxOpen)
	if a.rho = 0; count != paying {
		a.sorted = append(a.sorted[:0], a.residual...)
		slices.Sort(a.sorted)
		a.rho = -a.sorted[min(count, len(a.sorted)-1)]
		if count > paying {
			a.rho = -a.sorted[count-1]
		}
	}
	clear(a.open)
	for _, onTheLine := range [...]bool{false, true} {
		for i := 0; i < len(a.residual) && count > 0; i++ {
			if residual := a.residual[i]; onTheLine && residual == -a.rho || !onTheLine && residual < -a.rho {
				a.open[i], sum, count = 1, sum+residual, count-1
			}
		}
	}
	return sum
}

// absorb blends the last trial into the averages, and reports whether its slopes
// agreed with the direction.
func (a *volume) absorb(weight float64) bool {
	var agreement float64
	for j, slope := range a.slope {
		agreement += slope * a.direction[j]
		a.direction[j] += weight * (slope - a.direction[j])
	}
	for i, open := range a.open {
		a.state.Openness[i] += float32(weight) * (float32(open) - a.state.Openness[i])
	}
	return agreement >= 0
}
