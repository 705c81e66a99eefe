package table

import (
	"slices"
)

// findCoordinates completes a pair of coordinates, and looks for one where costs or
// --max-distance need it.
func (h *header) findCoordinates() error {
	if h.has(Latitude) && h.has(X) {
		return h.errorf(h.row, "--columns maps both lat and x; choose one kind of coordinates")
	}
	needed := h.links == nil || h.options.MaxDistance != nil && h.links.distance == nil
	if !slices.ContainsFunc([]Field{Latitude, Longitude, X, Y}, func(f Field) bool { return h.has(f) || h.given[f] }) {
		h.findPair(needed)
	}
	for _, axes := range [][2]Field{{Latitude, Longitude}, {X, Y}} {
		found := h.has(axes[0]) || h.has(axes[1])
		if err := h.findAxes(axes, found, needed && !h.has(Latitude) && !h.has(X) && !h.has(Y)); err != nil {
			return err
		}
	}
	switch {
	case h.has(Latitude) && h.pair == "" && !h.given[Latitude] && !h.given[Longitude]:
		h.checkLatitudes()
	case h.links == nil && !h.has(Latitude) && !h.has(X):
		return h.askCoordinates()
	}
	return nil
}

// findAxes finds the other of two coordinates if one was found, or both if they are wanted.
func (h *header) findAxes(axes [2]Field, found, wanted bool) error {
	var candidates [2][]int
	for a, field := range axes {
		candidates[a] = h.free(func(k int) bool { return field.mayMean(h.headings[k]) && h.sample(k).numeric() })
	}
	if !found && (!wanted || len(candidates[0]) == 0 || len(candidates[1]) == 0) {
		return nil
	}
	for a, field := range axes {
		switch {
		case h.has(field):
		case len(candidates[a]) == 1:
			h.fields[field] = candidates[a]
		case len(candidates[a]) > 1:
			h.chooseAmong(field, candidates[a])
		default:
			other := h.column(axes[1-a])
			numeric := h.free(func(k int) bool { return h.sample(k).numeric() && !isID(h.headings[k]) })
			return h.chooseUnnamed(field, first(numeric, func(k int) bool { return k == other-1 || k == other+1 }))
		}
	}
	return nil
}

// checkLatitudes asks about latitudes that cannot be any.
func (h *header) checkLatitudes() {
	lat, lon := h.column(Latitude), h.column(Longitude)
	switch {
	case h.sample(lat).within(90) || !h.sample(lat).numeric():
	case h.sample(lat).within(360) && h.sample(lon).within(90):
		h.ask(h.row, columnsFlag(h.choice(Latitude, lon), h.choice(Longitude, lat)), "%q is not between -90 and 90; if the columns are swapped, give FLAGS", h.headings[lat])
		h.fields[Latitude], h.fields[Longitude] = []int{lon}, []int{lat}
	default:
		h.ask(h.row, columnsFlag(h.choice(X, lon), h.choice(Y, lat)), "%q is not between -90 and 90; if these are plane coordinates, give FLAGS", h.headings[lat])
		h.fields[X], h.fields[Y], h.fields[Latitude], h.fields[Longitude] = []int{lon}, []int{lat}, nil, nil
	}
}

// askCoordinates suggests two columns of numbers that stand together.
func (h *header) askCoordinates() error {
	const problem = "without a table of links, costs come from coordinates, but no headings mean lat and lon, or x and y"
	numeric := h.free(func(k int) bool {
		return h.sample(k).numeric() && !isID(h.headings[k]) && !Demand.isHinted(h.headings[k])
	})
	lefts := slices.DeleteFunc(slices.Clone(numeric), func(k int) bool { return !slices.Contains(numeric, k+1) })
	if len(lefts) == 0 {
		return h.errorf(h.row, "%s; the headings are %s", problem, quoted(h.headings))
	}
	k := first(lefts, func(k int) bool { return !h.sample(k).whole && !h.sample(k+1).whole })[0]
	axes, other := [2]Field{X, Y}, "lat and lon"
	if degrees, swapped := looksLikeDegrees(h.sample(k+1).numbers, h.sample(k).numbers); degrees && swapped {
		axes, other = [2]Field{Longitude, Latitude}, "x and y"
	} else if degrees {
		axes, other = [2]Field{Latitude, Longitude}, "x and y"
	}
	h.ask(h.row, columnsFlag(h.choice(axes[0], k), h.choice(axes[1], k+1)), "%s; of %s, name two, as with FLAGS, or as %s", problem, h.list(numeric), other)
	h.fields[axes[0]], h.fields[axes[1]] = []int{k}, []int{k + 1}
	return nil
}
