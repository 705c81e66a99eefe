// Package classical steers the nodes of classical instances, whose costs never fall
// along a list. There it is enough to move one dual value for each customer.
package classical

import (
	"math"

	"uflh/exact/branch/internal/problem"
	"uflh/exact/branch/internal/steer"
)

// Steerer is a [steer.Steerer]. The zero value is ready.
type Steerer struct {
	volume volume
	stages int
}

// Stage implements [steer.Steerer].
func (s *Steerer) Stage(job steer.Job) steer.Phase {
	const steps = 200
	mostStages, leastGain, scale := 20, 0.05, math.Inf(1)
	if job.Thorough {
		mostStages, leastGain, scale = 200, 1e-6, math.Abs(job.Inherited)
	}
	bound := s.volume.ascend(job, steps, true)
	if s.stages++; s.stages >= mostStages || !(bound-job.Inherited >= leastGain*min(job.Cutoff()-bound, scale)) {
		return steer.Finished
	}
	return steer.Rising
}

// Raise implements [steer.Steerer].
func (s *Steerer) Raise(job steer.Job) {
	steps := 96
	if job.Distant {
		steps *= 2
	}
	s.volume.ascend(job, steps, false)
}

// Branch returns the site nearest to half open.
func (s *Steerer) Branch(job steer.Job, decisions problem.View[problem.Decision]) int {
	return job.State.MostFractional(decisions, func(int) float64 { return 1 })
}
