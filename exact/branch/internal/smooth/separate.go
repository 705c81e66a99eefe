package smooth

import (
	"math/bits"
	"math/rand/v2"

	"uflh/exact/branch/internal/buffer"
	"uflh/exact/branch/internal/problem"
)

const (
	leastViolation = 0.04
	trace          = 0.008 // a choice below this is passed over
	faintChoice    = 0.005 // and one below this is left out of the leads
	headStart      = 4.4   // a new cut has the velocity of so many steps
	pastDepth      = 12    // ranks past a cover's own choices in which others may lead
	pastChoices    = 8     // ranks past a chooser's own choices that its side of a cut may hold
)

// dense reports whether the lists hold enough of the sites for the search for cuts,
// whose work grows with sites × customers.
func (s *shard) dense() bool {
	const mostSites, sparsest = 4096, 64
	return s.sites <= mostSites && int(s.sites)*len(s.owner) <= sparsest*len(s.site)
}

// separator finds cuts that the average choices violate. It tries a pair of rows where one leads the
// other: it takes more from a head of the other's list than the other does. It knows rows by their slots.
type separator struct {
	nd     *problem.Node
	shard  *shard
	cutter problem.Cutter

	average []float32 // of x, by row
	factors []float32 // by slot: what turns the history into that

	// A cut's rows come from one batch, which bounds the work for each row.
	order  []int32 // of the rows, to draw the batches from
	random rand.PCG
	batch  []int32
	depth  []int32          // by slot: past this rank it chooses next to nothing
	reach  [batchRows]uint8 // by place: the head of its list in which it leaves room for another row to lead
	pairs  [batchRows]pair
	choices

	matching matching
	rank     []int8 // by site: 1 + its rank on the cover's list, or 0
}

// pair is the places in a batch of the rows of a cut.
type pair struct{ cover, chooser uint8 }

const (
	batchRows  = 256 // a place in a batch must fit in a byte
	batchAlign = 64
)

// separate drops a shard's cuts that have no weight, and adds at most one for each row. A few may be
// there already, which costs less than looking. It takes the sum of the emphases in the shard's history.
func (s *separator) separate(nd *problem.Node, sh *shard, emphases, leastLead float32) {
	s.nd, s.shard, s.average, s.factors = nd, sh, sh.work.rows, buffer.Resize(s.factors, len(sh.rows))
	fill(s.factors, 1/emphases)
	kernel.unstack(&sh.panel, sh.history, s.factors)
	sh.cuts.dropIdle()
	s.rank, s.depth = buffer.Zeroed(s.rank, int(sh.sites)), buffer.Zeroed(s.depth, len(sh.owner))
	s.order = buffer.Resize(s.order, len(sh.owner))
	for j := range s.order {
		s.order[j] = int32(j)
	}
	batches := (len(s.order) + batchRows - 1) / batchRows
	if batches > 1 {
		rand.New(&s.random).Shuffle(len(s.order), func(a, b int) { s.order[a], s.order[b] = s.order[b], s.order[a] })
	}
	for k := range batches {
		s.spread(s.order[k*len(s.order)/batches:(k+1)*len(s.order)/batches], leastLead)
		for _, p := range s.pair(leastLead) {
			s.cut(s.batch[p.cover], s.batch[p.chooser])
		}
	}
	sh.placeCuts()
}

// head returns the sites of a row that a cut can reach.
func (s *separator) head(j int32) []int32 {
	return s.shard.listed[s.shard.rows[j].start:][:min(s.nd.Row(int(s.shard.owner[j])).Head, window)]
}

// spread lays out the choices of a batch by site, and finds their depth and reach.
func (s *separator) spread(batch []int32, leastLead float32) {
	s.batch, s.width = batch, (len(batch)+batchAlign-1)&^(batchAlign-1)
	s.taken = buffer.Zeroed(s.taken, int(s.shard.sites)*s.width)
	s.present = buffer.Zeroed(s.present, int(s.shard.sites))
	width, sparse, enough := s.width, kernel.lanes == 1, int32(whole*(1-leastLead))
	for place, j := range batch {
		sites, taken, average := s.head(j), s.taken[place:], (*[window]float32)(s.average[s.shard.rows[j].start:])
		marked, traced := kernel.above(average, faintChoice, trace)
		listed := uint64(1)<<len(sites) - 1
		s.depth[j] = int32(bits.Len64(traced & listed))
		left, covered := enough, uint64(1)<<min(len(sites), int(s.depth[j])+pastDepth)
		for marked &= listed; marked != 0; marked &= marked - 1 {
			k := bits.TrailingZeros64(marked)
			share := int32(whole * average[k])
			taken[int(sites[k])*width], left = int16(share), left-share
			covered |= marked & uint64(int64(left)>>63) // the ranks from here on, once nothing is left
			if sparse {
				s.present[sites[k]][uint8(place)/64] |= 1 << (place & 63)
			}
		}
		s.reach[place] = uint8(bits.TrailingZeros64(covered))
	}
}

// pair returns the rows of the batch over which another has a lead, each with the one that leads most.
// No branch waits for a lead, so the processor finds several at once.
func (s *separator) pair(leastLead float32) []pair {
	count, least := 0, int32(whole*leastLead)
	for place, j := range s.batch {
		lead := kernel.lead(&s.choices, s.shard.listed[s.shard.rows[j].start:][:s.reach[place]], place)
		s.pairs[count] = pair{cover: uint8(place), chooser: uint8(lead)}
		count += int(uint32(least-lead>>16) >> 31)
	}
	return s.pairs[:count]
}

// cut adds the most violated cut between two rows.
func (s *separator) cut(cover, chooser int32) {
	r, sites, ranks := s.shard.rows[cover], s.head(cover), s.rank
	for k, i := range sites {
		ranks[i] = int8(k + 1)
	}
	s.matching.offer(s.average[r.start:][:len(sites)])
	if corners, violation := s.staircase(cover, chooser); corners != 0 {
		owner, last := s.shard.owner, s.head(chooser)[bits.Len64(corners)-1]
		length, depth := s.depth[chooser]+pastChoices, int32(ranks[last])
		c := s.cutter.Derive(s.nd, owner[chooser], owner[cover], corners, length, depth)
		s.shard.cuts.add(&c, headStart*violation)
	}
	clear(ranks)
}
