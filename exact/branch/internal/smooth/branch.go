package smooth

import (
	"math"

	"uflh/exact/branch/internal/buffer"
	"uflh/exact/branch/internal/problem"
	"uflh/exact/branch/internal/steer"
)

// impact is how much hangs on a site in the relaxation. Each is a sum over the lists that hold it.
type impact struct {
	reach float32 // the share of the customer that gets as far down its list as the site
	doubt float32 // that share, times how far the customer is from a single choice
	upset float32 // that share, times how far the site's cost is from what the customer pays
	size  float32 // |λ|: what it takes to make the customers agree about it
}

// Branch returns a site that is more than half open, and that would settle much for many
// undecided customers if it were opened.
func (s *Steerer) Branch(job steer.Job, decisions problem.View[problem.Decision]) int {
	if len(s.scores) == 0 {
		s.scoreSites()
	}
	return job.State.MostFractional(decisions, func(i int) float64 { return s.scores[i] })
}

// scoreSites must follow the export of the multipliers. The powers were tuned with the steps.
func (s *Steerer) scoreSites() {
	s.impacts = buffer.Zeroed(s.impacts, s.nd.Sites())
	for k := range s.shards {
		sh := &s.shards[k]
		for slot, j := range sh.owner {
			r := sh.rows[slot]
			addImpacts(s.impacts, s.nd, int(j), sh.x[r.start:r.end()], s.state.Lambda[s.nd.Row(int(j)).Start:])
		}
	}
	for i, p := range s.impacts {
		const tiny = 1e-20 // so that one sum of 0 does not hide the others
		reach, doubt := float64(p.reach), float64(p.doubt)+tiny
		squared := (float64(s.state.Openness[i]) + 1e-3) * doubt * doubt * doubt * (float64(p.upset) + tiny) * (float64(p.size) + tiny)
		s.scores = append(s.scores, squared*squared*reach*reach*reach)
	}
}

// addImpacts adds those on row j, which chooses as in x.
func addImpacts(impacts []impact, nd *problem.Node, j int, x, lambda []float32) {
	sites, costs := nd.List(j)
	left, doubt, paid := float32(1), float32(1), 0.0
	for k, share := range x {
		left, doubt, paid = left-share, doubt-share*share, paid+float64(share)*costs.At(k)
	}
	if left > 1e-3 { // less is rounding, and the fallback may be infinite
		doubt, paid = doubt-left*left, paid+float64(left)*nd.Fallback(j)
	}
	left = 1
	for k, own := range lambda[:len(x)] {
		p := &impacts[sites.At(k)]
		p.reach += left
		p.doubt += left * doubt
		p.upset += left * float32(math.Abs(costs.At(k)-paid))
		p.size += math.Float32frombits(math.Float32bits(own) &^ (1 << 31))
		left -= x[k]
	}
}
