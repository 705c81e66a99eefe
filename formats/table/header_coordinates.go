package table

import (
	"slices"
	"strings"

	"uflh/formats/internal/grid"
	"uflh/formats/internal/vocab"
)

// findCoordinates completes a pair of coordinates, and looks for one where costs or distances need it.
func (h *header) findCoordinates() {
	if h.has(vocab.Lat) && h.has(vocab.X) {
		h.refuse(h.row, "--columns maps both lat and x; choose one kind of coordinates")
	}
	wanted := h.links == nil || h.options.needsDistances() && h.links.distance == nil
	if !slices.ContainsFunc(vocab.AxisFields, func(f vocab.Field) bool { return h.has(f) || h.given[f] }) {
		h.findPair(wanted)
	}
	for _, axes := range [][]vocab.Field{{vocab.Lat, vocab.Lon}, {vocab.X, vocab.Y}} {
		hinted := func(f vocab.Field) bool { return h.numbersHeaded(f.Hinted) != nil }
		if slices.ContainsFunc(axes, h.has) || wanted && !h.isLocated() && hinted(axes[0]) && hinted(axes[1]) {
			h.findAxes(axes)
		}
	}
	switch {
	case h.has(vocab.Lat) && !h.given[vocab.Lat] && !h.given[vocab.Lon]:
		h.checkLatitudes()
	case h.links == nil && h.preferences == nil && !h.isLocated():
		h.askCoordinates()
	}
}

func (h *header) isLocated() bool { return slices.ContainsFunc(vocab.AxisFields, h.has) }

func (h *header) findAxes(axes []vocab.Field) {
	for a, field := range axes {
		if !h.has(field) {
			h.take(field, h.numbersHeaded(field.Hinted))
		}
		if !h.has(field) {
			other, columns := h.column(axes[1-a]), h.numbersHeaded(func(text string) bool { return !vocab.IsID(text) })
			h.require(field, first(columns, func(k int) bool { return k == other-1 || k == other+1 }))
			return
		}
	}
}

// axesChoice returns the choice that gives two columns to two fields.
func (h *header) axesChoice(a, b vocab.Field, columnA, columnB int) choice {
	return whenColumns(say("%s is %s and %s is %s", h.list(columnA), a, h.list(columnB), b),
		h.sharedSetting(a, columnA), h.sharedSetting(b, columnB))
}

// sharedSetting also applies to the other table of places, if that has the heading: their coordinates are of one kind.
func (h *header) sharedSetting(field vocab.Field, column int) string {
	setting := h.setting(field, column)
	if strings.Contains(setting, "=#") || vocab.Lat.Means(h.headings[column]) || vocab.Lon.Means(h.headings[column]) {
		return setting
	}
	return strings.TrimPrefix(setting, string(h.role)+".")
}

// viable drops plane coordinates from some kinds of pairs, if the other table of places has degrees.
func (h *header) viable(pairs []vocab.Field) []vocab.Field {
	other := h.sheetOf(map[Role]Role{Sites: Customers, Customers: Sites}[h.role])
	if len(pairs) == 1 || other == nil || other.name == h.name ||
		!slices.ContainsFunc(other.opening[:1], func(r grid.Row) bool { return anyLabel(r.Cells, vocab.Lat.Means) }) {
		return pairs
	}
	return only(pairs, func(pair vocab.Field) bool { return pair != vocab.XY })
}

// checkLatitudes asks about latitudes that cannot be any.
func (h *header) checkLatitudes() {
	lat, lon := h.column(vocab.Lat), h.column(vocab.Lon)
	if h.sample(lat).Within(90) || !h.isNumeric(lat) {
		return
	}
	choices := []choice{h.axesChoice(vocab.X, vocab.Y, lon, lat)}
	if h.sample(lat).Within(360) && h.sample(lon).Within(90) {
		choices = slices.Insert(choices, 0, h.axesChoice(vocab.Lat, vocab.Lon, lon, lat))
		choices = choices[:len(h.viable([]vocab.Field{vocab.LonLat, vocab.XY}))]
		h.fields[vocab.Lat], h.fields[vocab.Lon] = []int{lon}, []int{lat}
	} else {
		h.fields[vocab.Lat], h.fields[vocab.Lon] = nil, nil
		h.assume(vocab.X, lon)
		h.assume(vocab.Y, lat)
	}
	h.ask(h.row, say("%s is not between -90 and 90", h.list(lat)), choices...)
}

