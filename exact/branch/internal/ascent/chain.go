package ascent

import (
	"uflh/exact/branch/internal/buffer"
	"uflh/exact/branch/internal/problem"
)

// Chains branches on several sites at once. Closing a site raises the bound only a little, so a
// node begins a long chain of closed children, and bounding every one of them is wasted. The
// zero value is ready.
type Chains struct {
	gains []float64 // by the number of open sites: the mean gain of the bound for each site closed

	sites  []int
	scores []float64 // of those
}

// link is a node's place in a chain.
type link struct {
	opened int // its open sites
	closed int // the sites that it branches on
}

// Stride is how boldly a method passes over a chain.
type Stride struct {
	Recency      float64 // the weight of the newest gain in the mean
	Guess        float64 // the length of a chain while no gain is known
	Share, Extra float64 // so much of the predicted chain is passed over, and so many sites more
	Most         float64
}

// Plan learns from the bound that a node has reached, and sets how many sites it branches on.
// Without a plan, that is one.
func (c *Chains) Plan(job Job, bound float64, stride Stride) {
	state, opened := job.State, job.Node.Opened().Len()
	for len(c.gains) <= opened {
		c.gains = append(c.gains, 0)
	}
	gain := &c.gains[opened]
	if parent := state.link; opened == parent.opened && parent.closed > 0 {
		seen := max(bound-job.Inherited, 0) / float64(parent.closed)
		if *gain == 0 {
			*gain = seen
		}
		*gain += stride.Recency * (seen - *gain)
	}
	length := stride.Guess
	if *gain > 0 {
		length = (job.Cutoff() - bound) / *gain
	}
	if length > 0 && state.Prices.Rows[0] == 0 { // under a limit, closing a site upsets the ranking of the others
		state.further = int(min(stride.Share*length+stride.Extra, stride.Most))
	}
	state.link = link{opened, 1 + state.further}
}

// Choose returns the planned number of undecided sites, or all if they are fewer: those with the
// greatest y(1 − y) × weight, in falling order. They last until the next call.
func (c *Chains) Choose(state *State, decisions problem.View[problem.Decision], weight func(site int) float64) []int {
	most, count := 1+state.further, 0
	c.sites, c.scores = buffer.Resize(c.sites, most+1), buffer.Resize(c.scores, most+1)
	for i := range decisions.Len() {
		if decisions.At(i) != problem.Undecided {
			continue
		}
		y := state.Fraction(i)
		score, k := y*(1-y)*weight(i), count
		for ; k > 0 && score > c.scores[k-1]; k-- {
			c.sites[k], c.scores[k] = c.sites[k-1], c.scores[k-1]
		}
		c.sites[k], c.scores[k], count = i, score, min(count+1, most)
	}
	return c.sites[:count]
}
