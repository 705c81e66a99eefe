package smooth

import (
	"uflh/exact/branch/internal/buffer"
	"uflh/exact/branch/internal/problem"
)

// shard is a run of a node's rows, laid out for the kernel, with the cuts between
// them. It fits in a core's cache, and shards can be stepped side by side. It numbers
// its sites afresh, for on a map it holds only a few of them.
type shard struct {
	sweep
	first   int       // the node's number of its first row
	whole   bool      // it has all rows, and the node's numbers of the sites
	ids     []int32   // by site: its number in the node
	block   []float32 // holds the sweep's floats by entry
	offset  float64   // the sum of each row's cheapest cost
	weights float64   // the sum of its rows'
	sum     float64   // of least, after the last step

	// By site.
	lists  []float32 // the weight of the lists that hold it
	shares []float32 // Σλ when the shard was laid out

	cuts    []cut
	valid   []problem.Cut // what the cuts are copies of
	average []float32     // of x, kept only while cuts are looked for
	load    []float32     // by row: its cuts

	list list
}

func padded(length int) int { return (length + lanes) &^ (lanes - 1) }

// numberSites finds the sites of some rows. Unless those are all, it leaves their numbers in
// the shard, plus 1, in number, which is by the node's site and must be 0 before.
func (s *shard) numberSites(nd *problem.Node, from, to int, number []int32) {
	s.ids = s.ids[:0]
	if s.whole = to-from == nd.Rows(); s.whole {
		for i := range int32(nd.Sites()) {
			s.ids = append(s.ids, i)
		}
		return
	}
	for j := from; j < to; j++ {
		sites, _ := nd.List(j)
		for k := range sites.Len() {
			if i := sites.At(k); number[i] == 0 {
				s.ids = append(s.ids, i)
				number[i] = int32(len(s.ids))
			}
		}
	}
}

// layOut copies some of a node's rows, with their λ. It leaves number, by the node's
// site, all 0 as it must find it.
func (s *shard) layOut(nd *problem.Node, lambda []float32, weights weights, from, to int, number []int32) {
	s.numberSites(nd, from, to, number)
	s.first, s.sites, s.rows, s.cuts, s.valid = from, int32(len(s.ids)), s.rows[:0], s.cuts[:0], s.valid[:0]
	entries := 0
	for j := from; j < to; j++ {
		s.rows = append(s.rows, row{int32(entries), nd.Row(j).Length})
		entries += padded(int(nd.Row(j).Length))
	}
	s.allocate((entries + 2*lanes - 1) &^ (2*lanes - 1))
	s.offset, s.weights = 0, 0
	for j, r := range s.rows {
		next := int32(len(s.site))
		if j+1 < len(s.rows) {
			next = s.rows[j+1].start
		}
		l := &s.list
		l.sites, l.costs = nd.List(from + j)
		l.lambda, l.fallback = lambda[nd.Row(from+j).Start:][:r.length], nd.Fallback(from+j)
		l.weight = weights.of(nd, from+j)
		s.weights += float64(l.weight)
		cheapest := kernel.load(&s.sweep, int(r.start), int(next), l)
		s.cost[r.end()], s.offset = float32(l.fallback-cheapest), s.offset+cheapest
		for chunk := r.start / lanes; chunk < next/lanes; chunk++ {
			s.owner[chunk], s.joined[chunk] = int32(j), -1
		}
		s.joined[r.start/lanes] = 0
	}
	if s.joined[len(s.owner)] = 0; !s.whole {
		s.renumber(number)
	}
	const mostPrepared = 1 << 22 // entries; beyond that, the memory is worth more than the time
	if s.stretches = s.stretches[:0]; nd.Entries() <= mostPrepared {
		kernel.prepare(&s.sweep)
	}
	s.sumUp(s.shares, s.lambda)
	s.sumUp(s.lists, s.weight)
}

// renumber gives the entries the shard's numbers of their sites, and clears those.
func (s *shard) renumber(number []int32) {
	for _, r := range s.rows {
		for e, i := range s.site[r.start:r.end()] {
			s.site[int(r.start)+e] = number[i] - 1
		}
	}
	for _, i := range s.ids {
		number[i] = 0
	}
}

