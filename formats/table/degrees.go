package table

import (
	"math"
	"slices"
	"strings"

	"uflh/formats/internal/vocab"
)

// This file decides whether coordinates are degrees, and in which order.

// orders returns what two lists of coordinates could be, the likeliest first.
func orders(a, b []float64) (pairs []vocab.Field) {
	if reach(a) <= 90 && reach(b) <= 180 {
		pairs = append(pairs, vocab.LatLon)
	}
	if reach(b) <= 90 && reach(a) <= 180 {
		pairs = append(pairs, vocab.LonLat)
	}
	if looksLikeDegrees(a, b) {
		return append(pairs, vocab.XY)
	}
	return append([]vocab.Field{vocab.XY}, pairs...)
}

func reach(values []float64) (most float64) {
	for _, value := range values {
		most = max(most, math.Abs(value))
	}
	return most
}

// looksLikeDegrees reports whether two lists could be longitudes and latitudes, in either
// order, and lie unlike plane coordinates, which mostly begin near 0.
func looksLikeDegrees(x, y []float64) bool {
	all := slices.Concat(x, y)
	if len(x) == 0 || len(y) == 0 || reach(all) > 180 || min(reach(x), reach(y)) > 90 {
		return false
	}
	hasPlaces := func(places int) bool {
		return slices.ContainsFunc(all, func(v float64) bool {
			return math.Abs(math.Remainder(v*math.Pow10(places-1), 1)) > 1e-5
		})
	}
	atSea := false // within 4 degrees of (0, 0) there is no land
	for k := range min(len(x), len(y)) {
		atSea = atSea || math.Hypot(x[k], y[k]) < 4
	}
	// Random numbers have more places than a geocoder gives.
	geocoded := (hasPlaces(4) || hasPlaces(2) && !atSea) && !hasPlaces(9) && reach(all) > 2
	margin := 3.0 // how far from 0 they lie, for their spread
	if geocoded {
		margin = 0.2
	} else if hasPlaces(1) {
		margin = 0.5
	}
	aloof := func(v []float64) bool {
		low, high := slices.Min(v), slices.Max(v)
		return max(low, -high) > margin*(high-low) && (hasPlaces(1) || reach(v) > 20)
	}
	return aloof(x) || aloof(y) || slices.Min(all) < 0 && (geocoded || reach(all) > 10 && hasPlaces(3))
}

// askAboutDegrees asks whether x and y are degrees, where distances come from them and they look so,
// or where the other table has degrees.
func (f *facts) askAboutDegrees() {
	planes := each(f.holders(vocab.X, Sites, Customers), func(list *nameList) *header { return list.header })
	var x, y []float64
	for _, h := range planes {
		x, y = append(x, f.places[h.role].known(vocab.X)...), append(y, f.places[h.role].known(vocab.Y)...)
	}
	if !f.mapped() || len(x) == 0 || len(y) == 0 {
		return
	}
	h, mixed := planes[0], len(planes) == 1
	stated := slices.ContainsFunc(planes, func(h *header) bool {
		return h.system != "" || strings.Contains(vocab.Key(h.heading(vocab.X)), "east")
	})
	pairs := first(orders(x, y), func(pair vocab.Field) bool { return pair == vocab.LonLat })
	switch {
	case h.assumed(vocab.X) || h.assumed(vocab.XY):
		return
	case mixed && (len(pairs) == 1 || h.system != "" || h.given[vocab.X] || h.has(vocab.XY)):
		h.refuse(0, "it has plane coordinates, but the other table has lat and lon; convert one of them")
	case mixed:
		pairs = only(pairs, func(pair vocab.Field) bool { return pair != vocab.XY })
	case !f.needsCoordinates() || stated || f.settled(vocab.X, vocab.Y, vocab.XY) || !looksLikeDegrees(x, y):
		return
	}
	axes := strings.Join(each(distinct(h.axes()), column.String), " and ")
	h.ask(h.row, say("%s may be degrees", axes), each(pairs, func(pair vocab.Field) choice {
		var settings []string
		for _, h := range planes {
			settings = append(settings, each(asAxes(pair, h.axes()[0], h.axes()[1]), h.setting)...)
		}
		return whenColumns("each place "+pair.Meaning(), distinct(settings)...)
	})...)
	f.siteAt.geographic, f.customerAt.geographic = true, true // to read on
}

// axes returns the columns of x and of y, which may be one.
func (h *header) axes() columns {
	return slices.Concat(h.fields[vocab.X], h.fields[vocab.Y], h.fields[vocab.XY], h.fields[vocab.XY])
}
