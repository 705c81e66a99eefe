package job

import (
	"context"
	"time"

	"uflh/cmd/uflh/internal/clock"
	"uflh/internal/await"
	"uflh/run"
)

// schedule fits work and the writing of its result into the program's time limit.
type schedule struct {
	limit    time.Duration // 0 for none
	writing  time.Duration // kept back for the result
	patient  bool          // the work is waited for, however late it stops
	autosave func(saving context.Context) (stop func())
}

// supervise runs work by a schedule. Work stops by itself when its context ends. Should it be slow
// to, in a step that it cannot leave, it is left behind, and what it has reported so far is the result.
func supervise[T any](ctx context.Context, s schedule,
	work func(context.Context) (T, error), soFar func(run.StopReason) T,
) (T, error) {
	working, cancel := clock.Within(ctx, s.limit, s.writing)
	defer cancel()
	saving, stopSaving := clock.Within(ctx, s.limit, 2*s.writing) // a later save would be in the way of the last
	defer stopSaving()
	defer s.autosave(saving)()

	patience, leave := context.WithCancel(context.Background())
	defer leave()
	context.AfterFunc(working, func() {
		grace := time.Second
		if run.ReasonOf(working) == run.TimeLimit {
			grace = max(100*time.Millisecond, s.limit/50)
		}
		if !s.patient {
			time.AfterFunc(grace, leave)
		}
	})
	outcome, err := await.Until(patience, func() (T, error) { return work(working) })
	if err != nil && patience.Err() != nil {
		return soFar(run.ReasonOf(working)), nil
	}
	return outcome, err
}
