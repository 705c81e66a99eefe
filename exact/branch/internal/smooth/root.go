package smooth

import (
	"math"

	"uflh/exact/branch/internal/ascent"
)

// regime is how the root's stages go.
type regime struct {
	rule                  stepRule
	leastSteps, mostSteps int     // of a stage; between them, one for every four sites
	cooling               float64 // from one stage to the next
	leastBlur             float64 // the share of the gap at which it ends
	cuts                  bool
}

var (
	plainRule   = stepRule{step: 3, slope: 0.6, momentum: 0.86, lookahead: 0.2, lift: 0.05}
	cuttingRule = stepRule{step: 4.6, slope: 0.5, momentum: 0.85, lookahead: 0.2, lift: 0.05}

	// The thorough regime converges to the LP bound from scratch on any instance, and the
	// plain one comes near it. Where cuts are to follow, it may cool faster.
	thoroughRegime = regime{stepRule{step: 3, slope: 1, momentum: 0.82}, 150, 150, 0.65, 1e-6, false}
	plainRegime    = regime{plainRule, 24, 24, 0.65, 0.005, false}
	hastyRegime    = regime{plainRule, 24, 24, 0.4, 0.004, false}

	// A small root soon leaves the cuts to its children. Those of a large one take too long.
	smallRegime = regime{cuttingRule, 16, 48, 0.65, 0.35, true}
	largeRegime = regime{cuttingRule, 16, 48, 0.65, 0.1, true}
	// Rule cuts can close most of the gap, but only over several rounds.
	ruledRegime = regime{cuttingRule, 24, 48, 0.7, 0.03, true}
)

// annealing is how far the root has come. Each stage takes some steps at one
// temperature, and the next is cooler.
//
// Cuts must come in while it is warm, for cold multipliers hardly move. A small root
// first cools without them, to Model 2's LP bound, and is then warmed again. A large
// one has them from its second stage.
//
// The blur is the temperature times the rows' weight: about how much of the bound it hides.
type annealing struct {
	temperature float64
	weights     weights
	regime      regime
	stages      int
}

const (
	firstTemperature  = 0.015 // of the spread of the costs
	warmBlur          = 0.24  // of the gap: where the cuts of a small root begin
	mostStages        = 120
	rootSeparateEvery = 20
	rootLead          = 0.13  // the least lead that is followed up
	lengtheningBlur   = 0.005 // of the bound: before this, it is the blur that sends customers far down their lists
	convergingBlur    = 0.002 // of the bound: from here on, the relaxation can guide a search
)

// Stage implements [ascent.Method].
func (s *Method) Stage(job ascent.Job) ascent.Phase {
	a := &s.annealing
	a.stages++
	if a.stages == 1 {
		a.regime = plainRegime
		if job.Thorough {
			a.regime = thoroughRegime
		}
		var spread float64
		a.weights, spread = weigh(job.Node)
		a.temperature = firstTemperature * min(spread, math.Abs(job.Cutoff())+math.Abs(job.Inherited))
		if job.Warm {
			a.regime, a.temperature = largeRegime, (job.Cutoff()-job.Inherited)/float64(job.Node.Rows())
		}
	}
	job.State.Memo = memo{weights: a.weights}
	bound := max(job.Inherited, s.anneal(job))
	// The best plan may be far off, or missing: the bound's own size also sets the scale.
	size := max(math.Abs(bound), bound-s.offset)
	blur, gap := a.temperature*s.weight, min(job.Cutoff()-bound, size/3)
	cold := !(blur > a.regime.leastBlur*gap) || a.stages >= mostStages
	if cold || blur < min(2*gap, lengtheningBlur*size) {
		s.askForLonger(mostBeyondHead)
	}
	if a.stages == 1 && s.priced() && !job.Warm {
		// The first temperature knew nothing of the prices, which may dwarf the fixed costs.
		a.temperature = max(a.temperature, gap/s.weight)
	}
	switch {
	case a.regime == plainRegime && s.hasRuleCuts():
		a.regime = ruledRegime
	case a.regime == plainRegime && s.canCut() && len(s.shards) > 1:
		a.regime = largeRegime
	case a.regime == plainRegime && s.canCut():
		a.regime = hastyRegime
	case a.regime == hastyRegime && cold:
		a.temperature, a.regime = max(a.temperature, warmBlur*gap/s.weight), smallRegime
		return ascent.Converging
	case cold:
		return ascent.Finished
	}
	a.temperature *= a.regime.cooling
	if a.regime.cuts && blur < convergingBlur*size {
		return ascent.Converging
	}
	return ascent.Rising
}

// anneal takes a stage's steps, and returns the last estimate of the bound.
func (s *Method) anneal(job ascent.Job) (estimate float64) {
	a := &s.annealing
	steps := min(max(job.Node.Sites()/4, a.regime.leastSteps), a.regime.mostSteps)
	s.attach(job, a.weights)
	for step := 0; step < steps && (step == 0 || !job.Stopped()); step++ {
		estimate = s.advance(a.regime.rule, a.temperature)
		if a.regime.cuts && step%rootSeparateEvery == rootSeparateEvery/3 {
			s.separate(rootLead)
		}
	}
	s.export()
	return estimate
}
