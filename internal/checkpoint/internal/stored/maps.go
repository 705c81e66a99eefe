package stored

import (
	"cmp"
	"errors"
	"math"

	"uflh/instance"
	"uflh/internal/geo"
)

// CheckMap is for states of the first release, which have no fingerprint. That release did not take
// coordinates in the plane as written, so at a tie, a limit or a half it could give a customer another
// list than today. The digest of a large map holds no lists, and would not show that.
func CheckMap(in *instance.Instance) error {
	g, ties := in.Geometry()
	if g == nil || g.Radius != 0 {
		return nil
	}
	for j := range in.Customers() {
		if _, _, _, located := in.Outline(j); located && !listIsUnchanged(in, j, g, ties) {
			return errors.New("an earlier release made it, which measured some distances of this map otherwise")
		}
	}
	return nil
}

// listIsUnchanged reports whether customer j's list is the one that plain float64 arithmetic gives.
func listIsUnchanged(in *instance.Instance, j int, g *instance.Geometry, ties instance.Ties) bool {
	var plane geo.Surface
	at, considered := in.Customer(j).Location, 0
	distances := make([]float64, in.Sites())
	for i := range distances {
		site := in.Site(i).Location
		squared := plane.Vector(at.X, at.Y).Squared(plane.Vector(site.X, site.Y))
		distances[i] = geo.Round(g.Rounding, plane.Distance(squared))
		if distances[i] <= *g.MaxDistance {
			considered++
		}
	}
	lastPreference, lastKey, lastSite := math.Inf(-1), 0.0, int32(0)
	for site, cost := range in.Choices(j) {
		distance := distances[site]
		preference, key := distance/g.Attractiveness[site], cost
		if ties == instance.Pessimistic {
			key = -cost
		}
		order := cmp.Or(cmp.Compare(lastPreference, preference), cmp.Compare(lastKey, key), cmp.Compare(lastSite, site))
		if order > 0 || distance > *g.MaxDistance || cost != float64(distance**g.Rate*in.Demand(j)) {
			return false
		}
		lastPreference, lastKey, lastSite = preference, key, site
	}
	return considered == in.ListLength(j)
}
