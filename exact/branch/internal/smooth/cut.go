package smooth

import (
	"math/bits"

	"uflh/exact/branch/internal/buffer"
	"uflh/exact/branch/internal/problem"
)

const window = problem.Window

// cut is the kernel's copy of a [problem.Cut].
type cut struct {
	chooser, cover side
	mu             float32
	velocity, rate float32
	change         float32 // of μ, in the last step
}

// side is a set of entries among the first of a row.
type side struct {
	mask       uint64
	row, start int32
}

// charge adds a multiplier's effect to the costs of the entries.
func (c *cut) charge(cost []float32, mu float32) {
	for mask := c.chooser.mask; mask != 0; mask &= mask - 1 {
		cost[int(c.chooser.start)+bits.TrailingZeros64(mask)] += mu
	}
	for mask := c.cover.mask; mask != 0; mask &= mask - 1 {
		cost[int(c.cover.start)+bits.TrailingZeros64(mask)] -= mu
	}
}

// addCut takes on a cut between two of the shard's rows.
func (s *shard) addCut(valid problem.Cut) {
	own := func(row int32, mask uint64) side {
		row -= int32(s.first)
		return side{mask, row, s.rows[row].start}
	}
	c := cut{chooser: own(valid.Chooser()), cover: own(valid.Cover()), mu: valid.Mu}
	if s.cuts, s.valid = append(s.cuts, c), append(s.valid, valid); c.mu != 0 {
		c.charge(s.cost, c.mu)
	}
}

func (s *shard) dropIdleCuts() {
	kept := 0
	for k := range s.cuts {
		if s.cuts[k].mu > 0 {
			s.cuts[kept], s.valid[kept] = s.cuts[k], s.valid[k]
			kept++
		}
	}
	s.cuts, s.valid = s.cuts[:kept], s.valid[:kept]
}

// rateCuts slows the multipliers of cuts that share their rows with many others,
// for these move together.
func (s *shard) rateCuts() {
	s.load = buffer.Zeroed(s.load, len(s.rows))
	for k := range s.cuts {
		s.load[s.cuts[k].cover.row]++
		s.load[s.cuts[k].chooser.row]++
	}
	for k := range s.cuts {
		c := &s.cuts[k]
		c.rate = 8.5 / (4 + s.load[c.cover.row] + s.load[c.chooser.row])
	}
}
