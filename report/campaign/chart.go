package campaign

import (
	"bytes"
	"image/color"
	"io"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"

	"uflh/internal/stats"
)

const chartWidth, chartHeight, chartMargin = 440, 270, 6 // in points

// chart is a plot with one step curve for each method.
type chart struct {
	file, title, caption string
	x, y                 axis
	curves               []curve
	svg                  []byte // once drawn
}

// curve holds its last step's value up to the end of the axis.
type curve struct {
	method string
	steps  []stats.Step
}

func sans(size vg.Length) font.Font {
	return font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}
}

// lineStyle tells methods apart by Okabe and Ito's colours for colour-blind
// readers, and by dashes for print and for curves that coincide.
func lineStyle(k int) draw.LineStyle {
	colours := []uint32{0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x000000}
	dashes := [][]vg.Length{nil, {6, 3}, {1.5, 2}, {7, 2, 1.5, 2}, {3, 3}}
	rgb := colours[k%len(colours)]
	return draw.LineStyle{
		Color: color.NRGBA{R: uint8(rgb >> 16), G: uint8(rgb >> 8), B: uint8(rgb), A: 255},
		Width: 1.6, Dashes: dashes[k%len(dashes)],
	}
}

func (c *chart) writeSVG(w io.Writer) error {
	if c.svg == nil {
		var out bytes.Buffer
		if _, err := c.draw().WriteTo(&out); err != nil {
			return err
		}
		// Arial and Helvetica have the widths of Liberation Sans, which few systems have.
		c.svg = bytes.ReplaceAll(out.Bytes(), []byte(`style="font-family:Liberation Sans;`),
			[]byte(`style="font-family:Liberation Sans,Arial,Helvetica,sans-serif;`))
	}
	_, err := w.Write(c.svg)
	return err
}

func (c *chart) draw() *vgsvg.Canvas {
	p := plot.New()
	p.Title.Text, p.Title.TextStyle.Font, p.Title.Padding = c.title, sans(11), 6
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = color.Gray{Y: 225}, color.Gray{Y: 225}
	p.Add(grid)
	legend := plot.NewLegend()
	legend.Top, legend.Left, legend.TextStyle.Font, legend.ThumbnailWidth, legend.Padding = true, true, sans(9), 24, 3
	for k, curve := range c.curves {
		line := &plotter.Line{XYs: c.points(curve), StepStyle: plotter.PostStep, LineStyle: lineStyle(k)}
		if len(line.XYs) > 0 {
			p.Add(line)
		}
		legend.Add(shorten(curve.method, 20), line)
	}
	c.x.apply(&p.X)
	c.y.apply(&p.Y)

	svg := vgsvg.New(chartWidth, chartHeight)
	whole := draw.New(svg)
	whole.SetColor(color.White)
	whole.Fill(whole.Path())
	area := draw.Crop(whole, chartMargin, -chartMargin, chartMargin, -chartMargin)
	legendWidth := legend.Rectangle(area).Size().X
	p.Draw(draw.Crop(area, 0, -legendWidth-2*chartMargin, 0, 0))
	legend.Draw(draw.Crop(area, area.Size().X-legendWidth, 0, 0, -4*chartMargin))
	return svg
}

// points places a curve, and leaves out the steps that are too small to see.
func (c *chart) points(curve curve) plotter.XYs {
	const invisible = 0.002 // of a step of the scale
	var points plotter.XYs
	for _, step := range curve.steps {
		point := plotter.XY{X: c.x.position(step.X), Y: c.y.position(step.Y)}
		switch last := len(points) - 1; {
		case last >= 0 && point.Y == points[last].Y:
		case last >= 0 && point.X-points[last].X < invisible:
			points[last].Y = point.Y
		default:
			points = append(points, point)
		}
	}
	if len(points) > 0 {
		points = append(points, plotter.XY{X: c.x.position(c.x.high), Y: points[len(points)-1].Y})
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
