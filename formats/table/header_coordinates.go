package table

import (
	"slices"
	"strings"

	"uflh/formats/internal/grid"
	"uflh/formats/internal/vocab"
)

// findCoordinates completes a pair of coordinates, and looks for one where costs or distances need it.
func (h *header) findCoordinates() {
	mapped := only(slices.Concat(vocab.PairFields, vocab.AxisFields), h.has)
	if h.has(vocab.Lat) && h.has(vocab.X) || len(mapped) > 1 && mapped[0].In(vocab.PairFields...) {
		h.refuse(h.row, "--columns maps %s; choose one kind of coordinates", join(mapped))
	}
	wanted := h.needsCoordinates()
	if len(mapped) == 0 && !slices.ContainsFunc(vocab.AxisFields, func(f vocab.Field) bool { return h.given[f] }) {
		h.findPair(wanted)
	}
	for _, axes := range [][]vocab.Field{vocab.LatLon.Parts(), vocab.XY.Parts()} {
		hinted := func(f vocab.Field) bool { return len(h.numbersHeaded(f.Hinted)) > 0 }
		if slices.ContainsFunc(axes, h.has) || wanted && !h.isLocated() && hinted(axes[0]) && hinted(axes[1]) {
			h.findAxis(axes[0], axes[1])
			h.findAxis(axes[1], axes[0])
		}
	}
	switch {
	case h.has(vocab.Lat) && !h.given[vocab.Lat] && !h.given[vocab.Lon]:
		if lat := h.column(vocab.Lat); lat.Numeric() && !lat.Within(90) {
			h.askAmong(say("%s is not between -90 and 90", lat), h.axesReadings(h.column(vocab.Lon), lat)...)
		}
	case h.links == nil && h.preferences == nil && !h.isLocated():
		h.askCoordinates()
	}
}

// needsCoordinates reports whether costs or distances must come from coordinates.
func (rd *reader) needsCoordinates() bool {
	return rd.links == nil || rd.options.needsDistances() &&
		!slices.ContainsFunc(rd.pairTables(), func(p *pairs) bool { return p.distance != nil })
}

func (h *header) isLocated() bool {
	return slices.ContainsFunc(vocab.AxisFields, h.has) || slices.ContainsFunc(vocab.PairFields, h.has)
}

// findAxis finds a coordinate by a word in its heading, or else asks about the columns beside the other.
func (h *header) findAxis(field, other vocab.Field) {
	if !h.has(field) {
		h.take(field, h.numbersHeaded(field.Hinted))
	}
	if !h.has(field) {
		known := h.column(other).number
		h.askWhich(field, first(h.numbersHeaded(not(vocab.IsID)), func(c column) bool {
			return c.number == known-1 || c.number == known+1
		}))
	}
}

// asAxes is the reading of two columns as a kind of pair. They are one where its cells hold both coordinates.
func asAxes(pair vocab.Field, a, b column) reading {
	if a.number == b.number {
		return as(pair, a)
	}
	return as(pair.Parts()[0], a).and(pair.Parts()[1], b)
}

// axesReadings returns the ways to read two columns as coordinates, the likeliest first.
func (h *header) axesReadings(a, b column) []reading {
	return each(h.viable(a.Numbers, b.Numbers), func(pair vocab.Field) reading { return asAxes(pair, a, b) })
}

// viable is [orders] without plane coordinates, if the other table of places has degrees.
func (h *header) viable(a, b []float64) []vocab.Field {
	hasDegrees := slices.ContainsFunc(h.sheets, func(other *sheet) bool {
		return other.name != h.name && anyLabel(other.opening[0].Cells, vocab.Lat.Means)
	})
	return narrow(orders(a, b), func(pair vocab.Field) bool { return hasDegrees && pair != vocab.XY })
}

// askCoordinates suggests two columns of numbers that stand together.
func (h *header) askCoordinates() {
	const problem = "without a table of links, costs come from coordinates, but no headings mean lat and " +
		"lon, or x and y"
	numeric := h.numbersHeaded(func(text string) bool { return !vocab.IsID(text) && !vocab.Demand.Hinted(text) })
	lefts := only(numeric, func(c column) bool { return numeric.contain(column{number: c.number + 1}) })
	if len(lefts) == 0 {
		h.refuse(h.row, "%s; the headings are %s", problem, h.all)
	}
	var readings []reading
	for _, c := range upTo(first(lefts, func(c column) bool { return !c.Whole && !h.all[c.number+1].Whole }), 3) {
		readings = append(readings, h.axesReadings(c, h.all[c.number+1])...)
	}
	h.askAmong(problem, readings...)
}

func (c column) holdsPairs() bool {
	return !c.Numeric() && c.All(func(text string) bool { return grid.SplitPair(text) != nil })
}

// findPair looks for a column with both coordinates in each cell. Its heading or its
// values must tell their order.
func (h *header) findPair(wanted bool) {
	found := h.free(func(c column) bool { return (wanted || vocab.Lat.Hinted(c.heading)) && c.holdsPairs() })
	var readings []reading
	for _, c := range found {
		for _, pair := range h.pairOrders(c) {
			readings = append(readings, as(pair, c))
		}
	}
	if len(readings) == 1 {
		h.fields[readings[0][0].field] = found
	} else if len(readings) > 1 {
		h.askAmong(say("%s holds two coordinates in each cell", found), readings...)
	}
}

// pairOrders returns what a column of pairs could hold.
func (h *header) pairOrders(c column) []vocab.Field {
	half := func(k int) []float64 {
		return grid.SampleOfTexts(each(c.Texts, func(text string) string {
			return strings.Trim(grid.SplitPair(text)[k], "NSEWnsew")
		})).Numbers
	}
	heading, example := strings.Join(vocab.Stems(c.heading), ""), strings.ToUpper(c.Texts[0])
	lat, lon := strings.Index(heading, "lat"), max(strings.Index(heading, "lon"), strings.Index(heading, "lng"))
	possible := h.viable(half(0), half(1))
	switch {
	case lat >= 0 && lon > lat, strings.HasSuffix(example, "E"), strings.HasSuffix(example, "W"):
		return []vocab.Field{vocab.LatLon}
	case lon >= 0 && lat > lon,
		strings.Contains(example, "POINT") && strings.Contains(example, ".") && vocab.LonLat.In(possible...):
		return []vocab.Field{vocab.LonLat}
	case heading == "xy":
		return []vocab.Field{vocab.XY}
	case len(possible) == 2 && possible[1] == vocab.XY:
		return possible[:1]
	}
	return possible
}
