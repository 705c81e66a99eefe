package campaign

import "slices"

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
func methodPen(k int) pen {
	colours := []string{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"}
	dashes := []string{"none", "6,3", "1.5,2", "7,2,1.5,2", "3,3"}
	return pen{colours[k%len(colours)], 1.6, dashes[k%len(dashes)]}
}

func (c *chart) svg() []byte {
	const titleSize, labelSize, small, gap = 11, 10, 9, 4
	const top, bottom = chartMargin + titleSize + 2*gap, chartHeight - chartMargin - labelSize - small - 3*gap
	const sample, legendRow = 24, 13
	var tickWidth, nameWidth float64
	for _, mark := range c.y.ticks() {
		tickWidth = max(tickWidth, textWidth(mark.label, small))
	}
	for _, curve := range c.curves {
		nameWidth = max(nameWidth, textWidth(shorten(curve.method, 20), small))
	}
	left, legend := chartMargin+labelSize+tickWidth+4*gap, chartWidth-chartMargin-nameWidth-gap-sample
	right := legend - 2*chartMargin
	x, y := c.x.between(left, right), c.y.between(bottom, top)

	page := newDrawing(chartWidth, chartHeight)
	page.text(point{chartWidth / 2, chartMargin + titleSize}, titleSize, centred, c.Title)
	page.text(point{(left + right) / 2, chartHeight - chartMargin - 2}, labelSize, centred, c.x.label)
	page.text(point{chartMargin + labelSize, (top + bottom) / 2}, labelSize, upwards, c.y.label)
	grid, frame := pen{"#e1e1e1", 0.5, "none"}, pen{"#000000", 0.5, "none"}
	for _, mark := range c.x.ticks() {
		at := x(mark.position)
		page.line(grid, point{at, top}, point{at, bottom})
		page.line(frame, point{at, bottom}, point{at, bottom + gap})
		page.text(point{at, bottom + gap + small + 1}, small, centred, mark.label)
	}
	for _, mark := range c.y.ticks() {
		at := y(mark.position)
		page.line(grid, point{left, at}, point{right, at})
		page.line(frame, point{left - gap, at}, point{left, at})
		page.text(point{left - gap - 2, at + small/3}, small, ending, mark.label)
	}
	page.line(frame, point{left, top}, point{left, bottom}, point{right, bottom})
	for k, curve := range c.curves {
		var corners []point
		for _, p := range c.points(curve) {
			if len(corners) > 0 {
				corners = append(corners, point{x(p.x), corners[len(corners)-1].y})
			}
			corners = append(corners, point{x(p.x), y(p.y)})
		}
		page.line(methodPen(k), corners...)
		row := float64(top + gap + k*legendRow)
		page.line(methodPen(k), point{legend, row}, point{legend + sample, row})
		page.text(point{legend + sample + gap, row + small/3}, small, beginning, shorten(curve.method, 20))
	}
	return append(page.svg, "</svg>\n"...)
}

// points places a curve, and leaves out the steps that are too small to see.
func (c *chart) points(curve curve) []point {
	const invisible = 0.002 // of a step of the scale
	var points []point
	for _, step := range curve.steps {
		p := point{c.x.position(step.x), c.y.position(step.y)}
		switch last := len(points) - 1; {
		case last >= 0 && p.y == points[last].y:
		case last >= 0 && p.x-points[last].x < invisible:
			points[last].y = p.y
		default:
			points = append(points, p)
		}
	}
	if len(points) > 0 {
		points = append(points, point{c.x.position(c.x.high), points[len(points)-1].y})
	}
	return points
}

// shorten keeps the end of a long name, which is where paths and variants differ.
func shorten(name string, most int) string {
	if runes := []rune(name); len(runes) > most {
		return string(slices.Insert(runes[len(runes)-most+1:], 0, '…'))
	}
	return name
}
