package highs

import (
	"runtime"
	"slices"
	"sync"
	"time"
	"unsafe"

	"github.com/ebitengine/purego"
)

// progressEvery spaces the reports of progress.
const progressEvery = 20 * time.Millisecond

// thread starts HiGHS's thread if need be, and returns where it takes jobs.
// HiGHS keeps its scheduler in thread-local storage and some state in globals,
// so every solve of the process runs on this one thread.
var thread = sync.OnceValue(func() chan<- *job {
	jobs := make(chan *job)
	go serve(jobs)
	return jobs
})

func serve(jobs <-chan *job) {
	runtime.LockOSThread()
	var current *job
	// A callback is never freed, so all jobs share one. Windows wants it to have a result.
	callback := purego.NewCallback(func(kind int32, _, out uintptr, interrupt *int32, _ uintptr) uintptr {
		current.called(kind, out, interrupt)
		return 0
	})
	for {
		current = <-jobs
		current.solve(callback)
		current = nil
	}
}

// listen has HiGHS call back while it works.
func (j *job) listen(callback uintptr) {
	kinds := []int32{callbackImprovingSolution, callbackMipInterrupt}
	if j.relaxed {
		kinds = []int32{callbackSimplexInterrupt, callbackIpmInterrupt}
	}
	j.need(j.lib.setCallback(j.handle, callback, 0), "the callback")
	for _, kind := range kinds {
		j.need(j.lib.startCallback(j.handle, kind), "the callback")
	}
}

// called handles a callback. Its data are read by name, as their layout changes
// between versions; interrupt is the first field of HighsCallbackDataIn in all.
func (j *job) called(kind int32, out uintptr, interrupt *int32) {
	if kind == callbackImprovingSolution { // HiGHS allows no interrupt here
		if values := (*float64)(j.lib.callbackItem(out, "mip_solution")); values != nil {
			j.send(slices.Clone(unsafe.Slice(values, j.program.Columns())))
		}
		return
	}
	if j.ctx.Err() != nil && interrupt != nil {
		*interrupt = 1
	}
	if kind != callbackMipInterrupt || time.Since(j.reported) < progressEvery {
		return
	}
	j.reported = time.Now()
	bound := (*float64)(j.lib.callbackItem(out, "mip_dual_bound"))
	nodes := (*int64)(j.lib.callbackItem(out, "mip_node_count"))
	iterations := (*int64)(j.lib.callbackItem(out, "mip_total_lp_iterations"))
	if bound != nil && nodes != nil && iterations != nil {
		j.state.Bound, j.state.Nodes, j.state.Iterations = *bound, *nodes, *iterations
		j.send(nil)
	}
}
