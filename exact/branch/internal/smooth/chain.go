package smooth

import "uflh/exact/branch/internal/steer"

// chains predicts how long the closed side of a node will go on. Closing a site raises the
// bound only a little, so a node begins a long chain of closed children, and bounding every
// one of them is wasted. It holds, by the number of open sites, the mean gain of the bound
// for each site closed.
type chains []float64

const (
	gainWeight  = 0.1  // of the newest gain in the mean
	chainShare  = 0.75 // of the predicted chain is passed over
	mostFurther = 4
)

// further learns from a node's gap and its parent's, turns the parent's memo into the
// node's, and returns how many of the chain's next nodes to pass over.
func (c *chains) further(job steer.Job, m *memo, parentGap, gap float64) (count int) {
	opened := job.Node.Opened().Len()
	for len(*c) <= opened {
		*c = append(*c, 0)
	}
	gain := &(*c)[opened]
	if opened == m.opened && m.closed > 0 {
		seen := max(parentGap-gap, 0) / float64(m.closed)
		if *gain == 0 {
			*gain = seen
		}
		*gain += gainWeight * (seen - *gain)
	}
	if *gain > 0 && job.State.Rho == 0 { // under a limit, closing a site upsets the ranking of the others
		count = int(max(min(chainShare*gap / *gain, mostFurther), 0))
	}
	m.opened, m.closed = opened, 1+count
	return count
}
