package smooth

import (
	"math"
	"math/bits"
)

// matching is the working memory of staircase.
type matching struct {
	spare [window + 1]float32 // by 1 + the cover's rank: what is left of its choice; first, more than any

	// By the chooser's rank.
	surplus  [window]float32
	released [window]uint64 // the cover's ranks that its later ones leave something of
	reach    [window]int8   // 1 + the cover's rank at which the surplus ran out
}

// offer prepares to match a chooser with a cover that chooses as in x.
func (m *matching) offer(x []float32) {
	m.spare[0] = 2
	copy(m.spare[1:], x)
}

// staircase returns the chooser's ranks that span the most violated cut between it and
// the cover on offer, and its violation. They are 0 where none is violated enough.
//
// The cuts are Hall's conditions for matching the chooser's choices with choices
// of the cover that can go with them. Going up the chooser's list, each surplus
// takes the lowest-ranked spare choices that fit. What stays unmatched is the
// violation, and the surpluses that competed with it form the set.
func (s *separator) staircase(cover, chooser int32) (corners uint64, violation float32) {
	m, from := &s.matching, s.shard.rows[chooser].start
	sites := s.shard.listed[from:][:s.depth[chooser]]
	surpluses, shared := m.pairOff(sites, s.average[from:], s.rank)
	alone, used := (uint64(1)<<s.depth[cover]-1)&^shared, uint64(0)
	for left := surpluses; left != 0; {
		k := bits.Len64(left) - 1
		left &^= 1 << k
		fitting := (alone | m.released[k]) & (1<<uint8(s.rank[sites[k]]-1) - 1)
		for surplus := m.surplus[k]; surplus > 0; {
			at := bits.Len64(fitting &^ used)
			m.reach[k] = int8(at)
			if at == 0 {
				violation += surplus
				break
			}
			surplus, m.spare[at] = surplus-m.spare[at], m.spare[at]-surplus
			if surplus >= 0 {
				used |= 1 << (at - 1)
			}
		}
	}
	if violation <= leastViolation {
		return 0, 0
	}
	for level := int8(0); surpluses != 0; surpluses &= surpluses - 1 {
		if k := bits.TrailingZeros64(surpluses); m.reach[k] <= level && s.rank[sites[k]] > level {
			level, corners = s.rank[sites[k]], corners|1<<k
		}
	}
	return corners, violation
}

// pairOff matches the two customers' choices of the same sites. It returns the
// chooser's ranks that keep a surplus, and the cover's ranks of those sites.
// Sign bits stand in for branches, which would be mispredicted half the time.
func (m *matching) pairOff(sites []int32, x []float32, ranks []int8) (surpluses, shared uint64) {
	x = x[:len(sites)]
	var released uint64
	for k := len(sites) - 1; k >= 0; k-- {
		rank := ranks[sites[k]]
		bit, surplus := uint64(1)<<uint8(rank-1), x[k]-m.spare[rank]
		m.surplus[k], m.spare[rank], m.released[k] = surplus, -surplus, released
		surpluses = surpluses<<1 | uint64(math.Float32bits(trace/4-surplus)>>31)
		released |= bit & -uint64(math.Float32bits(surplus)>>31)
		shared |= bit
	}
	return surpluses, shared
}
