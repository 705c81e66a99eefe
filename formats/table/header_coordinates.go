package table

import (
	"math"
	"slices"
	"strings"
)

// findCoordinates completes a pair of coordinates, and looks for one where costs or distances need it.
func (h *header) findCoordinates() error {
	if h.has(latField) && h.has(xField) {
		return h.errorf(h.row, "--columns maps both lat and x; choose one kind of coordinates")
	}
	wanted := h.links == nil || h.options.needsDistances() && h.links.distance == nil
	if !slices.ContainsFunc(axisFields, func(f fieldID) bool { return h.has(f) || h.given[f] }) {
		h.findPair(wanted)
	}
	for _, axes := range [][]fieldID{{latField, lonField}, {xField, yField}} {
		hinted := func(f fieldID) bool { return h.numbersHeaded(f.hinted) != nil }
		if slices.ContainsFunc(axes, h.has) || wanted && !h.isLocated() && hinted(axes[0]) && hinted(axes[1]) {
			if err := h.findAxes(axes); err != nil {
				return err
			}
		}
	}
	switch {
	case h.has(latField) && !h.given[latField] && !h.given[lonField]:
		h.checkLatitudes()
	case h.links == nil && h.tastes == nil && !h.isLocated():
		return h.askCoordinates()
	}
	return nil
}

func (h *header) isLocated() bool { return slices.ContainsFunc(axisFields, h.has) }

func (h *header) findAxes(axes []fieldID) error {
	for a, field := range axes {
		if !h.has(field) {
			h.take(field, h.numbersHeaded(field.hinted))
		}
		if !h.has(field) {
			other, columns := h.column(axes[1-a]), h.numbersHeaded(func(text string) bool { return !isID(text) })
			return h.require(field, first(columns, func(k int) bool { return k == other-1 || k == other+1 }))
		}
	}
	return nil
}

// axesChoice returns the choice that gives two columns to two fields.
func (h *header) axesChoice(a, b fieldID, columnA, columnB int) choice {
	return whenColumns(say("%s is %s and %s is %s", h.list(columnA), a, h.list(columnB), b),
		h.sharedSetting(a, columnA), h.sharedSetting(b, columnB))
}

// sharedSetting also applies to the other table of places, if that has the heading: their coordinates are of one kind.
func (h *header) sharedSetting(field fieldID, column int) string {
	setting := h.setting(field, column)
	if strings.Contains(setting, "=#") || latField.means(h.headings[column]) || lonField.means(h.headings[column]) {
		return setting
	}
	return strings.TrimPrefix(setting, string(h.role)+".")
}

// viable drops plane coordinates from some kinds of pairs, if the other table of places has degrees.
func (h *header) viable(pairs []fieldID) []fieldID {
	other := h.sheetOf(map[Role]Role{Sites: Customers, Customers: Sites}[h.role])
	if len(pairs) == 1 || other == nil || other.name == h.name ||
		!slices.ContainsFunc(other.opening[:1], func(r row) bool { return anyLabel(r.cells, latField.means) }) {
		return pairs
	}
	return only(pairs, func(pair fieldID) bool { return pair != xyField })
}

// checkLatitudes asks about latitudes that cannot be any.
func (h *header) checkLatitudes() {
	lat, lon := h.column(latField), h.column(lonField)
	if h.sample(lat).within(90) || !h.isNumeric(lat) {
		return
	}
	choices := []choice{h.axesChoice(xField, yField, lon, lat)}
	if h.sample(lat).within(360) && h.sample(lon).within(90) {
		choices = slices.Insert(choices, 0, h.axesChoice(latField, lonField, lon, lat))
		choices = choices[:len(h.viable([]fieldID{lonLatField, xyField}))]
		h.fields[latField], h.fields[lonField] = []int{lon}, []int{lat}
	} else {
		h.fields[latField], h.fields[lonField] = nil, nil
		h.assume(xField, lon)
		h.assume(yField, lat)
	}
	h.ask(h.row, say("%s is not between -90 and 90", h.list(lat)), choices...)
}

// askCoordinates suggests two columns of numbers that stand together.
func (h *header) askCoordinates() error {
	const problem = "without a table of links, costs come from coordinates, but no headings mean lat and lon, or x and y"
	numeric := h.numbersHeaded(func(text string) bool { return !isID(text) && !demandField.hinted(text) })
	lefts := only(numeric, func(k int) bool { return slices.Contains(numeric, k+1) })
	if len(lefts) == 0 {
		return h.errorf(h.row, "%s; the headings are %s", problem, quoted(h.headings))
	}
	lefts = first(lefts, func(k int) bool { return !h.sample(k).whole && !h.sample(k+1).whole })
	var choices []choice
	for _, k := range lefts[:min(len(lefts), 3)] {
		for _, pair := range h.viable(orders(h.sample(k).numbers, h.sample(k+1).numbers)) {
			choices = append(choices, h.axesChoice(pair.parts()[0], pair.parts()[1], k, k+1))
		}
	}
	h.ask(h.row, problem, choices...)
	k := lefts[0]
	for at, field := range h.viable(orders(h.sample(k).numbers, h.sample(k+1).numbers))[0].parts() {
		h.assume(field, k+at)
	}
	return nil
}

