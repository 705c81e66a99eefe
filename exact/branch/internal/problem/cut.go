package problem

import (
	"math/bits"

	"uflh/exact/branch/internal/buffer"
)

// Window is how far down a list a cut can reach. It leaves a mask room to be aligned.
const Window = 56

// Cut couples two customers: x_chooser(B) ≤ x_cover(A).
//
// If the chooser goes to a site b, then b is open and every site that the chooser
// prefers is closed. The cover lists b, so it goes to b, or to a site that it
// prefers and the chooser does not. A holds all those sites for every b in B.
//
// With B a single site this is Model 2's (15); with A the head of a list it is
// Model 3's (21). Only a [Cutter] makes one, so every cut is valid.
type Cut struct {
	Mu float32 // the multiplier, which makes B dearer and A cheaper; counted where above 0

	node                   uint32 // the serial of the node whose rows these are
	chooser, cover         int32
	chooserMask, coverMask uint64
}

// Chooser returns the chooser's row, and B as a mask of its first entries.
func (c *Cut) Chooser() (row int32, mask uint64) { return c.chooser, c.chooserMask }

// Cover returns the cover's row, and A as a mask of its first entries.
func (c *Cut) Cover() (row int32, mask uint64) { return c.cover, c.coverMask }

// Cutter derives cuts, reusing its working memory. The zero value is ready.
type Cutter struct {
	upTo []uint64 // by site: the cover's ranks up to its own, or 0 if the cover lacks it; 0 between uses
}

// Derive returns the strongest cut whose B holds the given ranks of the chooser, the corners, and
// lies in its first length entries, as far as their sites are among the first depth of the cover.
func (c *Cutter) Derive(nd *Node, chooser, cover int32, corners uint64, length, depth int32) Cut {
	if len(c.upTo) < len(nd.ids) {
		c.upTo = make([]uint64, len(nd.ids))
	}
	head := func(j, most int32) []int32 { return nd.site[nd.rows[j].Start:][:min(nd.rows[j].Head, most, Window)] }
	covered, upTo, ranks := head(cover, depth), c.upTo, uint64(0)
	for _, i := range covered {
		ranks += ranks + 1
		upTo[i] = ranks
	}
	var reach uint64     // the cover's ranks that go with a corner so far
	var b, barred uint64 // barred: the cover's sites that the chooser prefers to all such corners
	own := uint64(1)
	for _, i := range head(chooser, length) {
		ranks := upTo[i]
		reach |= ranks & -(corners & 1)
		rank := ranks ^ ranks>>1
		barred |= rank &^ reach
		if rank&reach != 0 {
			b |= own
		}
		own, corners = own<<1, corners>>1
	}
	for _, i := range covered {
		upTo[i] = 0
	}
	return Cut{node: nd.serial, chooser: chooser, cover: cover, chooserMask: b, coverMask: reach &^ barred}
}

// counts reports whether a cut has a part in a node's bound.
func (c *Cut) counts(nd *Node) bool { return c.Mu > 0 && c.node == nd.serial }

// charge adds a cut's multiplier to the values of the entries.
func (c *Cut) charge(nd *Node, value []float64) {
	mu, chooser, cover := float64(c.Mu), value[nd.rows[c.chooser].Start:], value[nd.rows[c.cover].Start:]
	for mask := c.chooserMask; mask != 0; mask &= mask - 1 {
		chooser[bits.TrailingZeros64(mask)] += mu
	}
	for mask := c.coverMask; mask != 0; mask &= mask - 1 {
		cover[bits.TrailingZeros64(mask)] -= mu
	}
}

// inheritCuts returns, as cuts of the child and in the memory of to, those that have weight and can still bind.
func (b *Builder) inheritCuts(to, from []Cut, child, parent *Node) []Cut {
	to, count := buffer.Resize(to, len(from)), 0
	for k := range from {
		c := &from[k]
		if !c.counts(parent) {
			continue
		}
		cover, chooser := &b.kept[c.cover], &b.kept[c.chooser]
		if cover.row < 0 || chooser.row < 0 || c.coverMask&cover.ender != 0 || c.chooserMask&chooser.entries == 0 {
			continue
		}
		heir := &to[count]
		heir.Mu, heir.node, heir.chooser, heir.cover = c.Mu, child.serial, chooser.row, cover.row
		heir.chooserMask, heir.coverMask = extract(c.chooserMask, chooser.entries), extract(c.coverMask, cover.entries)
		count++
	}
	return to[:count]
}

// extract packs the bits of mask that lie in keep towards bit 0.
func extract(mask, keep uint64) uint64 {
	mask &= keep
	for below := keep &^ (keep + 1); mask > below; below = keep &^ (keep + 1) { // up to the first bit that is gone
		mask, keep = mask&below|mask>>1&^below, below|keep>>1
	}
	return mask
}
