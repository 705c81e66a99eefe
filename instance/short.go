package instance

import (
	"iter"
	"slices"
)

// Choices yields customer j's list, best first, working out only as much as is read.
func (in *Instance) Choices(j int) iter.Seq2[int32, float64] {
	return func(yield func(int32, float64) bool) {
		l := &in.lists[j]
		if l.located {
			v := in.view(j)
			v.choices(int(l.length), yield)
			return
		}
		for k, site := range l.sites {
			if !yield(site, l.costs[k]) {
				return
			}
		}
	}
}

func (v *view) choices(length int, yield func(int32, float64) bool) {
	const firstBatch, growth = 16, 4
	w := borrowWorkspace()
	defer workspaces.Put(w)
	for read := 0; read < length; {
		for _, e := range v.head(w, max(firstBatch, growth*read))[read:] {
			read++
			if !yield(e.site, e.cost) {
				return
			}
		}
	}
}

// ListLength returns the number of sites on customer j's list.
func (in *Instance) ListLength(j int) int { return int(in.lists[j].length) }

// Rank returns how many sites customer j prefers to this one, and its cost there.
// The rank is -1 where the site is not on its list.
func (in *Instance) Rank(j, site int) (rank int, cost float64) {
	l := &in.lists[j]
	if l.located {
		v := in.view(j)
		return v.find(int32(site))
	}
	rank = slices.Index(l.sites, int32(site))
	if rank >= 0 {
		cost = l.costs[rank]
	}
	return rank, cost
}

// ShortList is part of a customer's list, as [Subset.Shorten] leaves it. The
// zero value is ready to be filled.
type ShortList struct {
	Sites []int32
	Costs []float64
	Head  int     // so many entries are the start of the whole list
	Floor float64 // the least cost of the entries left out; +Inf if there are none
}

func (s *ShortList) add(site int32, cost float64) {
	s.Sites, s.Costs = append(s.Sites, site), append(s.Costs, cost)
}

func (v *view) shorten(short *ShortList, head int, below float64) {
	w := borrowWorkspace()
	defer workspaces.Put(w)
	last := entry{preference: -1} // comes before every entry
	if head > 0 {
		entries := v.head(w, head)
		short.Head = min(head, len(entries))
		for _, last = range entries[:short.Head] {
			short.add(last.site, last.cost)
		}
	}
	var later []entry
	later, short.Floor = v.cheap(w, last, below)
	for _, e := range later {
		short.add(e.site, e.cost)
	}
}
