package smooth

import (
	"math"

	"uflh/exact/branch/internal/buffer"
	"uflh/exact/branch/internal/problem"
)

// shard is a run of a node's rows, laid out for the kernel, with the cuts between
// them. It fits in a core's cache, and shards can be stepped side by side. It numbers
// its sites afresh, for on a map it holds only a few of them.
type shard struct {
	sweep
	first  int       // the node's number of its first row
	ids    []int32   // by site: its number in the node
	block  []float32 // holds the sweep's cost, x, velocity, y and lambda
	offset float64   // the sum of each row's cheapest cost
	sum    float64   // of least, after the last step

	// By site.
	lists  []float32 // how many lists hold it
	shares []float64 // Σλ when the shard was laid out

	cuts    []cut
	valid   []problem.Cut // what the cuts are copies of
	average []float32     // of x, kept only while cuts are looked for
	load    []float32     // by row: its cuts
}

func padded(length int) int { return (length + lanes) &^ (lanes - 1) }

// numberSites finds the sites of some rows. It leaves their numbers in the shard,
// plus 1, in number, which is by the node's site and must be 0 before.
func (s *shard) numberSites(nd *problem.Node, from, to int, number []int32) {
	s.ids = s.ids[:0]
	if to-from == nd.Rows() {
		for i := range int32(nd.Sites()) {
			s.ids, number[i] = append(s.ids, i), i+1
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
func (s *shard) layOut(nd *problem.Node, lambda []float32, from, to int, number []int32) {
	s.numberSites(nd, from, to, number)
	s.first, s.sites, s.rows, s.cuts, s.valid = from, int32(len(s.ids)), s.rows[:0], s.cuts[:0], s.valid[:0]
	entries := 0
	for j := from; j < to; j++ {
		s.rows = append(s.rows, row{int32(entries), nd.Row(j).Length})
		entries += padded(int(nd.Row(j).Length))
	}
	s.allocate((entries + 2*lanes - 1) &^ (2*lanes - 1))
	s.offset = 0
	for j, r := range s.rows {
		next := int32(len(s.site))
		if j+1 < len(s.rows) {
			next = s.rows[j+1].start
		}
		cheapest := s.copyRow(nd, from+j, r, lambda, number)
		for e := r.end(); e < next; e++ {
			s.site[e], s.cost[e], s.lambda[e] = s.sites+e%lanes, float32(math.Inf(1)), 0
		}
		s.cost[r.end()], s.offset = float32(nd.Fallback(from+j)-cheapest), s.offset+cheapest
		for chunk := r.start / lanes; chunk < next/lanes; chunk++ {
			s.owner[chunk], s.joined[chunk] = int32(j), -1
		}
		s.joined[r.start/lanes] = 0
	}
	s.joined[len(s.owner)] = 0
	for _, i := range s.ids {
		number[i] = 0
	}
	kernel.prepare(&s.sweep)
}

func (s *shard) allocate(entries int) {
	// One block, staggered, so that the arrays do not compete for the same cache sets.
	stride := (entries+window+1023)&^1023 + 208
	s.block, s.site = buffer.Resize(s.block, 5*stride), buffer.Resize(s.site, entries)
	s.cost, s.x = s.block[:entries+window], s.block[stride:][:entries+window]
	s.velocity, s.y, s.lambda = s.block[2*stride:][:entries], s.block[3*stride:][:entries+window], s.block[4*stride:][:entries]
	clear(s.velocity)
	s.owner, s.joined = buffer.Resize(s.owner, entries/lanes), buffer.Resize(s.joined, entries/lanes+1)
	s.least, s.weight = buffer.Resize(s.least, len(s.rows)), buffer.Resize(s.weight, len(s.rows))
	width := inSiteBlocks(len(s.ids) + lanes)
	s.mean, s.total = buffer.Zeroed(s.mean, width), buffer.Zeroed(s.total, width)
	s.lists, s.shares = buffer.Zeroed(s.lists, len(s.ids)), buffer.Zeroed(s.shares, len(s.ids))
}

// copyRow copies the list of the node's row j, and returns its cheapest cost.
func (s *shard) copyRow(nd *problem.Node, j int, r row, lambda []float32, number []int32) (cheapest float64) {
	sites, costs := nd.List(j)
	cheapest = nd.Fallback(j)
	for k := range costs.Len() {
		cheapest = min(cheapest, costs.At(k))
	}
	toSite := s.site[r.start:][:sites.Len()]
	toCost, toLambda := s.cost[r.start:][:len(toSite)], s.lambda[r.start:][:len(toSite)]
	copy(toLambda, lambda[nd.Row(j).Start:])
	lists, shares := s.lists, s.shares[:len(s.lists)]
	for k := range toSite {
		i := number[sites.At(k)] - 1
		toSite[k], toCost[k] = i, float32(costs.At(k)-cheapest)
		lists[i]++
		shares[i] += float64(toLambda[k])
	}
	return cheapest
}

// rebalance adds an amount by the node's site to each λ, and begins from the node's means.
func (s *shard) rebalance(amount, mean []float32) {
	for i, id := range s.ids {
		s.total[i], s.mean[i] = amount[id], mean[id]
	}
	lambda, y, total, own := s.lambda[:len(s.site)], s.y[:len(s.site)], s.total, s.mean
	for e, i := range s.site {
		lambda[e] += total[i]
		y[e] = own[i] // no gradient yet
	}
}

// advance makes one step, given the node's means.
func (s *shard) advance(p stepping, mean []float32, first bool) {
	s.stepping = p
	for i, id := range s.ids {
		s.mean[i] = mean[id]
	}
	if !first {
		kernel.weigh(&s.sweep, s.cuts)
	}
	clear(s.total)
	kernel.choose(&s.sweep)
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
