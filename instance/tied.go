package instance

import (
	"math"
	"math/bits"
	"slices"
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
	var seen preferenceSet
	for j, l := range in.lists {
		if !l.located {
			continue
		}
		v := in.view(j)
		var tied bool
		if in.locatedEntries > wholeUpTo {
			entries := v.head(w, firstChoices)
			tied = anyTie(entries[:min(firstChoices, len(entries))])
		} else {
			tied = v.anyTie(w, &seen)
		}
		if tied {
			count++
		}
	}
	return count
}

// anyTie looks at the whole list, without putting it in order.
func (v *view) anyTie(w *workspace, seen *preferenceSet) bool {
	v.findUpTo(w, math.Inf(1))
	seen.reset(len(w.found))
	for _, f := range w.found {
		distance := v.distance(f.Number, f.Squared)
		if !v.considers(f.Number, distance) {
			continue
		}
		if isNew := seen.add(v.entry(f.Number, distance).preference); !isNew {
			return true
		}
	}
	return false
}

// preferenceSet is a hash table with linear probing, which finds a tie in about half the time of a sort.
type preferenceSet struct {
	slots []uint64 // the complements of the preferences' bits, so that 0 is empty
	shift int
}

// reset empties the set, and makes room for so many preferences.
func (s *preferenceSet) reset(count int) {
	size := bits.Len(uint(count)) + 3
	s.slots, s.shift = slices.Grow(s.slots[:0], 1<<size)[:1<<size], 64-size
	clear(s.slots)
}

func (s *preferenceSet) add(preference float64) (isNew bool) {
	key := ^math.Float64bits(preference)
	slot := int(key * 0x9e3779b97f4a7c15 >> s.shift)
	for s.slots[slot] != 0 && s.slots[slot] != key {
		slot = (slot + 1) & (len(s.slots) - 1)
	}
	isNew, s.slots[slot] = s.slots[slot] == 0, key
	return isNew
}
