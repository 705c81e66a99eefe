package smooth

import (
	"cmp"
	"math"

	"uflh/exact/branch/internal/ascent"
	"uflh/exact/branch/internal/problem"
)

// Method is an [ascent.Method]. The zero value is ready.
type Method struct {
	relaxation
	annealing annealing // at the root

	chains  ascent.Chains
	impacts []impact
}

// How a node of the tree is worked on. The values here and in the search for cuts were
// tuned together, by the work to prove instances of 50 to 500 sites: of the paper's
// family, with triangular preferences, assortments with a limit, and small maps.
var nodeRule = stepRule{step: 4, slope: 0.29, momentum: 0.971, lookahead: 0.49, lift: 0.037}

const (
	temperatureShare = 0.61  // of the gap for each customer
	leastTemperature = 0.027 // the share of a node's first gap that it never cools below

	// No wider gap sets the temperature than these shares of the parent's gap, or of the node's first.
	widestOfParent, widestOfFirst = 0.8, 0.4

	nodeSteps     = 92
	separateEvery = 11
	separateFirst = 8    // the step
	nodeLead      = 0.09 // the least lead that is followed up

	// A node branches when its last few steps, carried on at a third of their rate,
	// would not reach the cutoff.
	lookBack = 10
	optimism = 0.32

	// The step size grows a little while the bound rises. When that falls, the step size and the
	// momentum shrink. A child starts between its parent's step size and the usual one.
	grow, shrink, brake = 1.0055, 0.88, 0.55
	inherited           = 0.1
)

// leastSteps returns the steps before a node may branch. They also serve its children.
func leastSteps(nd *problem.Node) int { return min(14+nd.Sites()/25, 22) }

// memo is what a node hands down to its children.
type memo struct {
	weights weights
	scale   float64 // the share of the usual step size that has proved stable
}

// Ascend implements [ascent.Method].
func (s *Method) Ascend(job ascent.Job) {
	least, steps, cutoff := leastSteps(job.Node), nodeSteps, job.Cutoff()
	if job.Distant {
		steps *= 2
	}
	parents, _ := job.State.Memo.(memo)
	scale := math.Pow(cmp.Or(parents.scale, 0.2), inherited)
	parentGap := max(cutoff-job.Inherited, 0)
	p := newProgress(parentGap)
	s.attach(job, parents.weights)
	cutting, separateAt := s.canCut(), separateFirst
	for step := 0; step < steps && (step == 0 || !job.Stopped()); step++ {
		estimate := s.advance(p.rule(scale), p.temperature()/s.weight)
		if estimate >= cutoff {
			s.export()
			if job.Certify() >= cutoff {
				return
			} else if step >= least {
				break
			}
		} else if p.steps > 0 && !(estimate > s.offset-parentGap/10) {
			// Worse than no multipliers at all: the steps have run away.
			job.State.Reset(job.Node)
			s.attach(job, parents.weights)
			p, scale = newProgress(parentGap), scale/4
			continue
		}
		scale = min(max(scale*p.record(cutoff-estimate), 0.01), 30)
		if p.steps > least && p.hopeless(steps-step) {
			break
		}
		if cutting && step >= separateAt && !p.closing() {
			s.separate(nodeLead)
			separateAt = step + separateEvery
		}
	}
	s.export()
	job.AskForLonger(s.heldBack)
	s.chains.Plan(job, cutoff-p.least, ascent.Stride{Recency: 0.22, Guess: 3, Share: 0.5, Extra: 0.87, Most: 10})
	parents.scale = scale
	job.State.Memo = parents
}

// progress follows the gap between a node's estimates and the cutoff.
type progress struct {
	steps int
	fell  bool    // the last step made the estimate worse
	last  float64 // the last gap
	least float64 // the least gap
	first float64
	// widest caps the gap that sets the temperature, or a step too long would
	// widen the gap and so lengthen the next.
	widest float64
	recent [lookBack]float64 // least at the last few steps
	gain   float64           // in least, over those steps
}

func newProgress(parentGap float64) progress {
	return progress{least: parentGap, widest: widestOfParent * parentGap}
}

func (c *progress) temperature() float64 {
	return temperatureShare * (min(max(c.least, 0), c.widest) + leastTemperature*c.first)
}

func (c *progress) rule(scale float64) stepRule {
	g := nodeRule
	g.step, g.slope = g.step*scale, g.slope/scale
	if c.fell {
		g.momentum *= brake
	}
	return g
}

// record takes the gap after a step, and returns the factor for the step size.
func (c *progress) record(gap float64) (factor float64) {
	c.fell = c.steps > 0 && gap > c.last
	switch {
	case c.steps == 0:
		c.widest = max(c.widest, widestOfFirst*gap)
		c.least, c.first, factor = gap, min(math.Abs(gap), c.widest), 1
	case c.fell:
		factor = shrink
	default:
		c.least, factor = min(c.least, gap), grow
	}
	oldest := &c.recent[c.steps%lookBack]
	c.gain, *oldest = *oldest-c.least, c.least
	c.last = gap
	c.steps++
	return factor
}

// closing reports whether the gap is about to close without further cuts.
func (c *progress) closing() bool {
	const last, ahead = 3, 11.5 // steps
	return c.steps > last && (c.recent[(c.steps-1-last)%lookBack]-c.least)/last*ahead > c.least
}

func (c *progress) hopeless(stepsLeft int) bool {
	return c.gain/lookBack*optimism*float64(stepsLeft) < c.least
}
