package campaign

import (
	"fmt"
	"hash/crc32"
	"math"
	"path"
	"slices"
	"strings"

	"uflh/benchmarks"
)

// instanceFolder holds the plots of single instances.
const instanceFolder = "instance-plots"

func overallCharts(a *benchmarks.Analysis) []*chart {
	return []*chart{convergence(a.Methods), timeToTarget(a.Methods), performanceProfile(a), qualityProfile(a)}
}

func instanceCharts(in benchmarks.InstanceFigures) []*chart {
	charts := []*chart{convergence(in.Methods), timeToTarget(in.Methods)}
	for _, c := range charts {
		c.Title += ": " + shorten(in.Instance.Name, 40)
		c.file = path.Join(instanceFolder, fileStem(in.Instance.Name)+"-"+c.file)
	}
	return charts
}

// fileStem makes a name fit for any file system. Its hash keeps similar names apart.
func fileStem(name string) string {
	words := strings.FieldsFunc(strings.ToLower(shorten(name, 80)), func(r rune) bool {
		return (r < 'a' || r > 'z') && (r < '0' || r > '9')
	})
	return strings.Join(append(words, fmt.Sprintf("%08x", crc32.ChecksumIEEE([]byte(name)))), "-")
}

// timeAxis runs from before the first plan of any run to the longest horizon.
func timeAxis(methods []benchmarks.Figures) axis {
	var times []float64
	for _, f := range methods {
		times = append(times, f.FirstPlan, f.Horizon/10, f.Horizon)
	}
	return decades("time (s, log scale)", times)
}

func convergence(methods []benchmarks.Figures) *chart {
	const samples = 200
	c := &chart{
		file: "convergence.svg", Title: "Convergence", x: timeAxis(methods),
		Caption: "The primal gap of each run's best plan so far, as the mean over the runs. " +
			"A run counts as 100% until its first plan. Lower is better.",
	}
	gaps := []float64{100}
	for _, f := range methods {
		var steps []point
		for k := 0; k <= samples && f.Runs > f.Failed; k++ {
			now := c.x.ticks[0] * math.Pow(c.x.high/c.x.ticks[0], float64(k)/samples)
			mean := 100 * f.PrimalGapAt(now)
			steps, gaps = append(steps, point{now, mean}), append(gaps, mean)
		}
		c.curves = append(c.curves, curve{f.Method, steps})
	}
	c.y = decades("mean primal gap (%, log scale above 0)", gaps).withZero()
	return c
}

func timeToTarget(methods []benchmarks.Figures) *chart {
	c := &chart{
		file: "time-to-target.svg", Title: "Time to target",
		x: timeAxis(methods), y: shareAxis("runs at the reference (%)"),
		Caption: "The share of all runs that have reached the reference by each time. " +
			"A curve ends at its method's hit rate. Higher is better.",
	}
	for _, f := range methods {
		c.curves = append(c.curves, rising(f, f.TimesToTarget))
	}
	return c
}

// performanceProfile is Dolan and Moré's (2002).
func performanceProfile(a *benchmarks.Analysis) *chart {
	c := &chart{
		file: "performance-profile.svg", Title: "Performance profile", y: shareAxis("instances (%)"),
		Caption: "The share of instances on which a method's expected time to target is within a factor " +
			"of the fastest method's. An instance that it never hit is within no factor. Higher is better.",
	}
	ratios := c.profile(a, func(in benchmarks.InstanceFigures, f benchmarks.Figures) float64 {
		ratio := 1.0
		if f.Hits == 0 {
			return math.NaN()
		}
		for _, other := range in.Methods {
			if other.ExpectedTimeToTarget < f.ExpectedTimeToTarget {
				const tick = 1e-9 // a coarse clock can give a time of 0
				ratio = max(ratio, f.ExpectedTimeToTarget/max(other.ExpectedTimeToTarget, tick))
			}
		}
		return ratio
	})
	_, greatest := extent(ratios)
	high := math.Exp2(math.Floor(math.Log2(greatest)) + 1)
	c.x = logAxis("expected time to target / the fastest method's (log scale)", 2, 1, high)
	return c
}

func qualityProfile(a *benchmarks.Analysis) *chart {
	c := &chart{
		file: "quality-profile.svg", Title: "Quality profile", y: shareAxis("instances (%)"),
		Caption: "The share of instances on which a method's mean gap is at most each value. " +
			"An instance with a failed or planless run is within none. Higher is better.",
	}
	gaps := c.profile(a, func(_ benchmarks.InstanceFigures, f benchmarks.Figures) float64 {
		if f.Failed+f.NoPlan > 0 {
			return math.NaN()
		}
		return max(0, 100*f.MeanGap)
	})
	c.x = decades("mean gap (%, log scale above 0)", gaps).withZero()
	c.x.high *= 2 // room for the last step to show
	return c
}

// profile adds, for each method, the distribution of a value over the instances
// on which it has run. It returns all the values.
func (c *chart) profile(a *benchmarks.Analysis, value func(benchmarks.InstanceFigures, benchmarks.Figures) float64,
) (all []float64) {
	for m, method := range a.Methods {
		var values []float64
		for _, in := range a.Instances {
			if f := in.Methods[m]; f.Runs > 0 {
				values = append(values, value(in, f))
			}
		}
		c.curves, all = append(c.curves, rising(method, values)), append(all, values...)
	}
	return all
}

// rising returns the distribution of a method's values, in percent and from 0. It is empty for a method without runs.
func rising(f benchmarks.Figures, values []float64) curve {
	if f.Runs == 0 {
		return curve{method: f.Method}
	}
	steps := []point{{}}
	for _, x := range slices.Sorted(slices.Values(values)) {
		if x < math.Inf(1) { // +Inf and NaN count among the values, and are never reached
			steps = append(steps, point{x, 100 * float64(len(steps)) / float64(len(values))})
		}
	}
	return curve{f.Method, steps}
}
