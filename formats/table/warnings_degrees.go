package table

import (
	"math"
	"slices"
	"strings"
)

func (l *listMaker) warnOfDegrees() {
	sites, customers := l.sites.header, l.customers.header
	degrees, swapped := looksLikeDegrees(slices.Concat(l.siteAt.x, l.customerAt.x), slices.Concat(l.siteAt.y, l.customerAt.y))
	if degrees && sites.mapping(X) < 0 && sites.mapping(XY) < 0 {
		l.rd.warnf("%s: %q and %q look like degrees, but distances are taken in the plane, where a degree east counts as much as one north; %s gives great-circle distances",
			sites.name, sites.heading(X), sites.heading(Y), asDegrees(swapped, sites, customers))
	}
}

// asDegrees returns the flag that reads the plane coordinates of some tables as degrees.
func asDegrees(swapped bool, headers ...*header) string {
	x, y, pair := Longitude, Latitude, LonLat
	if swapped {
		x, y, pair = y, x, LatLon
	}
	var own, shared []string
	for _, h := range headers {
		choices := []string{h.choice(x, h.column(X)), h.choice(y, h.column(Y))}
		if h.pair != "" {
			choices = []string{h.choice(pair, h.column(X))}
		}
		for _, choice := range choices {
			own, shared = append(own, choice), append(shared, strings.TrimPrefix(choice, string(h.role)+"."))
		}
	}
	if half := len(shared) / 2; len(headers) == 2 && slices.Equal(shared[:half], shared[half:]) {
		own = shared[:half]
	} else if h := headers[0]; len(headers) == 1 && X.means(h.heading(X)) && Y.means(h.heading(Y)) && h.mapping(x) < 0 {
		own = shared
	}
	return columnsFlag(own...)
}

// looksLikeDegrees reports whether x and y could be longitudes and latitudes, or swapped
// the reverse, and lie unlike plane coordinates, which mostly begin near 0.
func looksLikeDegrees(x, y []float64) (degrees, swapped bool) {
	reach := func(v []float64) float64 { return max(slices.Max(v), -slices.Min(v)) }
	nearZero := func(v []float64) bool {
		margin := (slices.Max(v) - slices.Min(v)) / 2
		return slices.Min(v) <= margin && slices.Max(v) >= -margin
	}
	fine := func(places float64) func(float64) bool {
		return func(v float64) bool { v *= math.Pow(10, places); return math.Abs(v-math.Round(v)) > 1e-6 }
	}
	all := slices.Concat(x, y)
	inRange := reach(all) <= 180 && min(reach(x), reach(y)) <= 90
	worldwide := slices.Min(all) < 0 && reach(all) > 10 && slices.ContainsFunc(all, fine(2))
	return inRange && slices.ContainsFunc(all, fine(0)) && (!nearZero(x) || !nearZero(y) || worldwide), reach(y) > 90
}
