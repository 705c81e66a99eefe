package benchmarks

import (
	"cmp"
	"context"
	"runtime"
	"sync"

	"uflh/internal/version"
)

// work makes the pending runs, several at once, and stores each as it ends.
func (c *Campaign) work(parent context.Context, f *folder, pending []*trial, total int) error {
	ctx, stop := context.WithCancel(parent)
	defer stop()
	var (
		mu       sync.Mutex // guards f, progress and failure
		progress = Progress{Done: total - len(pending), Total: total}
		failure  error
	)
	report := func() {
		if c.Progress != nil {
			c.Progress(progress)
		}
	}
	store := func(record *Run, err error) {
		mu.Lock()
		defer mu.Unlock()
		if ctx.Err() != nil { // the run may have been cut short
			return
		}
		if err == nil {
			err = f.add(record)
		}
		if err != nil {
			failure = err
			stop()
			return
		}
		progress.Done, progress.Run = progress.Done+1, record
		report()
	}
	report()

	jobs := min(cmp.Or(c.Jobs, max(1, runtime.GOMAXPROCS(0)/max(1, c.Settings.Threads))), len(pending))
	built, machine := cmp.Or(c.Version, version.String()), thisMachine()
	queue := make(chan *trial, len(pending))
	for k, t := range pending {
		t.record.Version, t.record.Machine, t.record.Jobs = built, machine, jobs
		queue <- t
		pending[k] = nil // an instance is freed with its last trial
	}
	close(queue)
	var workers sync.WaitGroup
	for range jobs {
		workers.Go(func() {
			for t := range queue {
				if ctx.Err() != nil {
					return
				}
				store(t.record, t.make(ctx))
			}
		})
	}
	workers.Wait()
	return failure
}
