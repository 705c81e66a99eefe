package check

import (
	"iter"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"uflh/instance"
)

// lists holds as much of the start of each customer's list as any checker has needed so far.
// The customers are those of an instance, or the groups of a merge.
type lists struct {
	in       *instance.Instance     // nil for groups, whose lists are whole
	read     []atomic.Pointer[list] // by customer
	demand   []int64                // nil without rules on loads
	noLimits []float64              // +Inf for each
}

// list is the start of a customer's list. It never changes.
type list struct {
	entries  []entry
	rest     float64 // the least cost of the entries that follow
	unserved float64
	whole    bool
}

type choice struct {
	site int32
	far  bool // the customer counts as unserved there
	cost float64
}

type entry struct {
	choice
	rest float64 // the least cost of this entry and all that follow
}

func newLists(count int) *lists {
	return &lists{read: make([]atomic.Pointer[list], count), noLimits: slices.Repeat([]float64{math.Inf(1)}, count)}
}

func listsOf(in *instance.Instance) *lists {
	ls := newLists(in.Customers())
	ls.in = in
	if loads := in.RuleSet().Loads(); loads != nil {
		ls.demand = loads.Demand
	}
	return ls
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
	ls.in.Among(nil).Shorten(short, j, length, math.Inf(-1))
	whole := len(short.Sites) == ls.in.ListLength(j)
	l := &list{make([]entry, len(short.Sites)), short.Floor, ls.in.UnservedCost(j), whole}
	for k, site := range short.Sites {
		l.entries[k].choice = choice{site, ls.in.Far(j, int(site)), short.Costs[k]}
	}
	l.findRests()
	ls.read[j].CompareAndSwap(start, l) // or else another checker has been quicker
	return ls.read[j].Load()
}

// at returns the entry of a rank on customer j's list, or nil at its end. No rank may be skipped.
func (ls *lists) at(j, rank int) *entry {
	if l := ls.read[j].Load(); l != nil && rank < len(l.entries) {
		return &l.entries[rank]
	}
	return ls.beyond(j, rank)
}

func (ls *lists) beyond(j, rank int) *entry {
	l := ls.of(j)
	if rank == len(l.entries) && !l.whole {
		l = ls.longer(j, l)
	}
	if rank == len(l.entries) {
		return nil
	}
	return &l.entries[rank]
}

// all yields customer j's list, and reads no further than is asked for.
func (ls *lists) all(j int) iter.Seq[*entry] {
	return func(yield func(*entry) bool) {
		for rank := 0; ; rank++ {
			if e := ls.at(j, rank); e == nil || !yield(e) {
				return
			}
		}
	}
}

func (l *list) findRests() {
	for k := len(l.entries) - 1; k >= 0; k-- {
		l.entries[k].rest = min(l.entries[k].cost, l.restFrom(k+1))
	}
}

// restFrom returns the least cost of the entries from the k-th on.
func (l *list) restFrom(k int) float64 {
	if k < len(l.entries) {
		return l.entries[k].rest
	}
	return l.rest
}
