package explain

import (
	"math"
	"slices"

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
	var xs, ys []float64
	add := func(at *instance.Point) {
		if at != nil {
			xs, ys = append(xs, at.X), append(ys, at.Y)
		}
	}
	for i := range in.Sites() {
		add(in.Site(i).Location)
	}
	for j := range in.Customers() {
		add(in.Customer(j).Location)
	}
	if xs == nil {
		return nil
	}
	p := &projection{geographic: in.Geographic(), located: len(xs)}
	var width, height float64
	p.centre.X, width = extent(xs)
	p.centre.Y, height = extent(ys)
	for k, x := range xs {
		xs[k] = eastward(x)
	}
	if middle, narrower := extent(xs); p.geographic && width > 180 && narrower < width-1 {
		p.pacific, p.centre.X, width = true, middle, narrower
	}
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

func extent(values []float64) (middle, width float64) {
	low, high := slices.Min(values), slices.Max(values)
	return (low + high) / 2, high - low
}

// eastward returns a longitude between 0 and 360.
func eastward(x float64) float64 { return math.Mod(x+360, 360) }

func (p *projection) x(x float64) float64 { return mapWidth/2 + (x-p.centre.X)*p.xScale }

func (p *projection) y(y float64) float64 { return p.Height/2 - (y-p.centre.Y)*p.yScale }

func (p *projection) place(at *instance.Point) spot {
	if p.pacific {
		return spot{p.x(eastward(at.X)), p.y(at.Y)}
	}
	return spot{p.x(at.X), p.y(at.Y)}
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
