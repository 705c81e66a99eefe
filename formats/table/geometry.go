package table

import (
	"math"
	"slices"

	"uflh/instance"
)

const (
	earthRadius       = 6371.0088 // the mean, in kilometres
	kilometresPerMile = 1.609344
)

// locations are the coordinates in a table of sites or customers.
type locations struct {
	x, y       []float64 // NaN where a cell is empty; nil where there are no such columns
	geographic bool
}

func (rd *reader) locate(ro *roster) (at locations, err error) {
	xField, yField, read := X, Y, gather
	if at.geographic = ro.traits[Latitude] != nil; at.geographic {
		xField, yField = Longitude, Latitude
	}
	if rd.links == nil {
		read = gatherAll
	}
	if at.y, err = read(yField, []*roster{ro}); err != nil {
		return at, err
	}
	if at.x, err = read(xField, []*roster{ro}); at.x == nil && err == nil && rd.links == nil {
		err = ro.sheet.errorf(0, "without a table of links, costs come from coordinates, but there are no columns lat and lon, or x and y; name them with --columns lat=HEADING,lon=HEADING")
	}
	for k, x := range at.x {
		if at.geographic && rd.options.WestPositive {
			x = -x
		}
		if at.geographic && math.Abs(x) > 180 {
			x -= math.Copysign(360, x)
		}
		at.x[k] = x
	}
	return at, err
}

func (at locations) point(k int) *instance.Point {
	if at.x == nil || math.IsNaN(at.x[k]) || math.IsNaN(at.y[k]) {
		return nil
	}
	return &instance.Point{X: at.x[k], Y: at.y[k]}
}

// vector is a place in the plane, or on a sphere of radius 1. Either way, the
// nearest place is the one with the shortest straight line to it.
type vector [3]float64

func (at locations) vector(k int) vector {
	if !at.geographic {
		return vector{at.x[k], at.y[k]}
	}
	sinLon, cosLon := math.Sincos(at.x[k] * math.Pi / 180)
	sinLat, cosLat := math.Sincos(at.y[k] * math.Pi / 180)
	return vector{cosLat * cosLon, cosLat * sinLon, sinLat}
}

// squaredDistance rounds each product, so that processors with a fused
// multiply-add break ties as the others do.
func (v vector) squaredDistance(w vector) float64 {
	x, y, z := v[0]-w[0], v[1]-w[1], v[2]-w[2]
	return float64(x*x) + float64(y*y) + float64(z*z)
}

// atlas gives the distances from a customer to the sites.
type atlas struct {
	customers locations
	sites     []vector
	radius    float64 // 0 in the plane
	tree      *siteTree
}

func newAtlas(sites, customers locations, options Options) *atlas {
	a := &atlas{customers: customers, sites: make([]vector, len(sites.x))}
	for i := range a.sites {
		a.sites[i] = sites.vector(i)
	}
	if sites.geographic {
		a.radius = earthRadius
	}
	if options.Unit == Miles {
		a.radius /= kilometresPerMile
	}
	if options.Nearest > 0 && options.Nearest < len(a.sites) {
		a.tree = newSiteTree(a.sites, options.Nearest)
	}
	return a
}

// links appends a link to each site that the customer considers, with its distance
// as the cost.
func (a *atlas) links(customer int, links []instance.Link) []instance.Link {
	from := a.customers.vector(customer)
	if a.tree != nil {
		for _, near := range a.tree.nearest(from) {
			links = append(links, instance.Link{Site: near.site, Cost: a.distance(near.squared)})
		}
		return links
	}
	links = slices.Grow(links, len(a.sites))
	for i, site := range a.sites {
		links = append(links, instance.Link{Site: i, Cost: a.distance(from.squaredDistance(site))})
	}
	return links
}

// distance turns the square of a straight line into the way over the surface.
func (a *atlas) distance(squared float64) float64 {
	if a.radius == 0 {
		return math.Sqrt(squared)
	}
	return 2 * a.radius * math.Asin(min(math.Sqrt(squared)/2, 1))
}
