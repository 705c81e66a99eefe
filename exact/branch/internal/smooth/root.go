package smooth

// The root's multipliers are annealed. Each stage takes some steps at one temperature, and the
// next is cooler. A warm choice is smooth, so the multipliers move far, but it hides part of the
// bound. The blur, the temperature times the rows' weight, is about how much.
//
// Cuts must come in while it is warm, for cold multipliers hardly move. When they do depends on
// the root, which goes through these regimes:
//
//	the LP bound is wanted    thorough
//	it was screened           large
//	rules give cuts           one stage of noCuts, then ruled
//	several shards            one stage of noCuts, then large
//	one shard                 one stage of noCuts, hasty down to the LP bound, warmed again, then small
//	too sparse for cuts       noCuts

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
	uncutRule   = stepRule{step: 3, slope: 0.6, momentum: 0.86, lookahead: 0.2, lift: 0.05}
	cuttingRule = stepRule{step: 4.6, slope: 0.5, momentum: 0.85, lookahead: 0.2, lift: 0.05}

	thorough = &regime{stepRule{step: 3, slope: 1, momentum: 0.82}, 150, 150, 0.65, 1e-6, false}
	noCuts   = &regime{uncutRule, 24, 24, 0.65, 0.005, false}
	hasty    = &regime{uncutRule, 24, 24, 0.4, 0.004, false}
	small    = &regime{cuttingRule, 16, 48, 0.65, 0.35, true} // its children are cheap, and go on cutting
	large    = &regime{cuttingRule, 16, 48, 0.65, 0.1, true}  // its children are dear, so it does more itself
	ruled    = &regime{cuttingRule, 24, 48, 0.7, 0.03, true}  // rule cuts can close most of the gap
)

// annealing is how far the root has come.
type annealing struct {
	temperature float64
	weights     weights
	regime      *regime
	stages      int
}

const (
	firstTemperature  = 0.015 // of the spread of the costs
	rewarmedBlur      = 0.24  // of the gap: where the cuts of a small root begin
	widestGainBlur    = 0.3   // of the gap: how warm a gain can keep a ruled root
	recoveryBlur      = 0.05  // of how far a ruled root has fallen below its bound
	mostStages        = 120
	rootSeparateEvery = 20
	rootLead          = 0.13  // a cut is sought between two rows if one leads the other by this much: see [separator]
	lengtheningBlur   = 0.005 // of the bound: before this, it is the blur that sends customers far down their lists
	convergingBlur    = 0.002 // of the bound: from here on, the relaxation can guide a search
)

// Stage implements [ascent.Method].
func (s *Method) Stage(job ascent.Job) ascent.Phase {
	a := &s.annealing
	a.stages++
	if a.stages == 1 {
		a.begin(job)
	}
	job.State.Memo = memo{weights: a.weights}
	estimate := s.anneal(job)
	bound := max(job.Inherited, estimate)

	// The best plan may be far off, or missing. So the gap counts as a third of the bound's size at most.
	size := max(math.Abs(bound), bound-s.offset)
	blur, gap := a.temperature*s.weight, min(job.Cutoff()-bound, size/3)
	switch {
	case a.stages == 1 && s.charging() && !job.Screened:
		// The first temperature knew nothing of the prices, which may dwarf the fixed costs.
		a.temperature = max(a.temperature, gap/s.weight)
	case a.regime == ruled:
		// A stage that gains more than its blur has not caught up with its new cuts.
		blur = max(blur, min(bound-job.Inherited, widestGainBlur*gap)/a.regime.cooling)
		// A reduction can upset the multipliers by many times the gap, and cold ones would never recover.
		blur = max(blur, recoveryBlur*(bound-estimate))
		a.temperature = blur / s.weight
	}
	cold := !(blur > a.regime.leastBlur*gap) || a.stages >= mostStages
	if cold || blur < min(2*gap, lengtheningBlur*size) {
		job.AskForLonger(s.heldBack)
	}

	switch {
	case a.regime == noCuts && s.canCut():
		a.regime = s.cuttingRegime()
	case a.regime == hasty && cold:
		a.temperature, a.regime = max(a.temperature, rewarmedBlur*gap/s.weight), small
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

// begin sets the first regime and temperature.
func (a *annealing) begin(job ascent.Job) {
	var spread float64
	a.weights, spread = weigh(job.Node)
	a.regime = noCuts
	a.temperature = firstTemperature * min(spread, math.Abs(job.Cutoff())+math.Abs(job.Inherited))
	switch {
	case job.Thorough:
		a.regime = thorough
	case job.Screened:
		a.regime, a.temperature = large, (job.Cutoff()-job.Inherited)/float64(job.Node.Rows())
	}
}

// cuttingRegime returns the one that follows the first stage, in a root that can be cut.
func (s *Method) cuttingRegime() *regime {
	switch {
	case s.hasRuleCuts():
		return ruled
	case len(s.shards) > 1:
		return large
	}
	return hasty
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
