package tree

import (
	"math"
	"slices"
	"sync"
	"time"

	"uflh/internal/frontier"
)

// forecast is the estimated work of the full tree. It comes from random probes of the
// open subtrees, after Knuth, by Rubinstein's stochastic enumeration: a few nodes of
// each depth are expanded, and each stands for all that were passed over in its favour.
type forecast struct {
	total    time.Duration // the work done and to do; 0 before any estimate
	weight   float64       // of the probes behind total
	complete bool          // a probe has reached the leaves; until then total is too low
	width    int           // nodes of each depth in the next probe
	renewAt  time.Duration // the full tree's work at which the next probe is due
}

const (
	probeShare = 48 // the full tree has had this many times the work that a probe may take
	widest     = 256
)

func (f *forecast) resume(from *frontier.Frontier) {
	if f.width = 2; from.Remaining > 0 {
		f.total, f.weight, f.complete = from.Work+from.Remaining, 1, true
	}
}

// remaining returns the work that is left after some, or 0 where that is unknown.
func (f *forecast) remaining(work time.Duration) time.Duration {
	switch {
	case f.total == 0:
		return 0
	case !f.complete: // with nothing better to go by, a proof is half done
		return max(f.total-work, work)
	}
	return max(f.total-work, 2*(work-f.total), work/50)
}

func (s *solve) forecastDue() bool {
	first := 8 * s.Tuning.Slice
	if left, limited := s.workLeft(); limited {
		first = min(first, left/32)
	}
	return s.full.work-s.from.Work >= max(s.forecast.renewAt, first) && s.full.expanded > 0
}

// renewForecast probes the full tree on every thread.
func (s *solve) renewForecast() {
	f, open, spent := &s.forecast, s.full.open(), s.full.work-s.from.Work
	length := max(spent/time.Duration(s.Threads)/probeShare, s.Tuning.Slice/8)
	began, results := time.Now(), make([]probe, len(s.workers))
	var group sync.WaitGroup
	for k, w := range s.workers {
		group.Go(func() { results[k] = w.probe(open, f.width, began.Add(2*length)) })
	}
	group.Wait()
	seconds, complete := 0.0, true
	for _, result := range results {
		seconds, complete = seconds+result.seconds/float64(len(results)), complete && result.complete
	}
	const century = 100 * 365 * 24 * time.Hour
	total := s.full.work + time.Duration(min(seconds, century.Seconds())*float64(time.Second))
	if complete {
		// Older probes saw less of the tree, and perhaps a dearer plan.
		weight := float64(f.width)
		f.weight = f.weight/2 + weight
		f.total, f.complete = f.total+time.Duration(weight/f.weight*float64(total-f.total)), true
	} else {
		f.total = max(f.total, total)
	}
	f.renewAt = min(2*spent, max(f.total-s.from.Work, spent+spent/4))
	if f.width = max(f.width/2, 1); complete {
		f.width = min(int(3*float64(f.width)*min(length.Seconds()/time.Since(began).Seconds(), 4))+1, widest)
	}
}

func (s *solve) publishForecast() {
	if left := s.forecast.remaining(s.full.work); left > 0 {
		s.gate.Forecast(float64(s.full.work)/float64(s.full.work+left), left/time.Duration(s.Threads))
	}
}

// probe is an estimate of the work in some subtrees.
type probe struct {
	seconds  float64
	complete bool // false where time ran out, and the deeper nodes are missing
}

// sampled is a subtree that stands for several.
type sampled struct {
	task
	weight float64
}

func (w *worker) probe(open []task, width int, until time.Time) (p probe) {
	unrecorded := &tree{number: -1, limit: math.Inf(1)}
	var level, next []sampled
	for _, t := range open {
		t.parent.hold()
		level = append(level, sampled{t, 1})
	}
	for p.complete = true; len(level) > 0; level, next = next, level[:0] {
		for _, t := range w.thin(level, width) {
			if began := time.Now(); began.Before(until) && !w.stopped() {
				children, _ := w.expand(unrecorded, t.task)
				p.seconds += t.weight * time.Since(began).Seconds()
				for _, child := range children {
					next = append(next, sampled{child, t.weight})
				}
			} else {
				p.complete = false
			}
			w.release(t.parent)
		}
	}
	return p
}

// thin keeps about width of some subtrees, the likelier the larger they look, and
// divides their weights by that chance. It lets go of the others.
func (w *worker) thin(level []sampled, width int) []sampled {
	const steepness = 8 // a subtree at the root's bound looks e⁸ times one at the cutoff
	chances, sum := make([]float64, len(level)), 0.0
	for k, t := range level {
		gap := (w.cutoff() - t.Bound) / (w.cutoff() - w.passes.floor)
		if !(gap <= 1) {
			gap = 1
		}
		chances[k] = t.weight * math.Exp(steepness*max(gap, 0))
		sum += chances[k]
	}
	// Those that are sure to be kept leave more room for the rest.
	room := float64(width)
	for _, chance := range slices.Backward(slices.Sorted(slices.Values(chances))) {
		if room < 2 || chance*room < sum {
			break
		}
		room, sum = room-1, sum-chance
	}
	kept, point := level[:0], w.random.Float64()
	for k, t := range level {
		chance := 1.0
		if len(level) > width {
			chance = min(chances[k]*room/sum, 1)
		}
		if point += chance; point < 1 {
			w.release(t.parent)
			continue
		}
		point--
		kept = append(kept, sampled{t.task, t.weight / chance})
	}
	return kept
}
