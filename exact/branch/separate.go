package branch

import (
	"math/bits"
	"slices"

	"uflh/internal/knob"
)

var (
	leastViolation = float32(knob.Float("V", 0.1))
	rivalsTried    = knob.Int("CANDS", 3)
	trace          = float32(knob.Float("TRACE", 0.02))
)

// separator finds cuts that the average choices violate.
type separator struct {
	nd *node
	x  []float32 // by entry: the average choice

	depth  []int32  // by row: past this rank it chooses next to nothing
	starts []int32  // by site: where its takers begin
	takers []taking // the rows that choose a site noticeably

	rank    []int8    // by site: 1 + its rank on the cover's list, or 0
	overlap []overlap // by row
	rivals  []int32
	known   []uint64 // a hash set of the node's cuts
}

type taking struct {
	row int32
	x   float32
}

// overlap is how much a row takes from the head of the cover's list, and the most
// by which that ever exceeds what the cover takes itself.
type overlap struct{ taken, excess float32 }

// separate drops the cuts that have no weight, and adds at most one for each row.
func (s *separator) separate(nd *node, x []float32) {
	s.nd, s.x = nd, x
	nd.cuts = slices.DeleteFunc(nd.cuts, func(c cut) bool { return c.mu <= 0 })
	s.known = zeroed(s.known, 2<<bits.Len(uint(len(nd.cuts)+len(nd.rows))))
	for k := range nd.cuts {
		s.learn(&nd.cuts[k])
	}
	s.indexTakers()
	s.rank, s.overlap = zeroed(s.rank, len(nd.ids)), zeroed(s.overlap, len(nd.rows))
	for j := range nd.rows {
		s.cover(int32(j))
	}
}

// learn adds a cut to the known ones, and reports whether it was new.
func (s *separator) learn(c *cut) bool {
	const odd = 0x9e3779b97f4a7c15
	hash := ((c.cover.mask*odd+c.chooser.mask)*odd+uint64(c.cover.row)<<32+uint64(c.chooser.row))*odd | 1
	for slot := int(hash >> 33); ; slot++ {
		switch held := &s.known[slot&(len(s.known)-1)]; *held {
		case hash:
			return false
		case 0:
			*held = hash
			return true
		}
	}
}

func (s *separator) indexTakers() {
	nd := s.nd
	s.starts, s.depth = zeroed(s.starts, len(nd.ids)+2), zeroed(s.depth, len(nd.rows))
	for j, r := range nd.rows {
		for k, x := range s.x[r.start:][:min(r.length, window)] {
			if x > trace {
				s.starts[nd.site[int(r.start)+k]+2]++
				s.depth[j] = int32(k + 1)
			}
		}
	}
	for i := 1; i < len(s.starts); i++ {
		s.starts[i] += s.starts[i-1]
	}
	s.takers = resize(s.takers, int(s.starts[len(s.starts)-1]))
	for j, r := range nd.rows {
		for k, x := range s.x[r.start:][:s.depth[j]] {
			if x > trace {
				next := &s.starts[nd.site[int(r.start)+k]+1]
				s.takers[*next] = taking{int32(j), x}
				*next++
			}
		}
	}
}

// cover adds the most violated cut that it finds with row j as the cover.
func (s *separator) cover(j int32) {
	r := s.nd.rows[j]
	sites := s.nd.site[r.start:][:min(r.length, window)]
	for k, i := range sites {
		s.rank[i] = int8(k + 1)
	}
	best, bestChooser, corners := leastViolation, int32(-1), uint64(0)
	for _, chooser := range s.likelyChoosers(j) {
		if violation, found := s.staircase(j, chooser); violation > best {
			best, bestChooser, corners = violation, chooser, found
		}
	}
	if bestChooser >= 0 {
		if c := s.cutThrough(j, bestChooser, corners); s.learn(&c) {
			s.nd.cuts = append(s.nd.cuts, c)
		}
	}
	for _, i := range sites {
		s.rank[i] = 0
	}
}

