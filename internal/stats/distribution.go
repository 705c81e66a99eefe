package stats

import (
	"math"
	"slices"
)

// Step says that a curve has the value Y from X on.
type Step struct{ X, Y float64 }

// Distribution returns the share of a sample that is at or below each value, as one step for
// each. +Inf and NaN count in the sample's size, and are never reached.
func Distribution(sample []float64) (steps []Step) {
	reached := slices.DeleteFunc(slices.Clone(sample), func(x float64) bool { return !(x < math.Inf(1)) })
	slices.Sort(reached)
	for k, x := range reached {
		steps = append(steps, Step{x, float64(k+1) / float64(len(sample))})
	}
	return steps
}
