// Package stats holds the statistics of a benchmark that gonum's package stat lacks.
// A figure that the data do not define is NaN.
package stats

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// Description sums up a sample.
type Description struct {
	Min, Mean, Median, Max float64
	StdDev                 float64 // with n − 1 as the divisor
}

// Describe sums up a sample, which it leaves as it is.
func Describe(sample []float64) Description {
	n, nan := len(sample), math.NaN()
	if n == 0 {
		return Description{nan, nan, nan, nan, nan}
	}
	x := slices.Sorted(slices.Values(sample))
	mean, stdDev := stat.MeanStdDev(x, nil)
	return Description{
		Min:    x[0],
		Mean:   min(max(mean, x[0]), x[n-1]), // rounding must not take the mean of equal values off them
		Median: stat.Mean(x[(n-1)/2:n/2+1], nil),
		Max:    x[n-1],
		StdDev: stdDev,
	}
}

// Wilson returns the 95% score interval for a rate of hits in trials (Wilson,
// 1927). Unlike the normal interval, it keeps a width at 0% and 100%.
func Wilson(hits, trials int) (low, high float64) {
	if trials == 0 {
		return math.NaN(), math.NaN()
	}
	z := math.Sqrt2 * math.Erfinv(0.95)
	n := float64(trials)
	lower := func(k float64) float64 {
		return max(0, (k+z*z/2-z*math.Sqrt(k*(n-k)/n+z*z/4))/(n+z*z))
	}
	return lower(float64(hits)), 1 - lower(n-float64(hits))
}
