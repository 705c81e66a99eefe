package smooth

import (
	"math"

	"uflh/exact/branch/internal/steer"
)

// rootRule converges from scratch on any instance.
var rootRule = stepRule{step: 3, slope: 1, momentum: 0.82}

// annealing is how far the root has come. Each stage takes some steps at one
// temperature, and the next is cooler. The root cools once without cuts, to Model 2's
// LP bound, and then from a little warmer with them.
type annealing struct {
	temperature float64
	weights     weights
	cutting     bool
	stages      int
}

const (
	firstTemperature = 0.025 // of the spread of the costs
	cooling          = 0.65
	rewarming        = 4
	mostStages       = 120

	rootSeparateEvery = 18

	// The blur is the temperature times the rows' weight: about how much of the bound
	// it can hide. The root has settled when that is a small share of the gap.
	settledBlur, thoroughBlur = 0.005, 1e-6
)

// Stage implements [steer.Steerer].
func (s *Steerer) Stage(job steer.Job) steer.Phase {
	a, nd := &s.annealing, job.Node
	if a.stages++; a.stages == 1 {
		var spread float64
		a.weights, spread = weigh(nd)
		a.temperature = firstTemperature * min(spread, math.Abs(job.Cutoff())+math.Abs(job.Inherited))
	}
	steps, leastBlur := 12, settledBlur
	if job.Thorough {
		steps, leastBlur = 150, thoroughBlur
	} else if worthCutting(nd) { // a large tree is likely, which repays a better root
		steps = min(max(nd.Sites()/4, 16), 50)
	}
	job.State.Memo = memo{weights: a.weights}
	s.attach(job, a.weights)
	var estimate float64
	for step := 0; step < steps && (step == 0 || !job.Stopped()); step++ {
		if estimate = s.advance(rootRule, a.temperature, a.cutting); a.cutting && step%rootSeparateEvery == rootSeparateEvery/3 {
			s.separate()
		}
	}
	s.export()
	// The best plan may be far off, or missing: the bound's own size also sets the scale.
	bound := max(job.Inherited, estimate)
	blur, gap := a.temperature*s.weight, min(job.Cutoff()-bound, max(math.Abs(bound), bound-s.offset)/3)
	if blur < gap {
		s.askForLonger(mostBeyondHead)
	}
	switch {
	case blur > leastBlur*gap && a.stages < mostStages:
		a.temperature *= cooling
		return steer.Rising
	case a.cutting || job.Thorough || !worthCutting(nd):
		return steer.Finished
	}
	a.temperature, a.cutting = a.temperature*rewarming, true
	return steer.Settled
}
