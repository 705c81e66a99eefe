package instance

import (
	"math"
	"math/bits"
)

// TiedCustomers returns how many customers liked two sites equally well before
// the [Ties] rule ordered their lists. Where lists from a [Geometry] have over 25
// million entries, it counts only the ties among each one's first four choices.
func (in *Instance) TiedCustomers() int {
	if in.locatedTies != nil {
		return in.tied + in.locatedTies()
	}
	return in.tied
}

func (in *Instance) countLocatedTies() (count int) {
	const wholeUpTo, firstChoices = 25_000_000, 4
	w := borrowWorkspace()
	defer workspaces.Put(w)
	var seen []uint64
	if in.locatedEntries <= wholeUpTo {
		seen = make([]uint64, 8<<bits.Len(uint(len(in.sites))))
	}
	for j, l := range in.lists {
		if !l.located {
			continue
		}
		if v := in.view(j); seen != nil && v.anyTie(w, seen) || seen == nil && v.tieAmongFirst(w, firstChoices) {
			count++
		}
	}
	return count
}

func (v *view) tieAmongFirst(w *workspace, count int) bool {
	entries := v.head(w, count)
	for k := 1; k < min(count, len(entries)); k++ {
		if entries[k].preference == entries[k-1].preference {
			return true
		}
	}
	return false
}

// anyTie looks for a repeated preference with a hash table, whose size is a power of two.
func (v *view) anyTie(w *workspace, seen []uint64) bool {
	w.found = v.tree.Within(w.found, v.from, v.maxSquared, math.Inf(1))
	size := bits.Len(uint(len(w.found))) + 3
	seen = seen[:1<<size]
	clear(seen)
	for _, f := range w.found {
		distance := v.distance(f.Number, f.Squared)
		if !v.considers(f.Number, distance) {
			continue
		}
		key := ^math.Float64bits(v.entry(f.Number, distance).preference) // never 0
		slot := int(key * 0x9e3779b97f4a7c15 >> (64 - size))
		for ; seen[slot] != 0; slot = (slot + 1) & (len(seen) - 1) {
			if seen[slot] == key {
				return true
			}
		}
		seen[slot] = key
	}
	return false
}
