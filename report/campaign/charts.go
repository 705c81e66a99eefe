package campaign

import (
	"fmt"
	"hash/crc32"
	"math"
	"path"
	"strings"

	"uflh/benchmarks"
	"uflh/internal/stats"
)

// instanceFolder holds the plots of single instances.
const instanceFolder = "instance-plots"

func overallCharts(a *benchmarks.Analysis) []*chart {
	return []*chart{convergence(a.Methods), timeToTarget(a.Methods), performanceProfile(a), qualityProfile(a)}
}

func instanceCharts(in benchmarks.InstanceFigures) []*chart {
	charts := []*chart{convergence(in.Methods), timeToTarget(in.Methods)}
	for _, c := range charts {
		c.title += ": " + shorten(in.Instance.Name, 40)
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
	horizon := 0.0
	for _, f := range methods {
		for _, s := range f.Scores {
			if horizon = max(horizon, s.Horizon); len(s.Run.History) > 0 {
				times = append(times, min(s.Run.History[0].Seconds, s.Horizon/10))
			}
		}
	}
	return spanning("time (s, log scale)", logarithmic, append(times, horizon, horizon/10))
}

func convergence(methods []benchmarks.Figures) *chart {
	const samples = 200
	c := &chart{
		file: "convergence.svg", title: "Convergence", x: timeAxis(methods),
		caption: "The primal gap of each run's best plan so far, as the mean over the runs. A run counts as 100% until its first plan. Lower is better.",
	}
	gaps := []float64{100}
	for _, f := range methods {
		var steps []stats.Step
		for k := 0; k <= samples && len(f.Scores) > f.Failed; k++ {
			now := c.x.low * math.Pow(c.x.high/c.x.low, float64(k)/samples)
			total := 0.0
			for _, s := range f.Scores {
				if s.Run.Status != benchmarks.Failed {
					total += s.Reference.PrimalGap(s.Run.CostAt(min(now, s.Horizon)))
				}
			}
			mean := 100 * total / float64(len(f.Scores)-f.Failed)
			steps, gaps = append(steps, stats.Step{X: now, Y: mean}), append(gaps, mean)
		}
		c.curves = append(c.curves, curve{f.Method, steps})
	}
	c.y = spanning("mean primal gap (%, log scale above 0)", withZero, gaps)
	return c
}

func timeToTarget(methods []benchmarks.Figures) *chart {
	c := &chart{
		file: "time-to-target.svg", title: "Time to target", x: timeAxis(methods), y: shareAxis("runs at the reference (%)"),
		caption: "The chance that a run has reached the reference by each time: the Kaplan–Meier estimate, with misses censored. Higher is better.",
	}
	for _, f := range methods {
		var waits []stats.Wait
		for _, s := range f.Scores {
			waits = append(waits, stats.Wait{Time: s.Wait, Censored: !s.Hit})
		}
		c.curves = append(c.curves, rising(f, stats.KaplanMeier(waits)))
	}
	return c
}

// performanceProfile is Dolan and Moré's (2002).
func performanceProfile(a *benchmarks.Analysis) *chart {
	c := &chart{
		file: "performance-profile.svg", title: "Performance profile", y: shareAxis("instances (%)"),
		caption: "The share of instances on which a method's expected time to target is within a factor of the fastest method's. An instance that it never hit is within no factor. Higher is better.",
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
	c.x = spanning("expected time to target / the fastest method's (log scale)", doubling, ratios)
	return c
}

func qualityProfile(a *benchmarks.Analysis) *chart {
	c := &chart{
		file: "quality-profile.svg", title: "Quality profile", y: shareAxis("instances (%)"),
		caption: "The share of instances on which a method's mean gap is at most each value. An instance with a failed or planless run is within none. Higher is better.",
	}
	gaps := c.profile(a, func(_ benchmarks.InstanceFigures, f benchmarks.Figures) float64 {
		if f.Failed+f.NoPlan > 0 {
			return math.NaN()
		}
		return max(0, 100*f.MeanGap)
	})
	c.x = spanning("mean gap (%, log scale above 0)", withZero, gaps)
	c.x.high *= 2 // room for the last step to show
	return c
}

// profile adds, for each method, the distribution of a value over the instances
// on which it has run. It returns all the values.
func (c *chart) profile(a *benchmarks.Analysis, value func(benchmarks.InstanceFigures, benchmarks.Figures) float64) (all []float64) {
	for m, method := range a.Methods {
		var values []float64
		for _, in := range a.Instances {
			if f := in.Methods[m]; len(f.Scores) > 0 {
				values = append(values, value(in, f))
			}
		}
		c.curves, all = append(c.curves, rising(method, stats.Distribution(values))), append(all, values...)
	}
	return all
}

// rising returns a curve in percent that begins at 0, or an empty one for a method without runs.
func rising(f benchmarks.Figures, shares []stats.Step) curve {
	if len(f.Scores) == 0 {
		return curve{method: f.Method}
	}
	steps := []stats.Step{{}}
	for _, step := range shares {
		steps = append(steps, stats.Step{X: step.X, Y: 100 * step.Y})
	}
	return curve{f.Method, steps}
}
