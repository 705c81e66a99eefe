package check

import (
	"context"
	"fmt"
	"iter"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"uflh/instance"
	"uflh/internal/memory"
	"uflh/internal/proof"
)

// lists holds as much of the start of each customer's list as any checker has needed so far.
// The customers are those of an instance, or the groups of a merge.
type lists struct {
	*source
	sites    *instance.Subset       // that they hold; nil for groups, whose lists are whole
	held     int                    // the number of those sites
	read     []atomic.Pointer[list] // by customer
	demand   []int64                // nil without rules on loads
	noLimits []float64              // +Inf for each
}

// source is what all the lists of one check share.
type source struct {
	in    *instance.Instance
	seen  costsSeen
	reads atomic.Int64
	stop  context.CancelCauseFunc // ends the check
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

func (s *source) newLists(count int) *lists {
	noLimits := slices.Repeat([]float64{math.Inf(1)}, count)
	return &lists{source: s, read: make([]atomic.Pointer[list], count), noLimits: noLimits}
}

// listsAmong returns the instance's own lists, without the closed sites. Where few sites are
// left, those take a small part of the memory of the whole lists.
func (s *source) listsAmong(states []instance.State) *lists {
	ls, kept := s.newLists(s.in.Customers()), make([]bool, len(states))
	for i, state := range states {
		kept[i] = state != instance.ForcedClosed
	}
	ls.sites, ls.held = s.in.Among(kept), notClosed(states)
	if loads := s.in.RuleSet().Loads(); loads != nil {
		ls.demand = loads.Demand
	}
	return ls
}

func notClosed(states []instance.State) (count int) {
	for _, state := range states {
		if state != instance.ForcedClosed {
			count++
		}
	}
	return count
}

// watchMemory ends the check while there is still room to say why. It looks only now and then.
func (s *source) watchMemory() {
	const lookEvery, bytesPerEntry = 256, 48
	if s.reads.Add(1)%lookEvery != 0 {
		return
	}
	needed := max(lookEvery*bytesPerEntry*int64(s.in.Sites()), memory.Limit()/8)
	if err := memory.Check("even the next part of its lists", needed); err != nil {
		s.stop(fmt.Errorf("%w: %w", proof.ErrUnchecked, err))
	}
}

// of returns what has been read of customer j's list, which is some of it at least.
func (ls *lists) of(j int) *list {
	if l := ls.read[j].Load(); l != nil {
		return l
	}
	return ls.longer(j, nil)
}

var shortLists = sync.Pool{New: func() any { return new(instance.ShortList) }}

// longer returns more of customer j's list than a start of it that is not whole, or than nil. It may
// instead find that start to be whole.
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
	ls.watchMemory()
	ls.sites.Shorten(short, j, length, math.Inf(-1))
	ls.seen.add(short.Costs, short.Floor, ls.in.UnservedCost(j))
	whole := short.Head < length || short.Head == min(ls.held, ls.in.ListLength(j))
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