// sumUp adds up values by site.
func (s *shard) sumUp(sites, entries []float32) {
	clear(s.total)
	kernel.tally(&s.sweep, entries)
	copy(sites, s.total)
}

func (s *shard) allocate(entries int) {
	// One block, staggered, so that the arrays do not compete for the same cache sets.
	stride := (entries+reach+1023)&^1023 + 176
	s.block, s.site = buffer.Resize(s.block, 6*stride), buffer.Resize(s.site, entries)
	s.cost, s.x = s.block[:entries+reach], s.block[stride:][:entries+reach]
	s.velocity, s.y, s.lambda = s.block[2*stride:][:entries], s.block[3*stride:][:entries+reach], s.block[4*stride:][:entries+reach]
	s.weight = s.block[5*stride:][:entries+reach]
	s.owner, s.joined = buffer.Resize(s.owner, entries/lanes), buffer.Resize(s.joined, entries/lanes+1)
	s.least, s.mass = buffer.Resize(s.least, len(s.rows)), buffer.Resize(s.mass, len(s.rows))
	s.partial = buffer.Resize(s.partial, len(s.rows))
	width := inSiteBlocks(len(s.ids)+lanes) + siteBlock
	s.mean, s.total = buffer.Zeroed(s.mean, width), buffer.Zeroed(s.total, width)
	s.lists, s.shares = buffer.Resize(s.lists, len(s.ids)), buffer.Resize(s.shares, len(s.ids))
}

// rebalance has the first step add an amount by the node's site to each λ, and begins
// from the node's means.
func (s *shard) rebalance(amount, mean []float32) {
	clear(s.total)
	s.localise(s.total, amount)
	s.localise(s.mean, mean)
	kernel.gather(&s.sweep, s.velocity, s.total)
	kernel.gather(&s.sweep, s.y, s.mean) // no gradient yet
	if s.rateCuts(); len(s.cuts) > 0 {
		kernel.charge(&s.sweep, s.cuts)
	}
}

// localise copies values by the node's site to the shard's.
func (s *shard) localise(own, values []float32) {
	if s.whole {
		copy(own, values)
		return
	}
	for i, id := range s.ids {
		own[i] = values[id]
	}
}

// advance makes one step, given the node's means.
func (s *shard) advance(p stepping, mean []float32, first bool) {
	s.stepping = p
	if s.localise(s.mean, mean); first {
		s.momentum, s.step = 1, 1
	} else if len(s.cuts) > 0 {
		kernel.weigh(&s.sweep, s.cuts)
		kernel.charge(&s.sweep, s.cuts)
	}
	clear(s.total)
	if kernel.choose(&s.sweep); first {
		clear(s.velocity)
	}
	sum := 0.0
	for _, least := range s.least {
		sum += float64(least)
	}
	s.sum = sum
}

// track moves the average of x, in which cuts are looked for, by a fraction of the way.
func (s *shard) track(fraction float32) {
	if fraction == 1 {
		s.average = append(s.average[:0], s.x[:len(s.site)]...)
		return
	}
	kernel.blend(s.average, s.x, fraction)
}

// export writes the shard's multipliers to the node's, after those of the shards before.
func (s *shard) export(nd *problem.Node, m *problem.Multipliers) {
	for j, r := range s.rows {
		copy(m.Lambda[nd.Row(s.first+j).Start:], s.lambda[r.start:r.end()])
	}
	for k := range s.cuts {
		if s.valid[k].Mu = s.cuts[k].mu; s.valid[k].Mu > 0 {
			m.Cuts = append(m.Cuts, s.valid[k])
		}
	}
}

// leaning appends the node's short rows that put more than a share of their choice beyond their heads.
func (s *shard) leaning(nd *problem.Node, share float32, rows []int32) []int32 {
	for j, r := range s.rows {
		if !nd.Short(s.first + j) {
			continue
		}
		var beyond float32
		for _, x := range s.x[r.start+nd.Row(s.first+j).Head : r.end()+1] {
			beyond += x
		}
		if beyond > share {
			rows = append(rows, int32(s.first+j))
		}
	}
	return rows
}
