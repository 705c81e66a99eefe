package check

import (
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"uflh/instance"
)

// lists holds as much of the start of each customer's list as any checker has needed so far.
type lists struct {
	in   *instance.Instance
	read []atomic.Pointer[list] // by customer
}

// list is the start of a customer's list. It never changes.
type list struct {
	entries []entry
	rest    float64 // the least that the customer can cost if it takes none of them
	whole   bool
}

type choice struct {
	site int32
	cost float64
}

type entry struct {
	choice
	rest float64 // the least that the customer can cost if it takes no earlier entry
}

func newLists(in *instance.Instance) *lists {
	return &lists{in, make([]atomic.Pointer[list], in.Customers())}
}

// of returns what has been read of customer j's list, which is some of it at least.
func (ls *lists) of(j int) *list {
	if l := ls.read[j].Load(); l != nil {
		return l
	}
	return ls.longer(j, nil)
}

var shortLists = sync.Pool{New: func() any { return new(instance.ShortList) }}

// longer returns more of customer j's list than a start of it that is not whole, or than nil.
func (ls *lists) longer(j int, start *list) *list {
	if l := ls.read[j].Load(); l != start {
		return l
	}
	length := 8
	if start != nil {
		length = 2 * len(start.entries)
	}
	short := shortLists.Get().(*instance.ShortList) //nolint:forcetypeassert // the pool holds nothing else
	defer shortLists.Put(short)
	ls.in.Shorten(short, j, length, math.Inf(-1))
	rest := min(short.Floor, ls.in.UnservedCost(j))
	l := &list{make([]entry, len(short.Sites)), rest, len(short.Sites) == ls.in.ListLength(j)}
	for k, cost := range slices.Backward(short.Costs) {
		rest = min(rest, cost)
		l.entries[k] = entry{choice{short.Sites[k], cost}, rest}
	}
	ls.read[j].CompareAndSwap(start, l) // or else another checker has been quicker
	return ls.read[j].Load()
}

// all yields customer j's list, and reads no further than is asked for.
func (ls *lists) all(j int) func(yield func(*entry) bool) {
	return func(yield func(*entry) bool) {
		for k, l := 0, ls.of(j); k < len(l.entries) || !l.whole; k++ {
			if k == len(l.entries) {
				l = ls.longer(j, l)
			}
			if !yield(&l.entries[k]) {
				return
			}
		}
	}
}

// least returns the least that the customer can cost.
func (l *list) least() float64 {
	if len(l.entries) > 0 {
		return l.entries[0].rest
	}
	return l.rest
}
