package instance

import (
	"iter"
	"math"
)

// Choices yields customer j's list, best first, working out only as much as is read.
func (in *Instance) Choices(j int) iter.Seq2[int32, float64] {
	return func(yield func(int32, float64) bool) {
		sites, costs := in.List(j)
		for k, site := range sites {
			if !yield(site, costs[k]) {
				return
			}
		}
	}
}

// ListLength returns the number of sites on customer j's list.
func (in *Instance) ListLength(j int) int { return len(in.lists[j].sites) }

// ShortList is part of a customer's list, as [Instance.Shorten] leaves it. The
// zero value is ready to be filled.
type ShortList struct {
	Sites []int32
	Costs []float64
	Head  int     // so many entries are the start of the whole list
	Floor float64 // the least cost of the entries left out; +Inf if there are none
}

// Shorten fills list, reusing its memory, with the first head entries of customer
// j's list, and then every later entry that costs less than below, in list order.
// The unserved cost has no part in it.
func (in *Instance) Shorten(list *ShortList, j, head int, below float64) {
	sites, costs := in.List(j)
	head = max(min(head, len(sites)), 0)
	list.Sites, list.Costs = append(list.Sites[:0], sites[:head]...), append(list.Costs[:0], costs[:head]...)
	list.Head, list.Floor = head, math.Inf(1)
	for k := head; k < len(sites); k++ {
		if cost := costs[k]; cost < below {
			list.Sites, list.Costs = append(list.Sites, sites[k]), append(list.Costs, cost)
		} else if cost < list.Floor {
			list.Floor = cost
		}
	}
}
