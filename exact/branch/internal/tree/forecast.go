package tree

import (
	"slices"
	"time"

	"uflh/internal/frontier"
	"uflh/internal/parallel"
)

// forecast is the estimated work of the full tree, from rounds of estimators.
type forecast struct {
	total   time.Duration // the work done and to do, by the rounds that have ended
	weight  float64       // of those rounds; 0 before the first
	earlier time.Duration // the full tree's work when the last of them began
	steps   int           // of the next round's estimators

	// The round under way.
	estimators []estimator   // by worker; nil between rounds
	before     time.Duration // the full tree's work when it began
	took       time.Duration

	work time.Duration // of all rounds in this run
}

// The full tree gets so many times the estimators' work: until the first round ends, and after.
const firstEstimateShare, estimateShare = 8, 24

func (f *forecast) resume(from *frontier.Frontier) {
	f.steps = 8
	if from.Remaining > 0 {
		f.total, f.weight = from.Work+from.Remaining, 1
	}
}

func (f *forecast) known() bool { return f.weight > 0 }

// sampled returns the total that the round under way has found so far.
func (f *forecast) sampled() time.Duration {
	const century = 100 * 365 * 24 * time.Hour
	seconds := 0.0
	for k := range f.estimators {
		seconds += f.estimators[k].seconds / float64(len(f.estimators))
	}
	return f.before + time.Duration(min(seconds, century.Seconds())*float64(time.Second))
}

// remaining returns the work that is left after some, or 0 where that is unknown.
func (f *forecast) remaining(work time.Duration) time.Duration {
	switch {
	case f.known():
		return max(f.total-work, 2*(work-f.total), work/50)
	case f.estimators != nil && f.sampled() > 2*work: // too low, but news all the same
		return f.sampled() - work
	}
	return 0
}

func (s *solve) estimateDue() bool {
	f, spent, first := &s.forecast, s.full.work-s.from.Work, 4*s.Tuning.Slice
	if left, limited := s.workLeft(); limited {
		first = min(first, left/32)
	}
	share := float64(estimateShare)
	if !f.known() {
		share = firstEstimateShare
	}
	return s.full.expanded > 0 && spent >= first && share*f.work.Seconds() <= spent.Seconds()
}

// runEstimators works on the round under way on every thread, beginning one if need be.
func (s *solve) runEstimators() {
	f := &s.forecast
	if f.estimators == nil {
		f.estimators, f.before, f.took = slices.Repeat([]estimator{{steps: f.steps}}, len(s.workers)), s.full.work, 0
		for _, open := range s.full.open() {
			for k, w := range s.workers {
				open.parent.hold()
				f.estimators[k].add(w, open, 1)
			}
		}
	}
	began, length := time.Now(), s.sliceLength()/4
	parallel.Do(len(s.workers), func(k int) { f.estimators[k].advance(s.workers[k], began.Add(length)) })
	took := time.Since(began) * time.Duration(len(s.workers))
	f.took, f.work = f.took+took, f.work+took
	if !slices.ContainsFunc(f.estimators, func(e estimator) bool { return len(e.strata) > 0 }) {
		f.endRound()
	}
}

// endRound averages a round into the total. An estimate errs in proportion to the work that
// was left, so older rounds lose weight as that shrinks. They may also have seen a dearer plan.
func (f *forecast) endRound() {
	const kept, mostSteps = 0.9, 64
	left := 1.0
	if f.known() {
		left = min(float64(f.remaining(f.before))/float64(f.remaining(f.earlier)+1), 1)
	}
	f.weight, f.earlier = kept*left*left*f.weight+float64(f.steps), f.before
	f.total += time.Duration(float64(f.steps) / f.weight * float64(f.sampled()-f.total))
	f.estimators = nil
	if 8*f.took < f.work {
		f.steps = min(2*f.steps, mostSteps)
	}
}

func (s *solve) publishForecast() {
	if left := s.forecast.remaining(s.full.work); left > 0 {
		s.gate.Forecast(float64(s.full.work)/float64(s.full.work+left), left/time.Duration(len(s.workers)))
	}
}
