package benchmarks

import (
	"cmp"
	"context"
	"runtime"
	"sync"

	"uflh/internal/version"
)

// work makes the pending runs, several at once, and stores each as it ends.
func (c *Campaign) work(parent context.Context, f *folder, pending []*trial, total int) (failure error) {
	ctx, stop := context.WithCancel(parent)
	defer stop()
	done := total - len(pending)
	c.Progress(Progress{Done: done, Total: total})
	jobs := min(cmp.Or(c.Jobs, max(1, runtime.GOMAXPROCS(0)/max(1, c.Settings.Threads))), len(pending))
	built, machine := cmp.Or(c.Version, version.String()), thisMachine()

	var mu sync.Mutex // a worker holds it at all times, except while it makes a run
	worker := func() {
		mu.Lock()
		defer mu.Unlock()
		for len(pending) > 0 && ctx.Err() == nil {
			t := pending[0]
			pending[0], pending = nil, pending[1:] // an instance is freed with its last trial
			t.record.Version, t.record.Machine, t.record.Jobs = built, machine, jobs
			mu.Unlock()
			err := t.make(ctx)
			mu.Lock()
			if ctx.Err() != nil { // the run may have been cut short
				return
			}
			if err == nil {
				err = f.add(t.record)
			}
			if err != nil {
				failure = err
				stop()
				return
			}
			done++
			c.Progress(Progress{Done: done, Total: total, Run: t.record})
		}
	}
	var workers sync.WaitGroup
	for range jobs {
		workers.Go(worker)
	}
	workers.Wait()
	return failure
}
