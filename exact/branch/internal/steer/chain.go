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

const (
	gainWeight  = 0.5  // of the newest gain in the mean
	chainShare  = 0.55 // of the predicted chain is passed over
	mostFurther = 10
)

// Plan learns from the bound that a node has reached, and sets its state's Further.
func (c *Chains) Plan(job Job, bound float64) {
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
		*gain += gainWeight * (seen - *gain)
	}
	// Under a limit, closing a site upsets the ranking of the others.
	if length := (job.Cutoff() - bound) / *gain; *gain > 0 && length > 0 && state.Rho == 0 {
		state.Further = int(min(chainShare*length+0.95, mostFurther))
	}
	state.link = link{opened, 1 + state.Further}
}
