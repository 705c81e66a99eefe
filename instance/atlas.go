package instance

import (
	"math"
	"slices"

	"uflh/internal/geo"
)

// atlas is a [Geometry] with its sites indexed. The index only ever narrows down
// the sites to look at, with margins: each entry's cost and place on its list come
// from [view.entry] and [atlas.before] alone.
type atlas struct {
	surface     geo.Surface
	rounding    Rounding // "" for none
	rate        float64
	maxDistance float64
	ties        Ties
	appeal      []float64   // by site
	places      []geo.Place // by site
	tree        *geo.Tree   // of the sites that lists hold

	leastAppeal, mostAppeal float64
	slack                   float64 // the most that rounding takes off a distance
	horizon                 float64 // no listed site's straight line has a greater square
}

func newAtlas(g Geometry, sites []Site, ties Ties) *atlas {
	a := &atlas{surface: geo.Surface(g.Radius), rate: 1, maxDistance: math.Inf(1), ties: ties, appeal: slices.Clone(g.Attractiveness)}
	if g.Rounding != "" && g.Rounding != RoundNone {
		a.rounding, a.slack = g.Rounding, 1
	}
	if g.Rate != nil {
		a.rate = *g.Rate
	}
	if g.MaxDistance != nil {
		a.maxDistance = *g.MaxDistance
	}
	a.horizon = a.reach(a.maxDistance)
	for i, site := range sites {
		a.places = append(a.places, geo.Place{Vector: a.surface.Vector(site.Location.X, site.Location.Y), Number: int32(i)})
	}
	a.index()
	return a
}

// index weighs the places, so that their keys rise as the preferences do.
func (a *atlas) index() {
	if a.appeal == nil {
		a.appeal = slices.Repeat([]float64{1}, len(a.places))
	}
	a.leastAppeal, a.mostAppeal = 1, 1
	if len(a.appeal) > 0 {
		a.leastAppeal, a.mostAppeal = slices.Min(a.appeal), slices.Max(a.appeal)
	}
	for i, appeal := range a.appeal {
		if a.places[i].Weight = 1; a.tame() {
			a.places[i].Weight = (a.mostAppeal / appeal) * (a.mostAppeal / appeal)
		}
	}
	a.tree = geo.NewTree(slices.Clone(a.places))
}

// tame reports that no key or preference can overflow or underflow.
func (a *atlas) tame() bool { return a.leastAppeal >= 1e-20 && a.mostAppeal <= 1e20 }

// among returns the atlas whose lists hold only the sites that are kept.
func (a *atlas) among(kept []bool) *atlas {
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

func (a *atlas) distance(squared float64) float64 {
	if a.rounding == "" {
		return a.surface.Distance(squared)
	}
	return a.rounding.Apply(a.surface.Distance(squared))
}

// reach returns a limit on the squares of the sites that are no farther than this.
func (a *atlas) reach(distance float64) float64 { return a.surface.Reach(distance + a.slack) }

// keyLimit returns a limit on the keys of the sites that are liked at least this well.
func (a *atlas) keyLimit(preference float64) float64 {
	if !a.tame() {
		return math.Inf(1)
	}
	return a.surface.Reach((preference + a.slack/a.leastAppeal) * a.mostAppeal)
}

// keyFloor returns a key below which every site is liked better than this.
func (a *atlas) keyFloor(preference float64) float64 {
	if !a.tame() {
		return 0
	}
	return a.surface.Inside((preference*(1-1e-9) - a.slack/a.leastAppeal) * a.mostAppeal)
}

// entry is a site on a located list.
type entry struct {
	preference, cost float64
	site             int32
}

// before is the order of a list.
func (a *atlas) before(x, y entry) bool {
	switch {
	case x.preference != y.preference:
		return x.preference < y.preference
	case x.cost != y.cost:
		return (x.cost < y.cost) == (a.ties != Pessimistic)
	}
	return x.site < y.site
}

// view is the atlas as one customer sees it.
type view struct {
	*atlas
	from   geo.Vector
	demand float64
}

func (a *atlas) viewOf(customer *Customer) view {
	v := view{atlas: a, from: a.surface.Vector(customer.Location.X, customer.Location.Y), demand: 1}
	if customer.Demand != nil {
		v.demand = *customer.Demand
	}
	return v
}

func (v *view) cost(distance float64) float64 { return float64(distance * v.rate * v.demand) }

func (v *view) entry(site int32, distance float64) entry {
	return entry{distance / v.appeal[site], v.cost(distance), site}
}
