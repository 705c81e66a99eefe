package explain

import (
	"math"
	"slices"
	"time"

	"uflh"
	"uflh/run"
)

// The plot's frame, as in page.html.
const plotLeft, plotRight, plotTop, plotBottom = 110.0, 980.0, 14.0, 246.0

// plot is cost and bound over time.
type plot struct {
	Cost, Bound    path
	EndY           float64
	XTicks, YTicks []tick
}

// newPlot returns nil where there is no history. Time is logarithmic, as most of
// what happens does so early.
func newPlot(history []run.Progress, result uflh.Result) *plot {
	if len(history) == 0 {
		return nil
	}
	end := run.Progress{Elapsed: max(result.Elapsed, history[len(history)-1].Elapsed, time.Microsecond), Cost: result.Plan.Cost, LowerBound: result.LowerBound}
	history = append(slices.Clip(history), end)
	last := math.Log10(end.Elapsed.Seconds())
	first := max(min(math.Log10(history[0].Elapsed.Seconds()), last-0.8)-0.05, last-6)
	x := func(seconds float64) float64 {
		return plotLeft + (plotRight-plotLeft)*max(math.Log10(seconds)-first, 0)/(last-first)
	}
	low, high := costRange(history, end)
	y := func(cost float64) float64 { return plotBottom - (plotBottom-plotTop)*(cost-low)/(high-low) }

	p := &plot{EndY: tenths(y(end.Cost)), YTicks: ticks(low, high, 5, y)}
	steps := func(value func(run.Progress) float64) (line path) {
		for _, at := range history {
			switch v := value(at); {
			case math.IsInf(v, 0):
			case line == nil:
				line.add('M', x(at.Elapsed.Seconds()), y(min(max(v, low), high)))
			default:
				line.add('H', x(at.Elapsed.Seconds()))
				line.add('V', y(min(max(v, low), high)))
			}
		}
		return line
	}
	p.Cost = steps(func(at run.Progress) float64 { return at.Cost })
	p.Bound = steps(func(at run.Progress) float64 { return at.LowerBound })
	for power := time.Microsecond; power <= end.Elapsed && power < 1e17; power *= 10 {
		for _, at := range []time.Duration{power, 2 * power, 5 * power} {
			if at <= end.Elapsed && math.Log10(at.Seconds()) >= first {
				p.XTicks = append(p.XTicks, tick{tenths(x(at.Seconds())), at.String()})
			}
		}
	}
	return p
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
	margin := max((high-low)/12, math.Abs(end.Cost)/1e4)
	if margin == 0 {
		margin = 1
	}
	return low - margin, high + margin
}
