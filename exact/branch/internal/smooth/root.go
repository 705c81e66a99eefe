package smooth

import (
	"math"

	"uflh/exact/branch/internal/steer"
)

// The plain rule converges from scratch on any instance.
var (
	plainRule   = stepRule{step: 3, slope: 1, momentum: 0.82}
	cuttingRule = stepRule{step: 4.6, slope: 0.5, momentum: 0.85, eagerness: 0.2}
)

// annealing is how far the root has come. Each stage takes some steps at one
// temperature, and the next is cooler.
//
// Cuts must come in while it is warm, for cold multipliers hardly move. A small root
// first cools without them, to Model 2's LP bound, and is then warmed again. A large
// one has them from its second stage.
type annealing struct {
	temperature float64
	weights     weights
	cutting     bool
	stages      int
}

// The blur is the temperature times the rows' weight: about how much of the bound it
// hides. These are shares of the gap.
const (
	plainBlur    = 0.005 // at which a small root has reached the LP bound
	thoroughBlur = 1e-6
	warmBlur     = 0.24 // at which its cuts begin
	finishedBlur = 0.35
)

const (
	firstTemperature  = 0.015 // of the spread of the costs
	cooling           = 0.65
	mostStages        = 120
	rootSeparateEvery = 20
	rootLead          = 0.012 // the least lead that is followed up
	lengtheningBlur   = 0.005 // of the bound: before this, it is the blur that sends customers far down their lists
	settledBlur       = 0.002 // of the bound: from here on, the relaxation can guide a search
)

// Stage implements [steer.Steerer].
func (s *Steerer) Stage(job steer.Job) steer.Phase {
	a := &s.annealing
	if a.stages++; a.stages == 1 {
		var spread float64
		a.weights, spread = weigh(job.Node)
		a.temperature = firstTemperature * min(spread, math.Abs(job.Cutoff())+math.Abs(job.Inherited))
	}
	job.State.Memo = memo{weights: a.weights}
	bound := max(job.Inherited, s.anneal(job))
	// The best plan may be far off, or missing: the bound's own size also sets the scale.
	size := max(math.Abs(bound), bound-s.offset)
	blur, gap := a.temperature*s.weight, min(job.Cutoff()-bound, size/3)
	if blur < min(2*gap, lengtheningBlur*size) {
		s.askForLonger(mostBeyondHead)
	}
	leastBlur, cutsToCome := plainBlur, !a.cutting && !job.Thorough && s.canCut()
	if job.Thorough {
		leastBlur = thoroughBlur
	} else if a.cutting {
		leastBlur = finishedBlur
	}
	switch cold := !(blur > leastBlur*gap) || a.stages >= mostStages; {
	case cutsToCome && len(s.shards) > 1:
		a.cutting = true
	case cutsToCome && cold:
		a.temperature, a.cutting = max(a.temperature, warmBlur*gap/s.weight), true
		return steer.Settled
	case cold:
		return steer.Finished
	}
	if a.temperature *= cooling; a.cutting && blur < settledBlur*size {
		return steer.Settled
	}
	return steer.Rising
}

// anneal takes a stage's steps, and returns the last estimate of the bound.
func (s *Steerer) anneal(job steer.Job) (estimate float64) {
	a := &s.annealing
	steps, rule := min(max(job.Node.Sites()/4, 16), 24), plainRule
	if job.Thorough {
		steps = 150
	} else if a.cutting {
		steps, rule = min(max(job.Node.Sites()/4, 16), 48), cuttingRule
	}
	s.attach(job, a.weights)
	for step := 0; step < steps && (step == 0 || !job.Stopped()); step++ {
		if estimate = s.advance(rule, a.temperature); a.cutting && step%rootSeparateEvery == rootSeparateEvery/3 {
			s.separate(rootLead)
		}
	}
	s.export()
	return estimate
}
