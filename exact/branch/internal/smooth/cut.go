package smooth

import (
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

// side is a set of a row's entries, among the 64 from start.
type side struct {
	mask       uint64
	row, start int32
}

// addCut takes on a cut between two of the shard's rows. Its μ is yet to be charged.
func (s *shard) addCut(valid *problem.Cut) {
	s.cuts, s.valid = append(s.cuts, cut{mu: valid.Mu, change: valid.Mu}), append(s.valid, *valid)
	c := &s.cuts[len(s.cuts)-1]
	c.chooser, c.cover = s.sideOf(valid.Chooser()), s.sideOf(valid.Cover())
}

func (s *shard) sideOf(row int32, mask uint64) side {
	row -= int32(s.first)
	shift := s.rows[row].start & (kernel.align - 1)
	return side{mask << (shift & 63), row, s.rows[row].start - shift}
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
		a, b := s.weight[s.rows[c.cover.row].start], s.weight[s.rows[c.chooser.row].start]
		c.rate = 2 * a * b / (a + b) * 6.5 / (4 + s.load[c.cover.row] + s.load[c.chooser.row])
	}
}