// likelyChoosers returns the rows that take most from a head of row j's list,
// beyond what j takes there itself.
func (s *separator) likelyChoosers(j int32) []int32 {
	r, own := s.nd.rows[j], float32(0)
	s.rivals = s.rivals[:0]
	for e := r.start; e < r.start+min(r.length, window) && own < 1-leastViolation; e++ {
		own += s.x[e]
		i := s.nd.site[e]
		for _, t := range s.takers[s.starts[i]:s.starts[i+1]] {
			o := &s.overlap[t.row]
			o.taken += t.x
			if excess := o.taken - own; excess > o.excess && t.row != j {
				if o.excess == 0 {
					s.rivals = append(s.rivals, t.row)
				}
				o.excess = excess
			}
		}
	}
	count := min(rivalsTried, len(s.rivals))
	for k := range count {
		for l := k + 1; l < len(s.rivals); l++ {
			if s.overlap[s.rivals[l]].excess > s.overlap[s.rivals[k]].excess {
				s.rivals[k], s.rivals[l] = s.rivals[l], s.rivals[k]
			}
		}
	}
	clear(s.overlap)
	return s.rivals[:count]
}

// staircase returns the greatest violation of a cut between two rows, and the
// chooser's ranks that span it.
//
// The cuts are Hall's conditions for matching the chooser's choices with choices
// of the cover that can go with them. Going up the chooser's list, each surplus
// takes the lowest-ranked spare choices that fit. What stays unmatched is the
// violation, and the surpluses that competed with it form the set.
func (s *separator) staircase(cover, chooser int32) (violation float32, corners uint64) {
	var spare [window]float32
	var reach [window]int8 // by the chooser's rank: 1 + the cover's rank at which its surplus ran out
	from := s.nd.rows[chooser].start
	sites, x := s.nd.site[from:][:s.depth[chooser]], s.x[from:]
	r := s.nd.rows[cover]
	copy(spare[:], s.x[r.start:r.end()])
	free := uint64(1)<<s.depth[cover] - 1
	for _, i := range sites {
		free &^= uint64(1) << uint8(s.rank[i]-1)
	}
	var surpluses uint64
	for k := len(sites) - 1; k >= 0; k-- {
		q := s.rank[sites[k]] - 1
		if q < 0 {
			continue
		}
		surplus := x[k] - spare[q]
		if surplus <= trace/4 {
			if surplus < 0 {
				spare[q], free = -surplus, free|1<<q
			}
			continue
		}
		surpluses |= 1 << k
		for surplus > 0 {
			at := bits.Len64(free & (1<<q - 1))
			if reach[k] = int8(at); at == 0 {
				violation += surplus
				break
			}
			if surplus, spare[at-1] = surplus-spare[at-1], spare[at-1]-surplus; surplus >= 0 {
				free &^= 1 << (at - 1)
			}
		}
	}
	for level := int8(0); surpluses != 0; surpluses &= surpluses - 1 {
		if k := bits.TrailingZeros64(surpluses); reach[k] <= level && s.rank[sites[k]] > level {
			level, corners = s.rank[sites[k]], corners|1<<k
		}
	}
	return violation, corners
}

// cutThrough returns the strongest cut whose B holds the given ranks of the chooser.
func (s *separator) cutThrough(cover, chooser int32, corners uint64) cut {
	r := s.nd.rows[chooser]
	var level int8        // the cover's ranks that go with a corner so far
	var b, barred uint64 // barred: the cover's sites that the chooser prefers to all such corners
	for k, i := range s.nd.site[r.start:][:min(r.length, window)] {
		rank := s.rank[i]
		switch {
		case rank == 0:
		case corners>>k&1 == 1 || rank <= level:
			level, b = max(level, rank), b|1<<k
		default:
			barred |= 1 << (rank - 1)
		}
	}
	return cut{chooser: s.nd.side(chooser, b), cover: s.nd.side(cover, (1<<level-1)&^barred)}
}
