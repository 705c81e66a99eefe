package smooth

import (
	"uflh/exact/branch/internal/buffer"
	"uflh/exact/branch/internal/problem"
)

const window = problem.Window

// cuts is the kernel's copy of a shard's cuts.
type cuts struct {
	valid []problem.Cut // with the μ that they had when they were last placed

	// By cut, in whole vectors.
	mu, velocity, rate []float32
	change             []float32 // of μ, in the last step

	heads []head // by cut
	tails []tail
	load  []float32 // by slot: the cuts of its row
}

// piece is a part of a cut's side: some of the entries from one on, in an array by row. It
// begins at a whole vector, for stores that overlap in part would stall the loads after them.
type piece struct {
	mask   uint32
	start  int32
	factor float32 // of μ in the entries' costs: the row's lightness, negative for a cover
}

// head is the first piece of each side of a cut.
type head struct{ chooser, cover piece }

// tail is any other piece.
type tail struct {
	piece
	cut  int32
	sign float32 // of the factor
}

func (c *cuts) reset() { c.valid, c.velocity = c.valid[:0], c.velocity[:0] }

// add takes on a cut between two of the shard's rows. It counts once the cuts are placed.
func (c *cuts) add(valid *problem.Cut, velocity float32) {
	c.velocity, c.valid = append(c.velocity[:len(c.valid)], velocity), append(c.valid, *valid)
}

// dropIdle keeps the cuts that have weight. They must then be placed again.
func (c *cuts) dropIdle() {
	kept := 0
	for k := range c.valid {
		if c.mu[k] > 0 {
			c.valid[kept], c.velocity[kept] = c.valid[k], c.velocity[k]
			c.valid[kept].Mu = c.mu[k]
			kept++
		}
	}
	c.valid = c.valid[:kept]
}

// appendWeighty appends the cuts that have weight, with their present μ.
func (c *cuts) appendWeighty(to []problem.Cut) []problem.Cut {
	kept := len(to)
	to = buffer.Extend(to, kept+len(c.valid))
	for k, mu := range c.mu[:len(c.valid)] {
		to[kept] = c.valid[k]
		to[kept].Mu = mu
		if mu > 0 {
			kept++
		}
	}
	return to[:kept]
}

// placeCuts lays out the cuts for the kernel, as if each μ had just risen from 0. It slows
// those that share their rows with many others, for these move together.
func (s *shard) placeCuts() {
	c := &s.cuts
	count := roundUp(len(c.valid), mostLanes)
	c.velocity = buffer.Extend(c.velocity[:len(c.valid)], count)
	clear(c.velocity[len(c.valid):])
	c.mu, c.rate = buffer.Zeroed(c.mu, count), buffer.Zeroed(c.rate, count)
	c.load, c.heads, c.tails = buffer.Zeroed(c.load, len(s.rows)), buffer.Resize(c.heads, len(c.valid)), c.tails[:0]
	heads, load, span := c.heads, c.load, uint(kernel.span)&63
	one := uint64(1)<<span - 1
	for k := range heads {
		valid, h := &c.valid[k], &heads[k]
		chooser, chooserMask := valid.Chooser()
		cover, coverMask := valid.Cover()
		chooser, cover = s.slotOf(chooser), s.slotOf(cover)
		h.chooser = piece{uint32(chooserMask & one), s.rows[chooser].start, s.lightness[chooser]}
		h.cover = piece{uint32(coverMask & one), s.rows[cover].start, -s.lightness[cover]}
		load[chooser]++
		load[cover]++
		c.mu[k] = valid.Mu
		if chooserMask|coverMask > one {
			c.addTails(&h.chooser, k, 1, chooserMask, span)
			c.addTails(&h.cover, k, -1, coverMask, span)
		}
	}
	const pace, crowd = 22, 15 // at so many cuts on its rows, a cut has half its rate
	rate := c.rate[:len(heads)]
	for k := range heads {
		chooser, _ := c.valid[k].Chooser()
		cover, _ := c.valid[k].Cover()
		h := &heads[k]
		crowding := crowd + load[s.slotOf(chooser)] + load[s.slotOf(cover)]
		rate[k] = pace / ((h.chooser.factor - h.cover.factor) * crowding)
	}
	c.change = append(c.change[:0], c.mu...)
}

// addTails adds the pieces of a side that follow its first.
func (c *cuts) addTails(first *piece, cut int, sign float32, mask uint64, span uint) {
	start := first.start
	for mask >>= span; mask != 0; mask >>= span {
		start += int32(span)
		c.tails = append(c.tails, tail{piece{uint32(mask & (1<<span - 1)), start, first.factor}, int32(cut), sign})
	}
}
