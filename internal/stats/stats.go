// Package stats holds the statistics of a benchmark. A figure that the data do
// not define is NaN.
package stats

import (
	"math"
	"slices"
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
	d := Description{Min: x[0], Mean: min(max(sum(x)/float64(n), x[0]), x[n-1]), Median: (x[(n-1)/2] + x[n/2]) / 2, Max: x[n-1], StdDev: nan}
	if n > 1 {
		for k := range x {
			x[k] = (x[k] - d.Mean) * (x[k] - d.Mean)
		}
		d.StdDev = math.Sqrt(sum(x) / float64(n-1))
	}
	return d
}

func sum(x []float64) (total float64) {
	for _, term := range x {
		total += term
	}
	return total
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
