// Package parallel runs pieces of work side by side.
package parallel

import (
	"sync"
	"sync/atomic"
)

// Do calls work once for each of so many threads, at least one, and waits for them all. Thread 0 is the caller's.
func Do(threads int, work func(thread int)) {
	var group sync.WaitGroup
	for thread := 1; thread < threads; thread++ {
		group.Go(func() { work(thread) })
	}
	work(0)
	group.Wait()
}

// Split gives each of so many threads an equal range of the items.
func Split(items, threads int, work func(thread, from, to int)) {
	Do(threads, func(thread int) { work(thread, thread*items/threads, (thread+1)*items/threads) })
}

// Each gives the items in order to whichever of so many threads is free.
func Each(items, threads int, work func(thread, item int)) {
	var taken atomic.Int64
	Do(min(threads, items), func(thread int) {
		for count := int(taken.Add(1)); count <= items; count = int(taken.Add(1)) {
			work(thread, count-1)
		}
	})
}
