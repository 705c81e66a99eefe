package instance

import (
	"math"
	"slices"

	"uflh/internal/geo"
)

// siteIndex is a [Geometry] with its sites indexed. The index only ever narrows down
// the sites to look at, with margins: each entry's cost and place on its list come
// from [view.entry] and [siteIndex.before] alone.
type siteIndex struct {
	surface     geo.Surface
	rounding    Rounding // "" for none
	rate        float64
	maxDistance float64
	ties        Ties
	attraction  []float64   // by site
	places      []geo.Place // by site
	tree        *geo.Tree   // of the sites that lists hold

	leastAttraction, mostAttraction float64
	slack                           float64 // the most that rounding takes off a distance
	maxSquared                      float64 // no listed site's straight line has a greater square
}

func newSiteIndex(g Geometry, sites []Site, ties Ties) *siteIndex {
	a := &siteIndex{surface: geo.Surface(g.Radius), rate: 1, maxDistance: math.Inf(1), ties: ties, attraction: slices.Clone(g.Attractiveness)}
	if g.Rounding != "" && g.Rounding != RoundNone {
		a.rounding, a.slack = g.Rounding, 1
	}
	if g.Rate != nil {
		a.rate = *g.Rate
	}
	if g.MaxDistance != nil {
		a.maxDistance = *g.MaxDistance
	}
	a.maxSquared = a.reach(a.maxDistance)
	for i, site := range sites {
		a.places = append(a.places, geo.Place{Vector: a.surface.Vector(site.Location.X, site.Location.Y), Number: int32(i)})
	}
	a.weigh()
	return a
}

// weigh gives the places weights, so that their keys rise as the preferences do.
func (a *siteIndex) weigh() {
	if a.attraction == nil {
		a.attraction = slices.Repeat([]float64{1}, len(a.places))
	}
	a.leastAttraction, a.mostAttraction = 1, 1
	if len(a.attraction) > 0 {
		a.leastAttraction, a.mostAttraction = slices.Min(a.attraction), slices.Max(a.attraction)
	}
	for i, attraction := range a.attraction {
		if a.places[i].Weight = 1; a.keysAreSafe() {
			a.places[i].Weight = (a.mostAttraction / attraction) * (a.mostAttraction / attraction)
		}
	}
	a.tree = geo.NewTree(slices.Clone(a.places))
}

// keysAreSafe reports that no key or preference can overflow or underflow.
func (a *siteIndex) keysAreSafe() bool { return a.leastAttraction >= 1e-20 && a.mostAttraction <= 1e20 }

// among returns the index whose lists hold only the sites that are kept.
func (a *siteIndex) among(kept []bool) *siteIndex {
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

func (a *siteIndex) distance(squared float64) float64 {
	if a.rounding == "" {
		return a.surface.Distance(squared)
	}
	return a.rounding.Apply(a.surface.Distance(squared))
}

// reach returns a limit on the squares of the sites that are no farther than this.
func (a *siteIndex) reach(distance float64) float64 { return a.surface.Reach(distance + a.slack) }

// keyLimit returns a limit on the keys of the sites that are liked at least this well.
func (a *siteIndex) keyLimit(preference float64) float64 {
	if !a.keysAreSafe() {
		return math.Inf(1)
	}
	return a.surface.Reach((preference + a.slack/a.leastAttraction) * a.mostAttraction)
}

// keyFloor returns a key below which every site is liked better than this.
func (a *siteIndex) keyFloor(preference float64) float64 {
	if !a.keysAreSafe() {
		return 0
	}
	return a.surface.Inside((preference*(1-1e-9) - a.slack/a.leastAttraction) * a.mostAttraction)
}

// entry is a site on a located list.
type entry struct {
	preference, cost float64
	site             int32
}

// before is the order of a list.
func (a *siteIndex) before(x, y entry) bool {
	switch {
	case x.preference != y.preference:
		return x.preference < y.preference
	case x.cost != y.cost:
		return (x.cost < y.cost) == (a.ties != Pessimistic)
	}
	return x.site < y.site
}

// view is the index as one customer sees it.
type view struct {
	*siteIndex
	from   geo.Vector
	demand float64
}

func (a *siteIndex) viewOf(customer *Customer) view {
	v := view{siteIndex: a, from: a.surface.Vector(customer.Location.X, customer.Location.Y), demand: 1}
	if customer.Demand != nil {
		v.demand = *customer.Demand
	}
	return v
}

func (v *view) cost(distance float64) float64 { return float64(distance * v.rate * v.demand) }

func (v *view) entry(site int32, distance float64) entry {
	return entry{distance / v.attraction[site], v.cost(distance), site}
}
