package campaign

import (
	"math"
	"strconv"
)

// scale is how an axis spaces its values.
type scale int

const (
	share       scale = iota // evenly from 0 to 100%
	logarithmic              // by powers of ten
	withZero                 // by powers of ten, with 0 one step below the lowest
	doubling                 // by powers of two, from 1
)

// axis maps values to positions, on which one step of its scale is one unit.
type axis struct {
	label     string
	scale     scale
	low, high float64
}

func shareAxis(label string) axis { return axis{label, share, 0, 100} }

// spanning returns an axis that holds the values above 0, from a whole step of its scale on.
func spanning(label string, s scale, values []float64) axis {
	const mostDecades = 9
	low, high := math.Inf(1), 0.0
	for _, x := range values {
		if x > 0 && !math.IsInf(x, 1) {
			low, high = min(low, x), max(high, x)
		}
	}
	if high == 0 {
		low, high = 1, 1
	}
	if s == doubling {
		return axis{label, s, 1, math.Exp2(math.Floor(math.Log2(high)) + 1)}
	}
	low = math.Pow10(int(math.Floor(math.Log10(max(low, high/math.Pow10(mostDecades))))))
	return axis{label, s, low, max(high, 10*low)}
}

func (a axis) position(x float64) float64 {
	switch {
	case a.scale == share:
		return x / 20
	case a.scale == doubling:
		return math.Log2(max(x, 1))
	case a.scale == withZero && x <= 0:
		return -1
	}
	return math.Log10(max(x/a.low, 1))
}

// start returns the value at which the axis begins.
func (a axis) start() float64 {
	if a.scale == withZero {
		return 0
	}
	return a.low
}

// tick is a mark on an axis. Not all have a label.
type tick struct {
	position float64
	label    string
}

func (a axis) ticks() []tick {
	const mostLabels = 8
	var values []float64
	next := func(x float64) float64 { return x * 10 }
	switch a.scale {
	case share:
		next = func(x float64) float64 { return x + 20 }
	case doubling:
		next = func(x float64) float64 { return x * 2 }
	case withZero:
		values = []float64{0}
	}
	for x := a.low; x <= a.high*(1+1e-9); x = next(x) {
		values = append(values, x)
	}
	var ticks []tick
	for k, x := range values {
		mark := tick{position: a.position(x)}
		if k%(1+(len(values)-1)/mostLabels) == 0 {
			mark.label = tickLabel(x)
		}
		ticks = append(ticks, mark)
	}
	return ticks
}

func tickLabel(x float64) string {
	if x > 0 && x < 1 {
		if decimals := int(math.Round(-math.Log10(x))); decimals <= 6 { // x is a power of ten
			return strconv.FormatFloat(x, 'f', decimals, 64)
		}
	}
	return strconv.FormatFloat(x, 'g', 7, 64)
}

// between returns where on the page a position lies, if the axis runs between two
// places. It leaves a margin at both ends, so that no curve hides behind a frame.
func (a axis) between(first, last float64) func(position float64) float64 {
	const margin = 0.02
	from, until := a.position(a.start()), a.position(a.high)
	return func(position float64) float64 {
		return first + (last-first)*((position-from)/(until-from)+margin)/(1+2*margin)
	}
}
