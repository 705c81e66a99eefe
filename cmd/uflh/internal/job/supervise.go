package job

import (
	"context"
	"io"
	"time"

	"uflh"
	"uflh/cmd/uflh/internal/clock"
	"uflh/cmd/uflh/internal/screen"
	"uflh/internal/await"
	"uflh/run"
	"uflh/sweep"
)

// course is what a single run and a sweep differ in while they work.
type course struct {
	work      func(context.Context, uflh.Options) ([]sweep.Row, error)
	save      func(context.Context, io.Writer, []sweep.Row) error
	saveEvery time.Duration // at the most
	writing   time.Duration // kept back for the result
}

// supervise runs work within the program's time limit, with its progress shown and its plans saved as it goes.
// Work stops by itself when its context ends. Should it be slow to, in a step that it cannot leave, it is left
// behind, and what it has reported so far is the result.
func (j *Job) supervise(ctx context.Context, c course) ([]sweep.Row, error) {
	options, limit := j.Options, j.Options.TimeLimit
	working, cancel := clock.Within(ctx, limit, c.writing)
	defer cancel()
	if deadline, limited := working.Deadline(); limited {
		options.TimeLimit = max(time.Until(deadline), 1)
	}
	if !j.Quiet {
		defer screen.ShowProgress(j.Outputs.Stderr, j.problem.Profit, j.monitor.progress)()
	}
	saving, stopSaving := clock.Within(ctx, limit, 2*c.writing) // a later save would be in the way of the last
	defer stopSaving()
	defer j.autosave(saving, c)()

	patience, leave := context.WithCancel(context.Background())
	defer leave()
	context.AfterFunc(working, func() {
		grace := time.Second
		if run.ReasonOf(working) == run.TimeLimit {
			grace = max(100*time.Millisecond, limit/50)
		}
		if !j.Patient {
			time.AfterFunc(grace, leave)
		}
	})
	rows, err := await.Until(patience, func() ([]sweep.Row, error) { return c.work(working, options) })
	if err != nil && patience.Err() != nil {
		return j.monitor.soFar(j.problem.Instance, run.ReasonOf(working)), nil
	}
	return rows, err
}
