package job

import (
	"os"
	"runtime"
	"runtime/debug"
	"sync"

	"uflh/instance"
	"uflh/internal/memory"
)

// endShortRun sets the collector for a run of any size, as it is until [TendHeap] is called.
var endShortRun = func() {}

// TendHeap puts the first collection off until the heap has 16 MB, which saves up to a fifth of a short solve.
// From then on the collector works as usual, and harder near the limit of the system's memory.
func TendHeap() {
	const firstPercent = 400 // of Go's least heap, 4 MB
	usual := debug.SetGCPercent(firstPercent)
	endShortRun = sync.OnceFunc(func() {
		debug.SetGCPercent(usual)
		debug.SetMemoryLimit(memory.Limit())
	})
	if os.Getenv("GOGC") != "" { // the user has chosen
		endShortRun()
	}
	runtime.AddCleanup(new(*int), func(int) { endShortRun() }, 0) // which the first collection frees
}

// spareMemory keeps a large instance from costing twice its size. By default Go
// lets garbage grow as large as the live data, but lists hold no pointers, so
// collecting more often is nearly free.
func spareMemory(in *instance.Instance) {
	const large, garbagePercent = 2_000_000, 10
	if in.Entries() >= large && os.Getenv("GOGC") == "" {
		endShortRun()
		debug.SetGCPercent(garbagePercent)
		debug.FreeOSMemory() // what reading left behind
	}
}
