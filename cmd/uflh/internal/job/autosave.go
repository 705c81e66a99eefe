package job

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"time"

	"uflh/cmd/uflh/internal/clock"
	"uflh/cmd/uflh/internal/screen"
	"uflh/internal/safefile"
	"uflh/run"
)

// StillRunning is the stop reason in a result that was saved as the run went.
const StillRunning run.StopReason = "running"

// autosave keeps the output file up with the run until saving ends or stop is called. It saves on its own
// goroutine, so a slow disk never holds up the run. A save that fails is tried again.
func (j *Job) autosave(saving context.Context, c course) (stop func()) {
	const boundEvery = time.Minute // for a better bound alone
	const restPerSave = 10         // times as long as a save took, before the next
	path := j.Outputs.Path
	if path == "" || safefile.IsStream(path) {
		return func() {}
	}
	savedNews, savedAt, warned := 0, clock.Elapsed(), false
	return clock.Repeat(c.saveEvery, func(ctx context.Context) time.Duration {
		began := clock.Elapsed()
		now, news := j.monitor.state()
		due := news > savedNews || Finite(now.Cost) != nil && began-savedAt > boundEvery
		if !due || saving.Err() != nil {
			return c.saveEvery
		}
		rows := j.monitor.soFar(j.problem.Instance, StillRunning)
		err := safefile.Write(path, func(w io.Writer) error { return cmp.Or(c.save(ctx, w, rows), ctx.Err()) })
		if err == nil {
			savedNews, savedAt = news, began
		} else if ctx.Err() == nil && !warned {
			warned = true
			fmt.Fprintf(j.Outputs.Stderr, "\nuflh: %s; the run goes on, and will try again\n",
				screen.Printable(err.Error()))
		}
		return max(c.saveEvery, restPerSave*(clock.Elapsed()-began))
	})
}
