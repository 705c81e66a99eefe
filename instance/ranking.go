package instance

import (
	"cmp"
	"math"
	"slices"
)

// Ties is the rule that orders sites which a customer likes equally well.
// Sites that cost the same too are ordered by number.
type Ties uint8

// The rules for ties.
const (
	Optimistic  Ties = iota // the cheaper site first
	Pessimistic             // the dearer site first
)

// entry is a site on a list that is being put in order.
type entry struct {
	preference, cost float64
	site             int32
}

// before is the order of a list.
func (t Ties) before(x, y entry) bool {
	switch {
	case x.preference != y.preference:
		return x.preference < y.preference
	case x.cost != y.cost:
		return (x.cost < y.cost) == (t != Pessimistic)
	}
	return x.site < y.site
}

// ranker puts lists in order, reusing its buffers.
type ranker struct {
	entries, spare []entry
	counts         []int32
}

// rank sorts a list in place, and reports whether two preferences were equal. It leaves the list in r.entries too.
func (r *ranker) rank(sites []int32, costs, preferences []float64, ties Ties) (tied bool) {
	entries := slices.Grow(r.entries[:0], len(sites))[:len(sites)]
	for k, site := range sites {
		entries[k] = entry{preferences[k], costs[k], site}
	}
	r.entries = entries
	if slices.IsSorted(sites) && slices.Equal(costs, preferences) { // classical: the stable sort does all
		r.sort(entries, 0)
		tied = anyTie(entries)
	} else {
		tied = r.order(entries, ties)
	}
	for k, e := range entries {
		sites[k], costs[k] = e.site, e.cost
	}
	return tied
}

// anyTie reports whether two of some ordered entries are liked equally well.
func anyTie(entries []entry) bool {
	for k := 1; k < len(entries); k++ {
		if entries[k].preference == entries[k-1].preference {
			return true
		}
	}
	return false
}

// order sorts entries by [Ties.before], and reports whether two preferences were equal.
func (r *ranker) order(entries []entry, ties Ties) (tied bool) {
	r.sort(entries, 0)
	for from, to := 0, 1; from < len(entries); from, to = to, to+1 {
		for to < len(entries) && entries[to].preference == entries[from].preference {
			to++
		}
		if to-from > 1 {
			tied = true
			r.breakTies(entries[from:to], ties)
		}
	}
	return tied
}

// breakTies orders entries of equal preference: the stable sort goes by site, and then by cost.
func (r *ranker) breakTies(entries []entry, ties Ties) {
	preference, sign := entries[0].preference, 1.0
	if ties == Pessimistic {
		sign = -1
	}
	if !slices.IsSortedFunc(entries, func(x, y entry) int { return cmp.Compare(x.site, y.site) }) {
		for k := range entries {
			entries[k].preference = float64(entries[k].site)
		}
		r.sort(entries, 0)
	}
	for k := range entries {
		entries[k].preference = sign * entries[k].cost
	}
	r.sort(entries, 0)
	for k := range entries {
		entries[k].preference = preference
	}
}

const (
	shortRun = 24 // an insertion sort is fastest up to this length
	maxDepth = 4  // values that this many rounds of buckets leave crowded go to a comparison sort
)

// sort is a stable bucket sort by preference. It takes linear time on the costs and
// preferences of real lists, several times less than a comparison sort.
func (r *ranker) sort(items []entry, depth int) {
	if len(items) > shortRun {
		low, high := preferenceRange(items)
		if low == high {
			return
		}
		buckets := 2 * len(items)
		scale := float64(buckets-1) / (high - low)
		if depth == maxDepth || scale == 0 || math.IsInf(scale, 1) {
			slices.SortStableFunc(items, func(a, b entry) int { return cmp.Compare(a.preference, b.preference) })
			return
		}
		for _, run := range r.distribute(items, buckets, low, scale) {
			r.sort(run, depth+1)
		}
	}
	for k := 1; k < len(items); k++ {
		if item := items[k]; item.preference < items[k-1].preference {
			l := k
			for ; l > 0 && item.preference < items[l-1].preference; l-- {
				items[l] = items[l-1]
			}
			items[l] = item
		}
	}
}

func preferenceRange(items []entry) (low, high float64) {
	low, high = items[0].preference, items[0].preference
	for _, item := range items {
		if item.preference < low {
			low = item.preference
		}
		if item.preference > high {
			high = item.preference
		}
	}
	return low, high
}

// distribute groups the items into buckets of rising preference, and returns the
// buckets that are too long for an insertion sort.
func (r *ranker) distribute(items []entry, buckets int, low, scale float64) (crowded [][]entry) {
	counts := slices.Grow(r.counts[:0], buckets)[:buckets]
	clear(counts)
	r.counts, r.spare = counts, append(r.spare[:0], items...)
	for _, item := range items {
		counts[int((item.preference-low)*scale)]++
	}
	var start int32
	for bucket, count := range counts {
		if count > shortRun {
			crowded = append(crowded, items[start:start+count])
		}
		counts[bucket] = start
		start += count
	}
	for _, item := range r.spare {
		next := &counts[int((item.preference-low)*scale)]
		items[*next] = item
		*next++
	}
	return crowded
}
