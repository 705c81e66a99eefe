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

// ranker puts lists in order of preference, reusing its buffers.
type ranker struct {
	items, spare []keyed
	counts       []int32
	costs        []float64
}

// keyed is an entry of a list under the key that it is being sorted by.
type keyed struct {
	key            float64
	site, position int32
}

// rank sorts a list in place, and reports whether two preferences were equal.
func (r *ranker) rank(sites []int32, costs, preferences []float64, ties Ties) (tied bool) {
	items := slices.Grow(r.items[:0], len(sites))[:len(sites)]
	r.items = items
	for k, site := range sites {
		items[k] = keyed{preferences[k], site, int32(k)}
	}
	r.sort(items, 0)
	inSiteOrder := slices.IsSorted(sites)
	ordered := inSiteOrder && slices.Equal(costs, preferences) // classical: the stable sort has done all
	for from := 0; from < len(items) && (!tied || !ordered); {
		to := from + 1
		for to < len(items) && items[to].key == items[from].key {
			to++
		}
		if to-from > 1 {
			tied = true
			r.breakTies(items[from:to], costs, ties, inSiteOrder)
		}
		from = to
	}
	r.costs = append(r.costs[:0], costs...)
	for k, item := range items {
		sites[k], costs[k] = item.site, r.costs[item.position]
	}
	return tied
}

// breakTies orders entries of equal preference.
func (r *ranker) breakTies(items []keyed, costs []float64, ties Ties, inSiteOrder bool) {
	if !inSiteOrder {
		for k := range items {
			items[k].key = float64(items[k].site)
		}
		r.sort(items, 0)
	}
	sign := 1.0
	if ties == Pessimistic {
		sign = -1
	}
	for k := range items {
		items[k].key = sign * costs[items[k].position]
	}
	r.sort(items, 0)
}

const (
	shortRun = 24 // an insertion sort is fastest up to this length
	maxDepth = 4  // keys that this many rounds of buckets leave crowded go to a comparison sort
)

// sort is a stable bucket sort by key. It takes linear time on the costs and
// preferences of real lists, several times less than a comparison sort.
func (r *ranker) sort(items []keyed, depth int) {
	if len(items) > shortRun {
		low, high := keyRange(items)
		if low == high {
			return
		}
		buckets := 2 * len(items)
		scale := float64(buckets-1) / (high - low)
		if depth == maxDepth || scale == 0 || math.IsInf(scale, 1) {
			slices.SortStableFunc(items, func(a, b keyed) int { return cmp.Compare(a.key, b.key) })
			return
		}
		for _, run := range r.distribute(items, buckets, low, scale) {
			r.sort(run, depth+1)
		}
	}
	for k := 1; k < len(items); k++ {
		if item := items[k]; item.key < items[k-1].key {
			l := k
			for ; l > 0 && item.key < items[l-1].key; l-- {
				items[l] = items[l-1]
			}
			items[l] = item
		}
	}
}

func keyRange(items []keyed) (low, high float64) {
	low, high = items[0].key, items[0].key
	for _, item := range items {
		if item.key < low {
			low = item.key
		}
		if item.key > high {
			high = item.key
		}
	}
	return low, high
}

// distribute groups the items into buckets of rising keys, and returns the
// buckets that are too long for an insertion sort.
func (r *ranker) distribute(items []keyed, buckets int, low, scale float64) (crowded [][]keyed) {
	counts := slices.Grow(r.counts[:0], buckets)[:buckets]
	clear(counts)
	r.counts, r.spare = counts, append(r.spare[:0], items...)
	for _, item := range items {
		counts[int((item.key-low)*scale)]++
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
		next := &counts[int((item.key-low)*scale)]
		items[*next] = item
		*next++
	}
	return crowded
}
