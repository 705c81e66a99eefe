package campaign

import (
	"math"
	"slices"
	"strconv"
)

// axis is one side of a chart.
type axis struct {
	label    string
	ticks    []float64 // rising from the axis's start
	high     float64
	position func(value float64) float64 // along the axis, in any unit
}

func shareAxis(label string) axis {
	return axis{label, []float64{0, 20, 40, 60, 80, 100}, 100, func(share float64) float64 { return share }}
}

// logAxis has a tick at each power of the base, times low. Smaller values lie at its start.
func logAxis(label string, base, low, high float64) axis {
	a := axis{label: label, high: high, position: func(x float64) float64 { return math.Log10(max(x/low, 1)) }}
	for x := low; x <= high*(1+1e-9); x *= base {
		a.ticks = append(a.ticks, x)
	}
	return a
}

// extent returns the least and the greatest of the finite values above 0, or 1 where there is none.
func extent(values []float64) (low, high float64) {
	values = slices.DeleteFunc(slices.Clone(values), func(x float64) bool { return !(x > 0 && x < math.Inf(1)) })
	if len(values) == 0 {
		return 1, 1
	}
	return slices.Min(values), slices.Max(values)
}

// decades returns a logarithmic axis that holds the values above 0, from a power of ten on.
func decades(label string, values []float64) axis {
	const widest = 1e9
	low, high := extent(values)
	low = math.Pow10(int(math.Floor(math.Log10(max(low, high/widest)))))
	return logAxis(label, 10, low, max(high, 10*low))
}

// withZero puts 0 one decade before the start of a logarithmic axis.
func (a axis) withZero() axis {
	return axis{a.label, slices.Insert(a.ticks, 0, 0), a.high, func(x float64) float64 {
		if x <= 0 {
			return -1
		}
		return a.position(x)
	}}
}

// tickLabel returns "" for the ticks that go without one, where they are many.
func (a axis) tickLabel(k int) string {
	const mostLabels = 8
	x := a.ticks[k]
	switch decimals := math.Round(-math.Log10(x)); { // below 1, a tick is 0 or a power of ten
	case k%(1+(len(a.ticks)-1)/mostLabels) != 0:
		return ""
	case decimals > 0 && decimals <= 6:
		return strconv.FormatFloat(x, 'f', int(decimals), 64)
	}
	return strconv.FormatFloat(x, 'g', 7, 64)
}

// between returns where on the page a value lies, if the axis runs between two
// places. It leaves a margin at both ends, so that no curve hides behind a frame.
func (a axis) between(first, last float64) func(value float64) float64 {
	const margin = 0.02
	from, until := a.position(a.ticks[0]), a.position(a.high)
	return func(value float64) float64 {
		return first + (last-first)*((a.position(value)-from)/(until-from)+margin)/(1+2*margin)
	}
}