// orders returns what two lists of coordinates could be, the likeliest first.
func orders(a, b []float64) (pairs []fieldID) {
	if reach(a) <= 90 && reach(b) <= 180 {
		pairs = append(pairs, latLonField)
	}
	if reach(b) <= 90 && reach(a) <= 180 {
		pairs = append(pairs, lonLatField)
	}
	if looksLikeDegrees(a, b) {
		return append(pairs, xyField)
	}
	return append([]fieldID{xyField}, pairs...)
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
			return math.Abs(math.Remainder(v*math.Pow10(places-1), 1)) > 1e-6
		})
	}
	margin := 3.0 // how far from 0 they lie, for their spread
	if hasPlaces(1) {
		margin = 0.5
	}
	aloof := func(v []float64) bool {
		low, high := slices.Min(v), slices.Max(v)
		return max(low, -high) > margin*(high-low) && (hasPlaces(1) || reach(v) > 20)
	}
	return aloof(x) || aloof(y) || slices.Min(all) < 0 && reach(all) > 10 && hasPlaces(3)
}

// parts returns the coordinates that a cell of this field holds, in order.
func (f fieldID) parts() []fieldID {
	return map[fieldID][]fieldID{
		latLonField: {latField, lonField}, lonLatField: {lonField, latField}, xyField: {xField, yField},
	}[f]
}

func (h *header) takePair(pair fieldID, column int) {
	h.pair, h.fields[pair] = pair, []int{column}
	for _, part := range pair.parts() {
		h.fields[part], h.given[part] = []int{column}, true
	}
}

func (h *header) holdsPairs(column int) bool {
	return !h.isNumeric(column) && h.sample(column).all(func(text string) bool {
		_, ok := splitPair(text)
		return ok
	})
}

// findPair looks for a column with both coordinates in each cell. Its heading or its
// values must tell their order.
func (h *header) findPair(wanted bool) {
	columns := h.free(func(k int) bool { return (wanted || latField.hinted(h.headings[k])) && h.holdsPairs(k) })
	if len(columns) == 0 {
		return
	}
	var choices []choice
	for _, k := range columns {
		for _, pair := range h.pairOrders(k) {
			choices = append(choices, whenColumns(say("%s holds %s", h.list(k), pair.words()), h.sharedSetting(pair, k)))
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
func (h *header) pairOrders(column int) []fieldID {
	var a, b []string
	for _, text := range h.sample(column).texts {
		halves, _ := splitPair(text)
		a, b = append(a, strings.Trim(halves[0], "NSEWnsew")), append(b, strings.Trim(halves[1], "NSEWnsew"))
	}
	heading, example := strings.Join(stems(h.headings[column]), ""), strings.ToUpper(h.sample(column).texts[0])
	lat, lon := strings.Index(heading, "lat"), max(strings.Index(heading, "lon"), strings.Index(heading, "lng"))
	possible := h.viable(orders(sampleOfTexts(a).numbers, sampleOfTexts(b).numbers))
	switch {
	case lat >= 0 && lon > lat, strings.HasSuffix(example, "E"), strings.HasSuffix(example, "W"):
		return []fieldID{latLonField}
	case lon >= 0 && lat > lon, strings.Contains(example, "POINT") && lonLatField.in(possible...) && strings.Contains(example, "."):
		return []fieldID{lonLatField}
	case heading == "xy":
		return []fieldID{xyField}
	case len(possible) == 2 && possible[0] != xyField && possible[1] == xyField:
		return possible[:1]
	}
	return possible
}

// askAboutDegrees asks whether x and y are degrees, where distances come from them and they look so,
// or where the other table has degrees.
func (rd *reader) askAboutDegrees(f *facts) error {
	var planes []*header
	var x, y []float64
	for k, at := range []locations{f.siteAt, f.customerAt} {
		if at.x != nil && !at.geographic {
			planes = append(planes, []*nameList{f.sites, f.customers}[k].header)
			x, y = append(x, at.x...), append(y, at.y...)
		}
	}
	x, y = slices.DeleteFunc(x, math.IsNaN), slices.DeleteFunc(y, math.IsNaN)
	if !f.mapped() || len(x) == 0 || len(y) == 0 {
		return nil
	}
	h, mixed := planes[0], len(planes) == 1
	stated := slices.ContainsFunc(planes, func(h *header) bool {
		return h.system() != "" || strings.Contains(key(h.heading(xField)), "east")
	})
	pairs := first(orders(x, y), func(pair fieldID) bool { return pair == lonLatField })
	matters := rd.links == nil || rd.options.needsDistances() && rd.links.distance == nil
	switch {
	case h.assumed(xField) || h.assumed(xyField):
		return nil
	case mixed && (len(pairs) == 1 || h.system() != "" || h.given[xField]):
		return h.errorf(0, "it has plane coordinates, but the other table has lat and lon; convert one of them")
	case mixed:
		pairs = only(pairs, func(pair fieldID) bool { return pair != xyField })
	case !matters || stated || rd.settled(xField, yField, xyField) || !looksLikeDegrees(x, y):
		return nil
	}
	var choices []choice
	for _, pair := range pairs {
		var settings []string
		for _, h := range planes {
			if h.pair != "" {
				settings = append(settings, h.sharedSetting(pair, h.column(xField)))
			} else {
				settings = append(settings, h.sharedSetting(pair.parts()[0], h.column(xField)),
					h.sharedSetting(pair.parts()[1], h.column(yField)))
			}
		}
		meaning := map[fieldID]string{lonLatField: "longitude and latitude", latLonField: "latitude and longitude",
			xyField: "plane coordinates"}[pair]
		choices = append(choices, whenColumns("they are "+meaning, distinct(settings)...))
	}
	h.ask(h.row, say("%q and %q may be degrees", h.heading(xField), h.heading(yField)), choices...)
	f.siteAt.geographic, f.customerAt.geographic = true, true // to read on
	return nil
}
