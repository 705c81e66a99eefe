package explain

import (
	"math"

	"uflh/instance"
	"uflh/internal/spell"
)

const (
	mapWidth            = 1000.0
	mapMargin           = 46.0
	kilometresPerDegree = 111.195
)

// spot is a place in a drawing.
type spot struct{ X, Y float64 }

// projection puts locations on the map. Longitudes shrink by the cosine of the
// middle latitude, which is true enough for a region.
type projection struct {
	Height     float64
	geographic bool
	pacific    bool // longitudes run from 0 to 360, as the places lie around 180
	centre     instance.Point
	xScale     float64 // pixels for a unit
	yScale     float64
	located    int // sites and customers
}

// newProjection returns nil where nothing has a location.
func newProjection(in *instance.Instance) *projection {
	var points []instance.Point
	for i := range in.Sites() {
		if at := in.Site(i).Location; at != nil {
			points = append(points, *at)
		}
	}
	for j := range in.Customers() {
		if at := in.Customer(j).Location; at != nil {
			points = append(points, *at)
		}
	}
	if len(points) == 0 {
		return nil
	}
	p := &projection{geographic: in.Geographic()}
	width, height := p.fit(points)
	if around := (projection{geographic: true, pacific: true}); p.geographic && width > 180 {
		if narrower, _ := around.fit(points); narrower < width-1 {
			*p, width = around, narrower
		}
	}
	p.located = len(points)
	shrink := 1.0
	if p.geographic {
		shrink = max(math.Cos(p.centre.Y*math.Pi/180), 0.05)
	}
	const tallest, lowest = 760.0, 340.0
	p.yScale = min((mapWidth-2*mapMargin)/(width*shrink), (tallest-2*mapMargin)/height)
	if p.yScale > 1e100 {
		p.yScale = 100 // all in one place
	}
	p.xScale, p.Height = p.yScale*shrink, max(math.Round(height*p.yScale+2*mapMargin), lowest)
	return p
}

// fit centres the projection on the points, and returns their extent.
func (p *projection) fit(points []instance.Point) (width, height float64) {
	low := instance.Point{X: p.unwrap(points[0].X), Y: points[0].Y}
	high := low
	for _, at := range points {
		x := p.unwrap(at.X)
		low.X, low.Y = min(low.X, x), min(low.Y, at.Y)
		high.X, high.Y = max(high.X, x), max(high.Y, at.Y)
	}
	p.centre = instance.Point{X: (low.X + high.X) / 2, Y: (low.Y + high.Y) / 2}
	return high.X - low.X, high.Y - low.Y
}

func (p *projection) unwrap(x float64) float64 {
	if p.pacific && x < 0 {
		return x + 360
	}
	return x
}

func (p *projection) x(x float64) float64 { return mapWidth/2 + (x-p.centre.X)*p.xScale }

func (p *projection) y(y float64) float64 { return p.Height/2 - (y-p.centre.Y)*p.yScale }

func (p *projection) place(at *instance.Point) spot {
	return spot{tenths(p.x(p.unwrap(at.X))), tenths(p.y(at.Y))}
}

// steps is place for the live map, in its finer whole numbers.
func (p *projection) steps(at *instance.Point) (x, y int) {
	return int(math.Round(stepsPerUnit * p.x(p.unwrap(at.X)))), int(math.Round(stepsPerUnit * p.y(at.Y)))
}

// Meridians returns the vertical lines of the grid.
func (p *projection) Meridians() []tick {
	half := (mapWidth/2 - 60) / p.xScale
	return p.degrees(ticks(p.centre.X-half, p.centre.X+half, 7, p.x), "E", "W")
}

// Parallels returns the horizontal lines of the grid.
func (p *projection) Parallels() []tick {
	half := (p.Height/2 - 24) / p.yScale
	return p.degrees(ticks(p.centre.Y-half, p.centre.Y+half, 5, p.y), "N", "S")
}

func (p *projection) degrees(marks []tick, positive, negative string) []tick {
	if !p.geographic {
		return marks
	}
	for k, mark := range marks {
		angle, side := math.Remainder(mark.value, 360), positive
		if angle < 0 {
			side = negative
		}
		marks[k].Label = spell.Digits(math.Abs(angle), 10) + "°" + side
	}
	return marks
}

// ScaleBar returns a round distance and its length on the map; nil in the plane.
func (p *projection) ScaleBar() *tick {
	if !p.geographic {
		return nil
	}
	perKilometre := p.yScale / kilometresPerDegree
	kilometres := roundStep(140 / perKilometre)
	return &tick{At: tenths(kilometres * perKilometre), Label: number(kilometres) + " km"}
}
