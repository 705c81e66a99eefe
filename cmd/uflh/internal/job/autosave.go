package job

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"time"

	"uflh/cmd/uflh/internal/clock"
	"uflh/cmd/uflh/internal/screen"
	"uflh/internal/planfile"
	"uflh/internal/safefile"
	"uflh/run"
)

// StillRunning is the stop reason in a result that was saved as the run went.
const StillRunning run.StopReason = "running"

const (
	planEvery   = 200 * time.Millisecond // at the most, and only for a better plan
	boundEvery  = time.Minute            // for a better bound alone
	restPerSave = 10                     // times as long as a save took, before the next
)

// autosave keeps the output file up with the best plan until saving ends or stop is
// called. It saves on its own goroutine, so a slow disk never holds up the run.
func (j *Job) autosave(saving context.Context) (stop func()) {
	if j.Outputs.Path == "" || safefile.IsStream(j.Outputs.Path) {
		return func() {}
	}
	saved := j.monitor.progress()
	fresh, warned := !j.Outputs.Resumed, false // fresh: the file lacks even the start
	return clock.Repeat(planEvery, func(ctx context.Context) time.Duration {
		now := j.monitor.progress()
		betterBound := now.LowerBound > saved.LowerBound && now.Elapsed-saved.Elapsed > boundEvery
		if saving.Err() != nil || Finite(now.Cost) == nil || !fresh && now.Cost == saved.Cost && !betterBound {
			return planEvery
		}
		outcome := j.soFar(StillRunning)
		err := safefile.Write(j.Outputs.Path, func(w io.Writer) error {
			err := planfile.Write(ctx, w, j.Outputs.Format, j.describe(outcome), j.problem.Instance, outcome.Plan)
			return cmp.Or(err, ctx.Err())
		})
		if err == nil {
			saved, fresh = now, false
		} else if ctx.Err() == nil && !warned {
			warned = true
			fmt.Fprintf(j.Outputs.Stderr, "\nuflh: %s; the run goes on, and will try again\n",
				screen.Printable(err.Error()))
		}
		return max(planEvery, restPerSave*(clock.Elapsed()-now.Elapsed))
	})
}
