// Package memory tells how much memory there is, so that large work can be sized to fit,
// or be refused before the runtime crashes on it.
package memory

import (
	"fmt"
	"math"
	"os"
	"runtime"
	"runtime/debug"
	"sync"
)

// Unlimited stands for a limit that is not known.
const Unlimited = math.MaxInt64

// Limit returns the bytes that the Go runtime may hold: the least of GOMEMLIMIT and of what the
// machine, the control group and a cap on address space leave. Off Linux, only the first is known.
func Limit() int64 { return min(debug.SetMemoryLimit(-1), ofSystem()) }

// alwaysFits is the bytes below which a run is spared a look at the system, which takes half a millisecond.
const alwaysFits = 16 << 20

// LimitFor is [Limit] for work that can take at most so many bytes. For small work it is [Unlimited].
func LimitFor(most int64) int64 {
	if most <= alwaysFits {
		return Unlimited
	}
	return Limit()
}

var ofSystem = sync.OnceValue(func() int64 {
	const usable = 0.9 // the rest is for gaps in the heap, threads and the program itself
	limit := systemLimit(os.DirFS("/"), int64(stats().Sys))
	if limit == Unlimited {
		return Unlimited
	}
	return int64(usable * float64(limit))
})

// Available returns the bytes that are left of the [Limit]. Garbage counts as used until it
// is collected. A caller should leave a good part, for the collector needs room to work.
func Available() int64 { return max(Limit()-int64(stats().HeapAlloc), 0) }

// Check returns an error that says how much is needed, if so many more bytes do not fit.
// What names the work, as the subject of a sentence.
func Check(what string, bytes int64) error {
	if bytes <= alwaysFits || bytes <= Available() {
		return nil
	}
	runtime.GC()
	available := Available()
	if bytes <= available {
		return nil
	}
	const megabyte = 1 << 20
	return fmt.Errorf("not enough memory: %s needs about %d MB more, and %d MB of %d MB are free",
		what, bytes/megabyte, available/megabyte, Limit()/megabyte)
}

func stats() (now runtime.MemStats) {
	runtime.ReadMemStats(&now)
	return now
}
