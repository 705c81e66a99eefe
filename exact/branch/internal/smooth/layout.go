package smooth

import (
	"uflh/exact/branch/internal/buffer"
	"uflh/exact/branch/internal/problem"
)

// layOut copies some of a node's rows, with their λ.
func (s *shard) layOut(nd *problem.Node, lambda []float32, weights weights, from, to int, own *scratch) {
	s.first = from
	s.numberSites(nd, from, to, own)
	s.sortRows(nd, from, to, own)
	s.allocate(s.formBands(nd))
	s.borrow(own)
	s.load(nd, lambda, weights)
	if !s.whole {
		s.renumber(own.number)
	}
	s.stretches = s.stretches[:0]
	kernel.stack(&s.panel)
	s.sumUp(s.shares, s.lambda)
	fill(s.y, 1)
	s.sumUp(s.lists, s.y)
	s.cuts.reset()
}

// numberSites finds the sites of some rows. Unless those are all, it leaves their numbers in
// the shard, plus 1, in own.number.
func (s *shard) numberSites(nd *problem.Node, from, to int, own *scratch) {
	s.whole = to-from == nd.Rows()
	if s.whole {
		s.ids, s.sites = buffer.Resize(s.ids, nd.Sites()), int32(nd.Sites())
		for i := range s.ids {
			s.ids[i] = int32(i)
		}
		return
	}
	s.ids = s.ids[:0]
	if len(own.number) < nd.Sites() {
		own.number = make([]int32, nd.Sites())
	}
	for j := from; j < to; j++ {
		sites, _ := nd.List(j)
		for k := range sites.Len() {
			if i := sites.At(k); own.number[i] == 0 {
				s.ids = append(s.ids, i)
				own.number[i] = int32(len(s.ids))
			}
		}
	}
	s.sites = int32(len(s.ids))
}

// renumber gives the entries the shard's numbers of their sites, and clears those.
func (s *shard) renumber(number []int32) {
	for _, r := range s.rows {
		for e, i := range s.listed[r.start:r.end()] {
			s.listed[int(r.start)+e] = number[i] - 1
		}
	}
	for _, i := range s.ids {
		number[i] = 0
	}
}

// sortRows gives the rows their slots, the longest first.
func (s *shard) sortRows(nd *problem.Node, from, to int, own *scratch) {
	var longest int32
	for j := from; j < to; j++ {
		longest = max(longest, nd.Row(j).Length)
	}
	own.counts = buffer.Zeroed(own.counts, int(longest)+1)
	next, taken := own.counts, int32(0) // by length
	for j := from; j < to; j++ {
		next[nd.Row(j).Length]++
	}
	for length := longest; length > 0; length-- {
		next[length], taken = taken, taken+next[length]
	}
	s.slot, s.owner = buffer.Resize(s.slot, to-from), buffer.Resize(s.owner, to-from)
	for j := range s.slot {
		slot := &next[nd.Row(from+j).Length]
		s.slot[j], s.owner[*slot] = *slot, int32(from+j)
		*slot++
	}
}

// formBands places the rows, and returns the lengths of an array by rank and of one by row.
func (s *shard) formBands(nd *problem.Node) (byRank, byRow int32) {
	lanes := kernel.lanes
	s.lanes, s.bands = lanes, s.bands[:0]
	s.rows = buffer.Resize(s.rows, roundUp(len(s.owner), int(lanes)))
	for first := 0; first < len(s.rows); first += int(lanes) {
		depth := roundUp(nd.Row(int(s.owner[first])).Length, kernel.grain)
		stride := roundUp(depth, lanes)
		for slot := first; slot < first+int(lanes); slot++ {
			s.rows[slot], byRow = row{start: byRow}, byRow+stride
		}
		s.bands, byRank = append(s.bands, band{depth, stride}), byRank+depth*lanes
	}
	for slot := range s.rows {
		s.rows[slot].length = nd.Row(int(s.owner[min(slot, len(s.owner)-1)])).Length
	}
	return byRank, byRow
}

func (s *shard) allocate(byRank, byRow int32) {
	width, slots := roundUp(s.sites+dummies, siteBlock)+siteBlock, int32(len(s.rows))
	groups := [...]struct {
		length int32
		arrays []*[]float32
	}{
		{byRank, []*[]float32{&s.lambda, &s.velocity, &s.y, &s.history}},
		{byRow, []*[]float32{&s.cost, &s.x}},
		{slots, []*[]float32{&s.weight, &s.lightness, &s.fallback, &s.scale, &s.pull}},
		{width, []*[]float32{&s.mean, &s.total}},
		{s.sites, []*[]float32{&s.lists, &s.shares}},
	}
	size := 0
	for _, group := range groups {
		size += len(group.arrays) * roundUp(int(group.length), mostLanes)
	}
	s.block = buffer.Resize(s.block, size)
	free := s.block
	for _, group := range groups {
		for _, array := range group.arrays {
			*array, free = free[:group.length], free[roundUp(group.length, mostLanes):]
		}
	}
	s.site, s.listed = buffer.Resize(s.site, int(byRank)), buffer.Resize(s.listed, int(byRow))
	clear(s.mean)
	clear(s.history)
}

// load copies the rows to their places in the arrays by row.
func (s *shard) load(nd *problem.Node, lambda []float32, weights weights) {
	s.offset, s.weights = 0, 0
	l, lanes := &s.list, int(s.lanes)
	for b, band := range s.bands {
		for slot := b * lanes; slot < (b+1)*lanes; slot++ {
			var weight float32 // a lane without a row repeats the last one, with no weight
			if slot < len(s.owner) {
				j := int(s.owner[slot])
				l.sites, l.costs = nd.List(j)
				l.lambda, l.fallback = lambda[nd.Row(j).Start:][:l.sites.Len()], nd.Fallback(j)
				weight = weights.of(nd, j)
				l.lightness = 1 / weight
			}
			r := s.rows[slot]
			cheapest := kernel.load(&s.panel, int(r.start), int(r.start+band.depth), l)
			s.weight[slot], s.lightness[slot] = weight, l.lightness
			s.fallback[slot] = float32(l.fallback-cheapest) * l.lightness
			s.scale[slot], s.pull[slot] = 1, weight
			if weight > 0 {
				s.offset, s.weights = s.offset+cheapest, s.weights+float64(weight)
			}
		}
	}
}

// sumUp adds up values by site, with their rows' weights. It must come before the first step.
func (s *shard) sumUp(sites, entries []float32) {
	clear(s.total)
	kernel.tally(&s.panel, entries)
	copy(sites, s.total)
}

func fill(values []float32, value float32) {
	values[0] = value
	for done := 1; done < len(values); done *= 2 {
		copy(values[done:], values[:done])
	}
}
