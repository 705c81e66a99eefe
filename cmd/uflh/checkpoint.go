package main

import (
	"context"
	"fmt"
	"time"

	"uflh/internal/safefile"
)

const (
	checkpointEvery = 200 * time.Millisecond // at the most, and only for a better plan
	boundEvery      = time.Minute            // for a better bound alone
	restPerSave     = 10                     // times as long as a save took, before the next
)

// saveAsItGoes keeps --output up with the best plan until saving ends or stop is
// called. It saves on its own goroutine, so a slow disk never holds up the run.
func (j *job) saveAsItGoes(saving context.Context) (stop func()) {
	if j.files.path == "" || safefile.IsStream(j.files.path) {
		return func() {}
	}
	saved, _ := j.monitor.state()
	fresh, warned := !j.files.resumed, false // fresh: the file lacks even the start
	return repeat(checkpointEvery, func(ctx context.Context) time.Duration {
		now, _ := j.monitor.state()
		betterBound := now.LowerBound > saved.LowerBound && now.Elapsed-saved.Elapsed > boundEvery
		if saving.Err() != nil || finite(now.Cost) == nil || !fresh && now.Cost >= saved.Cost && !betterBound {
			return checkpointEvery
		}
		outcome := j.soFar(stillRunning)
		err := j.files.save(ctx, j.describe(outcome), j.input.Instance, outcome.Plan)
		if err == nil {
			saved, fresh = now, false
		} else if ctx.Err() == nil && !warned {
			warned = true
			fmt.Fprintf(j.c.App.ErrWriter, "\nuflh: %s; the run goes on, and will try again\n", printable(err.Error()))
		}
		return max(checkpointEvery, restPerSave*(time.Since(began)-now.Elapsed))
	})
}
