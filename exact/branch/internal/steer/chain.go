package steer

// Chains predicts how long the closed side of a node will go on. Closing a site raises the
// bound only a little, so a node begins a long chain of closed children, and bounding every
// one of them is wasted. The zero value is ready.
type Chains struct {
	gains []float64 // by the number of open sites: the mean gain of the bound for each site closed
}

// link is a node's place in a chain.
type link struct {
	opened int // its open sites
	closed int // the sites that it branches on
}

// Stride is how boldly a steerer passes over a chain.
type Stride struct {
	Recency      float64 // the weight of the newest gain in the mean
	Share, Extra float64 // so much of the predicted chain is passed over, and so many sites more
	Most         float64
}

// Plan learns from the bound that a node has reached, and sets its state's Further.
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
	// Under a limit, closing a site upsets the ranking of the others.
	if length := (job.Cutoff() - bound) / *gain; *gain > 0 && length > 0 && state.Rho == 0 {
		state.Further = int(min(stride.Share*length+stride.Extra, stride.Most))
	}
	state.link = link{opened, 1 + state.Further}
}
