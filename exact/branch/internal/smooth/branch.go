package smooth

import (
	"math"

	"uflh/exact/branch/internal/buffer"
	"uflh/exact/branch/internal/problem"
	"uflh/exact/branch/internal/steer"
)

// impact is how much hangs on a site in the relaxation.
type impact struct {
	reach float32 // how many customers get as far down their lists as the site
	size  float32 // Σ|λ|: what it takes to make them agree about it
}

// Branch returns a site that is about half open, and would capture many customers
// if it were opened.
func (s *Steerer) Branch(job steer.Job, decisions problem.View[problem.Decision]) int {
	if len(s.impacts) == 0 {
		s.findImpacts()
	}
	return job.State.MostFractional(decisions, func(i int) float64 {
		reach, size := float64(s.impacts[i].reach), float64(s.impacts[i].size)
		return (reach * reach) * (reach * reach) * (size + 1e-30)
	})
}

// findImpacts must follow the export of the multipliers.
func (s *Steerer) findImpacts() {
	s.impacts = buffer.Zeroed(s.impacts, s.nd.Sites())
	impacts := s.impacts
	for k := range s.shards {
		sh := &s.shards[k]
		for slot, j := range sh.owner {
			sites, _ := s.nd.List(int(j))
			x, lambda := sh.x[sh.rows[slot].start:][:sites.Len()], s.state.Lambda[s.nd.Row(int(j)).Start:][:sites.Len()]
			left := float32(1)
			for k := range x {
				p := &impacts[sites.At(k)]
				p.reach += left
				p.size += math.Float32frombits(math.Float32bits(lambda[k]) &^ (1 << 31))
				left -= x[k]
			}
		}
	}
}
