package check

import (
	"fmt"
	"iter"
	"math"
	"sync"
	"sync/atomic"

	"uflh/instance"
	"uflh/internal/memory"
	"uflh/internal/proof"
)

// lists holds as much of the start of each customer's list as any checker has needed so far.
// The customers are those of an instance, or the groups of a merge.
type lists struct {
	*problem
	sites    *instance.Subset       // that they hold; nil for groups, whose lists are whole
	held     int                    // the number of those sites
	read     []atomic.Pointer[list] // by customer
	unserved []float64
	demand   []int64 // nil without rules on loads
}

// list is the start of a customer's list. It never changes.
type list struct {
	entries []entry
	whole   bool
}

type entry struct {
	site  int32
	far   bool // the customer counts as unserved there
	cost  float64
	later float64 // the least cost of all that follow it, read or not
}

// newList completes some entries, given the least cost of those that are left out.
func newList(entries []entry, later float64, whole bool) *list {
	for k := len(entries) - 1; k >= 0; k-- {
		entries[k].later, later = later, min(later, entries[k].cost)
	}
	return &list{entries, whole}
}

// listsAmong returns the instance's own lists, without the closed sites. Where few sites are
// left, those take a small part of the memory of the whole lists.
func (p *problem) listsAmong(states []instance.State) *lists {
	ls := &lists{problem: p, read: make([]atomic.Pointer[list], p.size.Customers), unserved: p.unservedCosts}
	kept := make([]bool, len(states))
	for i, state := range states {
		kept[i] = state != instance.ForcedClosed
	}
	ls.sites, ls.held = p.in.Among(kept), notClosed(states)
	if p.loads != nil {
		ls.demand = p.loads.Demand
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

// onward yields customer j's entries from a rank on, with their ranks. It reads no further than is asked for.
func (ls *lists) onward(j, rank int) iter.Seq2[int, *entry] {
	return func(yield func(int, *entry) bool) {
		for entries := ls.from(j, rank); len(entries) > 0; entries = ls.from(j, rank) {
			for k := range entries {
				if !yield(rank+k, &entries[k]) {
					return
				}
			}
			rank += len(entries)
		}
	}
}

// from returns the next entries of customer j's list from a rank, or none at its end. No rank may be skipped.
func (ls *lists) from(j, rank int) []entry {
	l := ls.read[j].Load()
	if l == nil || rank == len(l.entries) && !l.whole {
		ls.read[j].CompareAndSwap(l, ls.start(j, max(2*rank, 8))) // or else another checker has been quicker
		l = ls.read[j].Load()
	}
	return l.entries[rank:]
}

var shortLists = sync.Pool{New: func() any { return new(instance.ShortList) }}

// start reads so many entries of customer j's list from the instance.
func (ls *lists) start(j, length int) *list {
	short := shortLists.Get().(*instance.ShortList) //nolint:forcetypeassert // the pool holds nothing else
	defer shortLists.Put(short)
	ls.watchMemory()
	ls.sites.Shorten(short, j, length, math.Inf(-1))
	ls.seen.add(short.Floor, short.Costs...)
	entries := make([]entry, len(short.Sites))
	for k, site := range short.Sites {
		entries[k] = entry{site: site, far: ls.in.Far(j, int(site)), cost: short.Costs[k]}
	}
	return newList(entries, short.Floor, short.Head < length)
}

// watchMemory ends the check while there is still room to say why. It looks only now and then.
func (p *problem) watchMemory() {
	const lookEvery, bytesPerEntry = 256, 48
	if p.reads.Add(1)%lookEvery != 0 {
		return
	}
	needed := max(lookEvery*bytesPerEntry*int64(p.size.Sites), memory.Limit()/8)
	if err := memory.Check("even the next part of its lists", needed); err != nil {
		p.stop(fmt.Errorf("%w: %w", proof.ErrUnchecked, err))
	}
}
