package table

import (
	"cmp"
	"math"
	"slices"

	"uflh/formats/internal/vocab"
	"uflh/instance"
	"uflh/internal/geo"
)

const kilometresPerMile = 1.609344

// locations are the coordinates in a table of sites or customers.
type locations struct {
	x, y       []float64 // NaN where a cell is empty; nil where there are no such columns
	geographic bool
}

func (f *facts) locate(list *nameList) locations {
	at, axes, read := locations{geographic: list.hasField(vocab.Lat)}, vocab.XY.Parts(), f.gather
	if at.geographic {
		axes = vocab.LonLat.Parts()
	}
	if f.needsCoordinates() {
		read = f.all
	}
	at.y, at.x = read(list, axes[1]), read(list, axes[0])
	for k := 0; at.geographic && k < len(at.x); k++ {
		if f.options.WestPositive {
			at.x[k] = -at.x[k]
		}
		at.x[k] = math.Remainder(at.x[k], 360)
	}
	return at
}

// mapped reports whether both sites and customers have coordinates.
func (f *facts) mapped() bool { return f.siteAt.x != nil && f.customerAt.x != nil }

func (at locations) point(k int) *instance.Point {
	if at.x == nil || math.IsNaN(at.x[k]) || math.IsNaN(at.y[k]) {
		return nil
	}
	return &instance.Point{X: at.x[k], Y: at.y[k]}
}

func (at locations) surface(unit string) (surface geo.Surface) {
	if at.geographic {
		surface = geo.EarthRadius
	}
	if unit == "mi" {
		surface /= kilometresPerMile
	}
	return surface
}

// distanceFinder gives the distances from a customer to the sites.
type distanceFinder struct {
	customers locations
	surface   geo.Surface
	sites     *geo.Tree
	found     []geo.Found
}

func newDistanceFinder(sites, customers locations, unit string) *distanceFinder {
	f := &distanceFinder{customers: customers, surface: sites.surface(unit)}
	places := make([]geo.Place, len(sites.x))
	for i := range places {
		places[i] = geo.Place{Vector: f.surface.Vector(sites.x[i], sites.y[i]), Weight: 1, Number: int32(i)}
	}
	f.sites = geo.NewTree(places)
	return f
}

// links appends a link to each of the count nearest sites within a distance, nearest first, with its
// distance as the cost. Of equally near sites it takes those with the lower numbers.
func (f *distanceFinder) links(customer, count int, within float64, links []instance.Link) []instance.Link {
	from := f.surface.Vector(f.customers.x[customer], f.customers.y[customer])
	f.found, _ = f.sites.Nearest(f.found, from, count, f.surface.Reach(within))
	slices.SortFunc(f.found, func(x, y geo.Found) int {
		return cmp.Or(cmp.Compare(x.Squared, y.Squared), int(x.Number-y.Number))
	})
	for _, near := range f.found[:min(count, len(f.found))] {
		links = append(links, instance.Link{Site: int(near.Number), Cost: f.surface.Distance(near.Squared)})
	}
	return links
}
