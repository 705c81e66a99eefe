package campaign

import (
	"fmt"
	"slices"
)

const chartWidth, chartHeight, chartMargin = 440, 270, 6 // in points

// chart is a plot with one step curve for each method.
type chart struct {
	file, Title, Caption string
	x, y                 axis
	curves               []curve
}

// curve holds its last step's value up to the end of the axis.
type curve struct {
	method string
	steps  []point // each gives the value y from x on
}

// methodPen tells methods apart by Okabe and Ito's colours for colour-blind
// readers, and by dashes for print and for curves that coincide.
func methodPen(k int) string {
	colours := []string{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"}
	dashes := []string{"none", "6,3", "1.5,2", "7,2,1.5,2", "3,3"}
	return fmt.Sprintf(`stroke="%s" stroke-width="1.6" stroke-dasharray="%s"`,
		colours[k%len(colours)], dashes[k%len(dashes)])
}

func (c *chart) svg() string {
	const titleSize, labelSize, small, gap = 11, 10, 9, 4
	const top, bottom = chartMargin + titleSize + 2*gap, chartHeight - chartMargin - labelSize - small - 3*gap
	const sample, legendRow = 24, 13
	var tickWidth, nameWidth float64
	for k := range c.y.ticks {
		tickWidth = max(tickWidth, textWidth(c.y.tickLabel(k), small))
	}
	for _, curve := range c.curves {
		nameWidth = max(nameWidth, textWidth(shorten(curve.method, 20), small))
	}
	left, legend := chartMargin+labelSize+tickWidth+4*gap, chartWidth-chartMargin-nameWidth-gap-sample
	right := legend - 2*chartMargin
	x, y := c.x.between(left, right), c.y.between(bottom, top)

	var page drawing
	page.text(point{chartWidth / 2, chartMargin + titleSize}, titleSize, centred, c.Title)
	page.text(point{(left + right) / 2, chartHeight - chartMargin - 2}, labelSize, centred, c.x.label)
	page.text(point{-(top + bottom) / 2, chartMargin + labelSize}, labelSize, upwards, c.y.label)
	for k, tick := range c.x.ticks {
		page.line(gridPen, point{x(tick), top}, point{x(tick), bottom})
		page.line(framePen, point{x(tick), bottom}, point{x(tick), bottom + gap})
		page.text(point{x(tick), bottom + gap + small + 1}, small, centred, c.x.tickLabel(k))
	}
	for k, tick := range c.y.ticks {
		page.line(gridPen, point{left, y(tick)}, point{right, y(tick)})
		page.line(framePen, point{left - gap, y(tick)}, point{left, y(tick)})
		page.text(point{left - gap - 2, y(tick) + small/3}, small, ending, c.y.tickLabel(k))
	}
	page.line(framePen, point{left, top}, point{left, bottom}, point{right, bottom})
	for k, curve := range c.curves {
		page.line(methodPen(k), curve.corners(x, y, c.x.high)...)
		row := float64(top + gap + k*legendRow)
		page.line(methodPen(k), point{legend, row}, point{legend + sample, row})
		page.text(point{legend + sample + gap, row + small/3}, small, beginning, shorten(curve.method, 20))
	}
	return page.svg(chartWidth, chartHeight)
}

// corners places a curve on the page, up to the end of its axis. It leaves out the steps that are too short to see.
func (c curve) corners(x, y func(float64) float64, end float64) (corners []point) {
	const invisible = 0.15 // points
	from := x(0)
	for k, step := range c.steps {
		until, isLast := x(end), k == len(c.steps)-1
		if !isLast {
			until = x(c.steps[k+1].x)
		}
		if isLast || until-from >= invisible && c.steps[k+1].y != step.y {
			corners, from = append(corners, point{from, y(step.y)}, point{until, y(step.y)}), until
		}
	}
	return corners
}

// shorten keeps the end of a long name, which is where paths and variants differ.
func shorten(name string, most int) string {
	if runes := []rune(name); len(runes) > most {
		return string(slices.Insert(runes[len(runes)-most+1:], 0, '…'))
	}
	return name
}
