package smooth

import (
	"uflh/exact/branch/internal/buffer"
	"uflh/exact/branch/internal/problem"
)

// shard is a run of a node's rows, laid out for the kernel, with the cuts between
// them. It fits in a core's cache, and shards can be stepped side by side. It numbers
// its sites afresh, for on a map it holds only a few of them.
type shard struct {
	panel
	first   int       // the node's number of its first row
	slot    []int32   // by the node's row, from the first
	owner   []int32   // by slot, as far as they have rows: the node's row
	whole   bool      // it has all rows, and the node's numbers of the sites
	ids     []int32   // by site: its number in the node
	block   []float32 // holds its arrays of floats
	offset  float64   // the sum of each row's cheapest cost
	weights float64   // the sum of its rows'
	sum     float64   // of least, after the last step

	// By site.
	lists  []float32 // the weight of the lists that hold it
	shares []float32 // Σλ when the shard was laid out

	cuts  cuts
	loads shardLoads

	list list
}

// slotOf returns the slot of one of the node's rows.
func (s *shard) slotOf(row int32) int32 { return s.slot[int(row)-s.first] }

// borrow takes a thread's memory for the shard's turn.
func (s *shard) borrow(own *scratch) {
	s.work = &own.workspace
	s.work.value = buffer.Resize(s.work.value, int(s.bands[0].depth*s.lanes))
	s.work.rows = buffer.Resize(s.work.rows, len(s.x)+window) // a kernel may read so far past the last row
}

// rebalance has the first step add an amount by the node's site to each λ.
func (s *shard) rebalance(amount []float32) {
	clear(s.total)
	s.localise(s.total, amount)
	kernel.gather(&s.panel, s.velocity, s.total)
	s.placeCuts()
	kernel.charge(&s.panel, &s.cuts)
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
func (s *shard) advance(p *stepping, mean []float32, first bool) {
	s.stepping = *p
	s.localise(s.mean, mean)
	if first {
		s.carry, s.push = 1, 0 // there is no gradient yet
	} else if len(s.cuts.valid) > 0 {
		s.work.slopes = buffer.Resize(s.work.slopes, len(s.cuts.mu)*int(s.lanes))
		kernel.weigh(&s.panel, &s.cuts)
		kernel.charge(&s.panel, &s.cuts)
	}
	clear(s.total)
	clear(s.least[:])
	kernel.choose(&s.panel)
	if first {
		clear(s.velocity)
	}
	sum := 0.0
	for _, least := range s.least[:s.lanes] {
		sum += least
	}
	s.sum = sum
}

// export writes the shard's multipliers to the node's, after those of the shards before.
func (s *shard) export(nd *problem.Node, m *problem.Multipliers) {
	kernel.unstack(&s.panel, s.lambda, s.weight)
	for slot, j := range s.owner {
		r := s.rows[slot]
		copy(m.Lambda[nd.Row(int(j)).Start:], s.work.rows[r.start:r.end()])
	}
	m.Cuts = s.cuts.appendWeighty(m.Cuts)
}