// askCoordinates suggests two columns of numbers that stand together.
func (h *header) askCoordinates() {
	const problem = "without a table of links, costs come from coordinates, but no headings mean lat and " +
		"lon, or x and y"
	numeric := h.numbersHeaded(func(text string) bool { return !vocab.IsID(text) && !vocab.Demand.Hinted(text) })
	lefts := only(numeric, func(k int) bool { return slices.Contains(numeric, k+1) })
	if len(lefts) == 0 {
		h.refuse(h.row, "%s; the headings are %s", problem, quoted(h.headings))
	}
	lefts = first(lefts, func(k int) bool { return !h.sample(k).Whole && !h.sample(k+1).Whole })
	var choices []choice
	for _, k := range lefts[:min(len(lefts), 3)] {
		for _, pair := range h.viable(orders(h.sample(k).Numbers, h.sample(k+1).Numbers)) {
			choices = append(choices, h.axesChoice(pair.Parts()[0], pair.Parts()[1], k, k+1))
		}
	}
	h.ask(h.row, problem, choices...)
	k := lefts[0]
	for at, field := range h.viable(orders(h.sample(k).Numbers, h.sample(k+1).Numbers))[0].Parts() {
		h.assume(field, k+at)
	}
}

func (h *header) takePair(pair vocab.Field, column int) {
	h.pair, h.fields[pair] = pair, []int{column}
	for _, part := range pair.Parts() {
		h.fields[part], h.given[part] = []int{column}, true
	}
}

func (h *header) holdsPairs(column int) bool {
	return !h.isNumeric(column) && h.sample(column).All(func(text string) bool {
		_, ok := grid.SplitPair(text)
		return ok
	})
}

// findPair looks for a column with both coordinates in each cell. Its heading or its
// values must tell their order.
func (h *header) findPair(wanted bool) {
	columns := h.free(func(k int) bool { return (wanted || vocab.Lat.Hinted(h.headings[k])) && h.holdsPairs(k) })
	if len(columns) == 0 {
		return
	}
	var choices []choice
	for _, k := range columns {
		for _, pair := range h.pairOrders(k) {
			choices = append(choices, whenColumns(say("%s holds %s", h.list(k), pair.Words()),
				h.sharedSetting(pair, k)))
		}
	}
	pair := h.pairOrders(columns[0])[0]
	if len(choices) > 1 {
		h.ask(h.row, say("%s holds two coordinates in each cell", h.list(columns...)), choices...)
		h.assume(pair, columns[0])
	}
	h.takePair(pair, columns[0])
}

// pairOrders returns what a column of pairs could hold.
func (h *header) pairOrders(column int) []vocab.Field {
	var a, b []string
	for _, text := range h.sample(column).Texts {
		halves, _ := grid.SplitPair(text)
		a, b = append(a, strings.Trim(halves[0], "NSEWnsew")), append(b, strings.Trim(halves[1], "NSEWnsew"))
	}
	heading, example := strings.Join(vocab.Stems(h.headings[column]), ""), strings.ToUpper(h.sample(column).Texts[0])
	lat, lon := strings.Index(heading, "lat"), max(strings.Index(heading, "lon"), strings.Index(heading, "lng"))
	possible := h.viable(orders(grid.SampleOfTexts(a).Numbers, grid.SampleOfTexts(b).Numbers))
	switch {
	case lat >= 0 && lon > lat, strings.HasSuffix(example, "E"), strings.HasSuffix(example, "W"):
		return []vocab.Field{vocab.LatLon}
	case lon >= 0 && lat > lon, strings.Contains(example, "POINT") && vocab.LonLat.In(possible...) &&
		strings.Contains(example, "."):
		return []vocab.Field{vocab.LonLat}
	case heading == "xy":
		return []vocab.Field{vocab.XY}
	case len(possible) == 2 && possible[0] != vocab.XY && possible[1] == vocab.XY:
		return possible[:1]
	}
	return possible
}
