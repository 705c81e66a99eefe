package branch

import "math"

// How a node of the tree is worked on. The values were tuned together, by the work
// to prove generated instances of 50 to 130 sites.
var brisk = gait{step: 13, firmness: 0.22, momentum: 0.89}

const (
	heat      = 0.55  // the temperature, as a share of the gap for each customer
	leastHeat = 0.035 // the share of a node's first gap that it never cools below

	nodeSteps     = 48
	rootSteps     = 64 // with cuts, after the root has cooled without
	leastSteps    = 14
	separateEvery = 18

	// A node gives up when its last few steps, carried on at half their rate,
	// would not reach the cutoff.
	lookBack = 6
	optimism = 0.55

	// The pace scales the step. It grows a little while the bound rises and shrinks
	// when it falls; a child starts between its parent's pace and 1.
	hasten, slacken = 1.02, 0.86
	paceKept        = 0.6
)

// tighten raises the attached node's bound towards the cutoff, and certifies it.
// The parent's bound was short of the cutoff by parentGap.
func (w *worker) tighten(steps int, parentGap float64) float64 {
	r, nd := &w.relaxation, w.relaxation.nd
	cutoff, cutting := w.tree.cutoff(), w.tree.cutting
	nd.pace = math.Pow(nd.pace, paceKept)
	c := newClimb(parentGap)
	for step := 0; step < steps && !w.tree.stopped(); step++ {
		estimate := r.advance(c.gait(nd.pace), c.temperature()/float64(len(nd.rows)))
		switch {
		case estimate >= cutoff && (w.proof.certify(nd) >= cutoff || step >= leastSteps):
			return w.proof.bound
		case c.steps > 0 && !(estimate > r.offset-parentGap/10):
			// Worse than no multipliers at all: the steps have run away.
			r.restart()
			c, nd.pace = newClimb(parentGap), nd.pace/4
			continue
		}
		if nd.pace = min(max(nd.pace*c.record(cutoff-estimate), 0.01), 30); nd != w.tree.root && c.hopeless(steps-step) {
			break
		}
		if cutting {
			if r.track(); step%separateEvery == separateEvery/2 {
				r.separate()
			}
		}
	}
	return w.proof.certify(nd)
}

// climb follows the gap between a node's estimates and the cutoff.
type climb struct {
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

func newClimb(parentGap float64) climb { return climb{least: parentGap, widest: 2 * parentGap} }

func (c *climb) temperature() float64 {
	return heat * (min(max(c.least, 0), c.widest) + leastHeat*c.first)
}

func (c *climb) gait(pace float64) gait {
	g := gait{step: brisk.step * pace, firmness: brisk.firmness / math.Sqrt(pace), momentum: brisk.momentum}
	if c.fell {
		g.momentum /= 2
	}
	return g
}

// record takes the gap after a step, and returns the factor for the pace.
func (c *climb) record(gap float64) (factor float64) {
	switch c.fell = c.steps > 0 && gap > c.last; {
	case c.steps == 0:
		c.widest = max(c.widest, gap/2)
		c.least, c.first, factor = gap, min(math.Abs(gap), c.widest), 1
	case c.fell:
		factor = slacken
	default:
		c.least, factor = min(c.least, gap), hasten
	}
	oldest := &c.recent[c.steps%lookBack]
	c.gain, *oldest = *oldest-c.least, c.least
	c.last = gap
	c.steps++
	return factor
}

func (c *climb) hopeless(stepsLeft int) bool {
	return c.steps > leastSteps && c.gain/lookBack*optimism*float64(stepsLeft) < c.least
}
