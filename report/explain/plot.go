package explain

import "unicode/utf8"

// plot is a graph of costs. Its places are in percent of its frame, so that its
// lettering keeps its size on a narrow screen.
type plot struct {
	Label, XTitle  string
	XTicks, YTicks []tick
	Cost, Bound    path
	Points         []point
}

type point struct {
	spot
	Class, Title string
	Key          string // of the plan that a click chooses; "" for none
}

// layCosts lays out the upright axis, and returns the way to place a cost on it.
func (c *plot) layCosts(low, high float64, words terms) (y func(cost float64) float64) {
	bottom, top := words.outcome(low), words.outcome(high)
	bottom, top = min(bottom, top), max(bottom, top)
	place := func(outcome float64) float64 { return 100 * (top - outcome) / (top - bottom) }
	c.YTicks = ticks(bottom, top, 5, place)
	return func(cost float64) float64 { return tenths(place(words.outcome(cost))) }
}

// Margin is the width of the upright axis's labels, in digits.
func (c *plot) Margin() (width int) {
	for _, mark := range c.YTicks {
		width = max(width, utf8.RuneCountInString(mark.Label))
	}
	return width
}

// padded widens a range of costs around a typical one, so that no line runs along the frame.
func padded(low, high, typical float64) (float64, float64) {
	margin := max((high-low)/12, typical/1e3, -typical/1e3)
	if margin == 0 {
		margin = 1
	}
	return low - margin, high + margin
}
