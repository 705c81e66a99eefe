package smooth

import (
	"cmp"
	"math"

	"uflh/exact/branch/internal/steer"
)

// Steerer is a [steer.Steerer]. The zero value is ready.
type Steerer struct {
	relaxation
	annealing annealing // at the root

	chains  steer.Chains
	impacts []impact
}

// How a node of the tree is worked on. The values were tuned together, by the work
// to prove generated instances of 50 to 130 sites.
var nodeRule = stepRule{step: 13, slope: 0.22, momentum: 0.9, eagerness: 0.4}

const (
	temperatureShare = 0.47 // of the gap for each customer
	leastTemperature = 0.03 // the share of a node's first gap that it never cools below

	nodeSteps     = 56
	leastSteps    = 18
	separateEvery = 25
	separateFirst = 11 // the step

	// A node gives up when its last few steps, carried on at half their rate,
	// would not reach the cutoff.
	lookBack = 6
	optimism = 0.6

	// The step size grows a little while the bound rises and shrinks when it falls. A
	// child starts between its parent's and the usual one.
	grow, shrink = 1.02, 0.86
	inherited    = 0.6

	mostBeyondHead = 0.2 // of a short row's choice
)

// memo is what a node hands down to its children.
type memo struct {
	weights weights
	scale   float64 // the share of the usual step size that has proved stable
}

// Raise implements [steer.Steerer].
func (s *Steerer) Raise(job steer.Job) {
	steps, cutoff := nodeSteps, job.Cutoff()
	if job.Distant {
		steps *= 2
	}
	parents, _ := job.State.Memo.(memo)
	scale := math.Pow(cmp.Or(parents.scale, 0.3), inherited)
	parentGap := max(cutoff-job.Inherited, 0)
	p := newProgress(parentGap)
	s.attach(job, parents.weights)
	cutting, separateAt := s.canCut(), separateFirst
	for step := 0; step < steps && (step == 0 || !job.Stopped()); step++ {
		estimate := s.advance(p.rule(scale), p.temperature()/s.weight)
		if estimate >= cutoff {
			if s.export(); job.Certify() >= cutoff {
				return
			} else if step >= leastSteps {
				break
			}
		} else if p.steps > 0 && !(estimate > s.offset-parentGap/10) {
			// Worse than no multipliers at all: the steps have run away.
			job.State.Reset(job.Node)
			s.attach(job, parents.weights)
			p, scale = newProgress(parentGap), scale/4
			continue
		}
		if scale = min(max(scale*p.record(cutoff-estimate), 0.01), 30); p.hopeless(steps - step) {
			break
		}
		if cutting && step >= separateAt && !p.closing() {
			s.separate()
			separateAt = step + separateEvery
		}
	}
	s.export()
	s.askForLonger(mostBeyondHead)
	s.chains.Plan(job, cutoff-p.least)
	parents.scale = scale
	job.State.Memo, s.impacts = parents, s.impacts[:0]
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
	return progress{least: parentGap, widest: 2 * parentGap}
}

func (c *progress) temperature() float64 {
	return temperatureShare * (min(max(c.least, 0), c.widest) + leastTemperature*c.first)
}

func (c *progress) rule(scale float64) stepRule {
	g := stepRule{step: nodeRule.step * scale, slope: nodeRule.slope / math.Sqrt(scale), momentum: nodeRule.momentum, eagerness: nodeRule.eagerness}
	if c.fell {
		g.momentum /= 2
	}
	return g
}

// record takes the gap after a step, and returns the factor for the step size.
func (c *progress) record(gap float64) (factor float64) {
	switch c.fell = c.steps > 0 && gap > c.last; {
	case c.steps == 0:
		c.widest = max(c.widest, gap/2)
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
	const last, ahead = 3, 12 // steps
	return c.steps > last && (c.recent[(c.steps-1-last)%lookBack]-c.least)/last*ahead > c.least
}

func (c *progress) hopeless(stepsLeft int) bool {
	return c.steps > leastSteps && c.gain/lookBack*optimism*float64(stepsLeft) < c.least
}
