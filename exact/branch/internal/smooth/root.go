package smooth

import (
	"math"
	"slices"

	"uflh/exact/branch/internal/problem"
	"uflh/exact/branch/internal/steer"
)

// rootRule converges from scratch on any instance.
var rootRule = stepRule{step: 3, slope: 1, momentum: 0.82}

// annealing is how far the root has come. Each stage takes some steps at one
// temperature, and the next is cooler. The root cools once without cuts, to Model 2's
// LP bound, and then from a little warmer with them.
type annealing struct {
	temperature float64
	cutting     bool
	stages      int
}

const (
	firstTemperature = 0.025 // of the spread of the costs
	cooling          = 0.65
	rewarming        = 4
	mostStages       = 120

	// The blur is the temperature times the number of rows: about how much of the bound
	// it can hide. The root has settled when that is a small share of the gap.
	settledBlur, thoroughBlur = 0.005, 1e-6
)

// Stage implements [steer.Steerer].
func (s *Steerer) Stage(job steer.Job) steer.Phase {
	a, nd := &s.annealing, job.Node
	if a.stages++; a.stages == 1 {
		a.temperature = firstTemperature * min(costSpread(nd), math.Abs(job.Cutoff())+math.Abs(job.Inherited))
	}
	steps, leastBlur := 12, settledBlur
	if job.Thorough {
		steps, leastBlur = 150, thoroughBlur
	} else if worthCutting(nd) { // a large tree is likely, which repays a better root
		steps = min(max(nd.Sites()/4, 16), 50)
	}
	s.attach(job)
	var estimate float64
	for step := 0; step < steps && (step == 0 || !job.Stopped()); step++ {
		if estimate = s.advance(rootRule, a.temperature, a.cutting); a.cutting && step%separateEvery == separateEvery/3 {
			s.separate()
		}
	}
	s.export()
	// The best plan may be far off, or missing: the bound's own size also sets the scale.
	bound := max(job.Inherited, estimate)
	blur, gap := a.temperature*float64(nd.Rows()), min(job.Cutoff()-bound, max(math.Abs(bound), bound-s.offset)/3)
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

// costSpread returns the size of the differences that a customer's choice turns on.
// It goes by medians, so that huge costs, such as those of forbidden links, set no scale.
func costSpread(nd *problem.Node) float64 {
	const mostRows = 64
	var spreads, costs []float64
	for j := 0; j < nd.Rows(); j += 1 + nd.Rows()/mostRows {
		_, list := nd.List(j)
		if costs = list.AppendTo(costs[:0]); !math.IsInf(nd.Fallback(j), 1) {
			costs = append(costs, nd.Fallback(j))
		}
		cheapest := slices.Min(costs)
		for k := range costs {
			costs[k] -= cheapest
		}
		spreads = append(spreads, 2*positiveMedian(costs))
	}
	return positiveMedian(spreads) + positiveMedian(nd.Fixed().AppendTo(nil))*float64(nd.Sites())/float64(nd.Rows())
}

// positiveMedian returns the lower median of the values above 0, or 0. It spends them.
func positiveMedian(values []float64) float64 {
	if values = slices.DeleteFunc(values, func(v float64) bool { return !(v > 0) }); len(values) == 0 {
		return 0
	}
	slices.Sort(values)
	return values[(len(values)-1)/2]
}
