package classical

import (
	"math"

	"uflh/exact/branch/internal/ascent"
	"uflh/exact/branch/internal/buffer"
	"uflh/exact/branch/internal/classical/dense"
	"uflh/exact/branch/internal/problem"
)

// volume is Barahona and Anbil's volume algorithm on the dual values: a subgradient
// method that follows the running average of its subgradients.
type volume struct {
	opening
	lists  lists
	matrix dense.Matrix
}

// oracle is the rows' part of the bound. It holds the best dual values so far, those of
// the last trial, and a direction. [dense.Matrix] says what each method does.
type oracle interface {
	Attach(nd *problem.Node, values []float64)
	Try(length float64, residual []float64) float64
	Absorb(open []uint8, weight float64) (norm float64, agrees bool)
	Keep()
	Export(nd *problem.Node, values []float64)
}

// attach returns the quicker oracle for a job.
func (a *volume) attach(job ascent.Job) oracle {
	var rows oracle = &a.lists
	a.lists.threads = job.Threads
	if dense.Suits(job.Node, stakes(job), job.Cutoff()-job.Inherited) {
		rows = &a.matrix
	}
	rows.Attach(job.Node, job.State.Values)
	a.open = buffer.Resize(a.open, job.Node.Sites())
	return rows
}

// try returns the bound at some length along the direction.
func (a *volume) try(nd *problem.Node, rows oracle, length float64) float64 {
	a.residual = nd.Fixed().AppendTo(a.residual[:0])
	return nd.Base() + rows.Try(length, a.residual) + a.openSites(nd)
}

// pace says how to ascend.
type pace struct {
	steps          int  // at most
	failuresToSlow int  // steps in a row without gain, after which they get shorter
	hasty          bool // stop once the cutoff looks out of reach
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
func (a *volume) ascend(job ascent.Job, p pace) float64 {
	const (
		average                    = 0.03 // the weight of a trial in the averages
		firstStep, longer, shorter = 0.2, 1.3, 0.67
		lookEvery, optimism        = 14, 0.7
	)
	nd, state, cutoff, rows := job.Node, job.State, job.Cutoff(), a.attach(job)
	bound := a.try(nd, rows, 0)
	norm, _ := rows.Absorb(a.open, 1)
	rows.Keep()
	state.Prices.Rows[0] = a.rho
	stepSize, failures, earlier := firstStep, 0, bound
	for step := 1; step <= p.steps && bound < cutoff && norm > 0 && !job.Stopped(); step++ {
		// Before there is a plan the cutoff is far off, and the bound sets the scale.
		value := a.try(nd, rows, stepSize*min(cutoff-bound, math.Abs(bound)+math.Abs(cutoff)/100)/norm)
		weight := max(average, 1/float64(step+1))
		for i, open := range a.open {
			state.RelaxedY[i] += float32(weight) * (float32(open) - state.RelaxedY[i])
		}
		var agrees bool
		norm, agrees = rows.Absorb(a.open, weight)
		failures++
		switch {
		case value > bound:
			bound, state.Prices.Rows[0], failures = value, a.rho, 0
			rows.Keep()
			if agrees {
				stepSize = min(stepSize*longer, 2)
			}
		case failures == p.failuresToSlow:
			stepSize, failures = stepSize*shorter, 0
		}
		if step%lookEvery == 0 && p.hasty {
			if (bound-earlier)/lookEvery*optimism*float64(p.steps-step) < cutoff-bound {
				break
			}
			earlier = bound
		}
	}
	rows.Export(nd, state.Values)
	job.AskForLonger(func(j int) bool {
		return state.Values[j] >= nd.Fallback(j) && unserved(nd, j, state.RelaxedY) > 0.05
	})
	return bound
}

// unserved returns how far some openings leave row j to its fallback.
func unserved(nd *problem.Node, j int, relaxedY []float32) float32 {
	left := float32(1)
	sites, _ := nd.List(j)
	for k := range sites.Len() {
		left -= relaxedY[sites.At(k)]
	}
	return left
}
