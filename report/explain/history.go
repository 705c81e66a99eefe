package explain

import (
	"math"
	"slices"
	"time"

	"uflh"
	"uflh/run"
)

// newHistory plots cost and bound over time. It returns nil where there is no history.
func newHistory(history []run.Progress, result uflh.Result, words terms) *plot {
	if len(history) == 0 {
		return nil
	}
	end := run.Progress{Cost: result.Plan.Cost, LowerBound: result.LowerBound}
	end.Elapsed = max(result.Elapsed, history[len(history)-1].Elapsed, time.Microsecond)
	history = append(slices.Clip(history), end)
	p := &plot{Label: words.Goal + " and bound over time"}
	x := p.layTime(max(history[0].Elapsed, end.Elapsed/1e6, 1), end.Elapsed)
	low, high := costRange(history, end)
	y := p.layCosts(low, high, words)
	p.Points = []point{{spot: spot{100, y(end.Cost)}, Title: words.total(end.Cost)}}

	// A line comes in from the edge, as there is no plan or bound before the first.
	steps := func(edge float64, value func(run.Progress) float64) (line path) {
		for _, at := range history {
			if v := value(at); !math.IsInf(v, 0) {
				if line == nil {
					line.add('M', x(at.Elapsed), edge)
				}
				line.add('H', x(at.Elapsed))
				line.add('V', y(min(max(v, low), high)))
			}
		}
		return line
	}
	p.Cost = steps(y(high), func(at run.Progress) float64 { return at.Cost })
	p.Bound = steps(y(low), func(at run.Progress) float64 { return at.LowerBound })
	return p
}

// layTime lays out the axis of time, and returns the way to place a moment on it.
// Over a long span it is logarithmic, as most of what happens does so early.
func (p *plot) layTime(first, last time.Duration) func(time.Duration) float64 {
	unit, name := time.Millisecond, "milliseconds"
	if last > 2*time.Second {
		unit, name = time.Second, "seconds"
	}
	along := func(part float64) float64 { return 100 * (0.02 + 0.98*max(part, 0)) }
	if last < 20*first {
		from, to := float64(min(first, last-last/10))/float64(unit), float64(last)/float64(unit)
		x := func(t float64) float64 { return along((t - from) / (to - from)) }
		p.XTitle, p.XTicks = name+" since the start", ticks(from, to, 8, x)
		return func(t time.Duration) float64 { return x(float64(t) / float64(unit)) }
	}
	x := func(t time.Duration) float64 {
		return along(math.Log(float64(t)/float64(first)) / math.Log(float64(last)/float64(first)))
	}
	p.XTitle = name + " since the start (logarithmic)"
	for power := time.Microsecond; power <= last && power < 1e17; power *= 10 {
		for _, t := range []time.Duration{power, 2 * power, 5 * power} {
			if t >= first && t <= last {
				p.XTicks = append(p.XTicks, tick{At: tenths(x(t)), Label: number(float64(t) / float64(unit))})
			}
		}
	}
	return x
}

// costRange returns the range to plot. A first plan or bound that is far off would
// flatten the rest, so it is drawn at the edge.
func costRange(history []run.Progress, end run.Progress) (low, high float64) {
	low, high = end.Cost, end.Cost
	for _, at := range history {
		for _, value := range []float64{at.Cost, at.LowerBound} {
			if !math.IsInf(value, 0) {
				low, high = min(low, value), max(high, value)
			}
		}
	}
	if reach := math.Abs(end.Cost) / 2; reach > 0 {
		if !math.IsInf(end.LowerBound, 0) {
			reach += end.Cost - end.LowerBound
		}
		low, high = max(low, end.Cost-reach), min(high, end.Cost+reach)
	}
	return padded(low, high, end.Cost)
}
