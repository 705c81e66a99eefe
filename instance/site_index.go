package instance

import (
	"cmp"
	"math"
	"slices"

	"uflh/internal/geo"
)

// siteIndex is a [Geometry] with its sites indexed. The index only ever narrows down
// the sites to look at, with margins: each entry's cost and place on its list come
// from [view.entry] and [Ties.before] alone.
type siteIndex struct {
	surface     geo.Surface
	rounding    Rounding // "" for none
	rate        float64
	maxDistance float64
	ties        Ties
	attraction  []float64           // by site
	places      []geo.Place         // by site
	tree        *geo.Tree           // of the sites that lists hold
	written     *writtenPreferences // nil where preferences are compared as computed

	leastAttraction, mostAttraction float64
	slack                           float64 // the most that rounding, or reading as written, takes off a distance
	extent                          float64 // the greatest |x| + |y| of a site
	maxSquared                      float64 // no listed site's straight line has a greater square
}

func newSiteIndex(g Geometry, sites []Site, ties Ties) *siteIndex {
	a := &siteIndex{
		surface: geo.Surface(g.Radius), ties: ties, attraction: slices.Clone(g.Attractiveness),
		rate: *cmp.Or(g.Rate, new(1.0)), maxDistance: *cmp.Or(g.MaxDistance, new(math.Inf(1))),
	}
	if g.Rounding != "" && g.Rounding != RoundNone {
		a.rounding, a.slack = g.Rounding, 1
	}
	if len(a.attraction) == 0 {
		a.attraction = slices.Repeat([]float64{1}, max(len(sites), 1))
	}
	a.leastAttraction, a.mostAttraction = slices.Min(a.attraction), slices.Max(a.attraction)
	for i, site := range sites {
		at, weight := site.Location, 1.0
		if ratio := a.mostAttraction / a.attraction[i]; a.keysAreSafe() {
			weight = ratio * ratio // so that the places' keys rise as the preferences do
		}
		a.places = append(a.places, geo.Place{Vector: a.surface.Vector(at.X, at.Y), Weight: weight, Number: int32(i)})
		a.extent = max(a.extent, math.Abs(at.X)+math.Abs(at.Y))
	}
	a.slack += a.doubt(0)
	a.maxSquared = a.reach(a.maxDistance)
	a.tree, a.written = geo.NewTree(slices.Clone(a.places)), a.preferencesAsWritten()
	return a
}

// keysAreSafe reports that no key or preference can overflow or underflow.
func (a *siteIndex) keysAreSafe() bool { return a.leastAttraction >= 1e-20 && a.mostAttraction <= 1e20 }

// among returns the index whose lists hold only the sites that are kept. Either may be nil.
func (a *siteIndex) among(kept []bool) *siteIndex {
	if a == nil || kept == nil {
		return a
	}
	var places []geo.Place
	for i, place := range a.places {
		if kept[i] {
			places = append(places, place)
		}
	}
	out := *a
	out.tree = geo.NewTree(places)
	return &out
}

// doubt returns how far a computed distance can be from the one as written.
func (a *siteIndex) doubt(distance float64) float64 { return a.surface.Doubt(a.extent, distance) }

// reach returns a limit on the squares of the sites that are no farther than this.
func (a *siteIndex) reach(distance float64) float64 { return a.surface.Reach(distance + a.slack) }

// keyLimit returns a limit on the keys of the sites that are liked at least this well.
func (a *siteIndex) keyLimit(preference float64) float64 {
	if !a.keysAreSafe() {
		return math.Inf(1)
	}
	return a.surface.Reach((preference + a.slack/a.leastAttraction) * a.mostAttraction)
}

// view is the index as one customer sees it.
type view struct {
	*siteIndex
	from   geo.Vector
	demand float64
	scale  float64 // makes the coordinates whole, where preferences are compared as written; else 0
}

func (a *siteIndex) viewOf(customer *Customer) view {
	v := view{siteIndex: a, from: a.surface.Vector(customer.Location.X, customer.Location.Y), demand: 1}
	if customer.Demand != nil {
		v.demand = *customer.Demand
	}
	if a.written != nil {
		v.scale = a.written.scaleWith(v.from)
	}
	return v
}

// distance returns the distance to a site, given the square of the straight line to it.
func (v *view) distance(site int32, squared float64) float64 {
	distance := v.surface.Distance(squared)
	if v.rounding == "" {
		return distance
	}
	rounded := geo.Round(v.rounding, distance)
	margin := math.Abs(math.Abs(distance-rounded) - 0.5) // to the nearest half
	if v.rounding != RoundNearest {
		margin = 0.5 - margin // to the nearest whole number
	}
	if margin <= v.doubt(distance) {
		return geo.Round(v.rounding, v.surface.AsWritten(v.from, v.places[site].Vector))
	}
	return rounded
}

func (v *view) distanceTo(site int32) float64 {
	return v.distance(site, v.from.Squared(v.places[site].Vector))
}

// considers reports that a site at a [view.distance] is near enough to be listed.
func (v *view) considers(site int32, distance float64) bool {
	return v.maxDistance > math.MaxFloat64 || v.within(site, distance, v.maxDistance)
}

// within reports that a site at a [view.distance] is, as written, no farther than a limit.
func (v *view) within(site int32, distance, limit float64) bool {
	if v.rounding == "" && math.Abs(distance-limit) <= v.doubt(distance) {
		distance = v.surface.AsWritten(v.from, v.places[site].Vector)
	}
	return distance <= limit
}

func (v *view) cost(distance float64) float64 { return float64(distance * v.rate * v.demand) }

func (v *view) entry(site int32, distance float64) entry {
	if v.scale != 0 {
		return entry{v.written.preference(site, distance, v.scale), v.cost(distance), site}
	}
	return entry{distance / v.attraction[site], v.cost(distance), site}
}
