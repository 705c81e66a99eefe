package stats

import (
	"cmp"
	"math"
	"slices"
)

// Wait is how long one run was watched for an event.
type Wait struct {
	Time     float64
	Censored bool // the event had not come by then
}

// Step says that a curve has the value Y from X on.
type Step struct{ X, Y float64 }

// KaplanMeier estimates the probability that the event has come by each time.
// There is one step for each time at which it came. A wait that is censored at
// such a time counts as still open then.
func KaplanMeier(waits []Wait) []Step {
	waits = slices.SortedFunc(slices.Values(waits), func(a, b Wait) int { return cmp.Compare(a.Time, b.Time) })
	var curve []Step
	survival := 1.0
	for len(waits) > 0 {
		now, open, events := waits[0].Time, len(waits), 0
		for ; len(waits) > 0 && waits[0].Time == now; waits = waits[1:] {
			if !waits[0].Censored {
				events++
			}
		}
		if events > 0 {
			survival *= float64(open-events) / float64(open)
			curve = append(curve, Step{now, 1 - survival})
		}
	}
	return curve
}

// MedianWait returns the first time at which the Kaplan–Meier estimate reaches
// one half, or NaN where it never does.
func MedianWait(waits []Wait) float64 {
	const rounding = 1e-9 // of the estimate's running product
	for _, step := range KaplanMeier(waits) {
		if step.Y >= 0.5-rounding {
			return step.X
		}
	}
	return math.NaN()
}

// Distribution returns the share of a sample that is at or below each value. An
// infinite value or NaN counts in the sample's size, and is never reached.
func Distribution(sample []float64) []Step {
	waits := make([]Wait, len(sample))
	for k, x := range sample {
		waits[k] = Wait{Time: x}
		if math.IsNaN(x) || math.IsInf(x, 1) {
			waits[k] = Wait{Time: math.Inf(1), Censored: true}
		}
	}
	return KaplanMeier(waits)
}
