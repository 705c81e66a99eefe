package eval

import "context"

// key is a place on a list, in 16 bits that rise with the rank. A near one also holds the
// rounded cost there, so that a move seldom has to read the lists, which no cache would hold.
type key = uint16

const (
	costBits = 7
	nearKeys = 256 // the ranks that have them
	firstFar = nearKeys << costBits
	farZero  = firstFar - nearKeys // a far key less its rank
	// longestKeyed is the longest list whose end has a key.
	longestKeyed = unlisted - 1 - farZero
)

func nearKey(rank int, cost Step) key { return key(rank<<costBits) | key(cost) }

// nearStop converts a key below firstFar, by moving its rank up one bit.
func nearStop(k key) stop { return stop(k) + stop(k&^mostSteps) }

// newKeys returns a [rankMatrix] that holds keys in place of ranks.
func newKeys(g *Grid, r *rounding) rankMatrix {
	keys, _ := ranksFrom(context.Background(), g, farZero) // which never ends
	for j, list := range g.lists {
		for rank, e := range list[:min(len(list), nearKeys)] {
			keys.ranks[e.site()*keys.width+j] = nearKey(rank, r.entryCost(j, g.paid(e, g.fallback[j])))
		}
	}
	return keys
}

// stopOf returns the stop that a key stands for on customer j's list.
func (s *Sketch) stopOf(j int, k key) stop {
	if k < firstFar {
		return nearStop(k)
	}
	return s.farStop(j, k)
}

func (s *Sketch) farStop(j int, k key) stop {
	rank := int(k - farZero)
	return stopAt(rank, s.entryCost(j, s.grid.paid(s.grid.lists[j][rank], s.grid.fallback[j])))
}

// followStandings is [findStandings] without vector code. It looks only at the customers that
// site a or b concerned by the standings that it is given.
func followStandings(found []standings, ranks []uint16, open []int, ends, a, b int) {
	width := len(found) * block
	for k := range found {
		f, column := &found[k], ranks[k*block:]
		ofA, ofB := (*[block]uint16)(column[a*width:]), (*[block]uint16)(column[b*width:])
		f.changed = 0
		for at := range block {
			if min(ofA[at], ofB[at]) > f.second[at] {
				continue
			}
			first := uint32(column[ends*width+at])
			second := first
			for _, i := range open {
				rank := uint32(column[i*width+at])
				first, second = min(first, rank), min(second, max(first, rank))
			}
			f.first[at], f.second[at] = uint16(first), uint16(second)
			f.changed |= 1 << at
		}
	}
}
