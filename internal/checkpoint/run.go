package checkpoint

import (
	"uflh/internal/checkpoint/internal/stored"
	"uflh/internal/frontier"
)

// Run is what one run of the engine begins from and saves to.
type Run struct {
	frontier.Keeper
	Log *stored.Log // takes the blocks of a proof; nil where none is kept

	// Looser is set where a checkpoint holds work, but none that serves this run's
	// aim. It is the aim of that work.
	Looser *Aim
}

// NewRun returns a run that begins from a state, and passes each later one to save unless that is nil.
// If the aim is a proof, its blocks go to the folder records.
func NewRun(task frontier.Task, from stored.State, aim Aim, records string, save func(stored.State) error,
) (r *Run, err error) {
	r = &Run{Keeper: frontier.Keeper{Task: task, From: from.Frontier()}}
	if aim.Proof {
		r.Log, err = stored.OpenLog(records, from.Records)
	}
	if save != nil {
		r.Save = func(at *frontier.Frontier) error {
			segments, err := r.Log.Sync()
			if err != nil {
				return err
			}
			return save(stored.StateOf(at, segments))
		}
	}
	return r, err
}
