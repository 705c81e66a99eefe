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

func (s *Steerer) findImpacts() {
	s.impacts = buffer.Zeroed(s.impacts, s.nd.Sites())
	for k := range s.shards {
		sh := &s.shards[k]
		s.shardImpacts = buffer.Zeroed(s.shardImpacts, len(sh.ids)+lanes)
		sh.addImpacts(s.shardImpacts)
		for i, id := range sh.ids {
			s.impacts[id].reach += s.shardImpacts[i].reach
			s.impacts[id].size += s.shardImpacts[i].size
		}
	}
}

func (s *shard) addImpacts(impacts []impact) {
	var left float32
	for chunk, joined := range s.joined[:len(s.owner)] {
		// 1 where a row begins, without a branch.
		left = math.Float32frombits(math.Float32bits(left)&uint32(joined) | math.Float32bits(1)&^uint32(joined))
		sites := (*[lanes]int32)(s.site[chunk*lanes:])
		x, lambda := (*[lanes]float32)(s.x[chunk*lanes:]), (*[lanes]float32)(s.lambda[chunk*lanes:])
		for k, i := range sites {
			p := &impacts[i]
			p.reach += left
			p.size += math.Float32frombits(math.Float32bits(lambda[k]) &^ (1 << 31))
			left -= x[k]
		}
	}
}
