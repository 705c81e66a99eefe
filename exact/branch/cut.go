package branch

import "math/bits"

// window is how far down a list a cut can reach.
const window = 64

// cut couples two customers: x_chooser(B) ≤ x_cover(A).
//
// If the chooser goes to a site b, then b is open and every site that the chooser
// prefers is closed. The cover lists b, so it goes to b, or to a site that it
// prefers and the chooser does not. A holds all those sites for every b in B.
//
// With B a single site this is Model 2's (15); with A the head of a list it is
// Model 3's (21). A multiplier μ ≥ 0 makes B dearer and A cheaper by μ.
type cut struct {
	chooser, cover side
	mu             float32
	velocity, rate float32
	change         float32 // of μ, in the last step
}

const cutBytes = 48

// side is a set of entries among the first of a row.
type side struct {
	mask       uint64
	row, start int32
}

func (nd *node) side(j int32, mask uint64) side { return side{mask, j, nd.rows[j].start} }

// charge adds a multiplier's effect to the costs of the entries.
func charge[F float32 | float64](c *cut, cost []F, mu F) {
	for mask := c.chooser.mask; mask != 0; mask &= mask - 1 {
		cost[int(c.chooser.start)+bits.TrailingZeros64(mask)] += mu
	}
	for mask := c.cover.mask; mask != 0; mask &= mask - 1 {
		cost[int(c.cover.start)+bits.TrailingZeros64(mask)] -= mu
	}
}
