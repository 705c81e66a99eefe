package job

import (
	"os"
	"runtime/debug"

	"uflh/instance"
)

// spareMemory keeps a large instance from costing twice its size. By default Go
// lets garbage grow as large as the live data, but lists hold no pointers, so
// collecting more often is nearly free.
func spareMemory(in *instance.Instance) {
	const large, garbagePercent = 2_000_000, 10
	if in.Entries() >= large && os.Getenv("GOGC") == "" {
		debug.SetGCPercent(garbagePercent)
		debug.FreeOSMemory() // what reading left behind
	}
}
