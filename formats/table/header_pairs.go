package table

import "strings"

// parts returns the coordinates that a cell of this field holds, in order.
func (f Field) parts() []Field {
	return map[Field][]Field{LatLon: {Latitude, Longitude}, LonLat: {Longitude, Latitude}, XY: {X, Y}}[f]
}

func (h *header) takePair(pair Field, column int) {
	h.pair, h.fields[pair] = pair, []int{column}
	for _, part := range pair.parts() {
		h.fields[part], h.given[part] = []int{column}, true
	}
}

func (h *header) holdsPairs(column int) bool {
	values := h.sample(column)
	return !values.numeric() && values.all(func(text string) bool { _, ok := splitPair(text); return ok })
}

// findPair looks for a column with both coordinates in each cell. Its heading or its
// values must tell their order.
func (h *header) findPair(needed bool) {
	columns := h.free(func(k int) bool {
		return (needed || Latitude.vocabulary().telltales.hasAny(words(h.headings[k]))) && h.holdsPairs(k)
	})
	if len(columns) == 0 {
		return
	}
	k := columns[0]
	halves := make([]row, len(h.sample(k).texts))
	for at, text := range h.sample(k).texts {
		parts, _ := splitPair(text)
		halves[at].cells = []cell{{text: strings.TrimRight(parts[0], "NSEW")}, {text: strings.TrimRight(parts[1], "NSEW")}}
	}
	a, b, example := sampleOf(halves, 0), sampleOf(halves, 1), strings.ToUpper(h.sample(k).texts[0])
	heading := strings.Join(stems(h.headings[k]), "")
	lat, lon := strings.Index(heading, "lat"), max(strings.Index(heading, "lon"), strings.Index(heading, "lng"))
	pair, sure := LatLon, true
	switch {
	case lat >= 0 && lon >= 0 && lat < lon:
	case lat >= 0 && lon >= 0:
		pair = LonLat
	case heading == "xy", !a.within(180) || !b.within(180), !a.within(90) && !b.within(90):
		pair = XY
	case a.whole && b.whole:
		pair, sure = XY, false
	case strings.Contains(example, "POINT"), !a.within(90):
		pair = LonLat
	case b.within(90) && !strings.HasSuffix(example, "E") && !strings.HasSuffix(example, "W"):
		sure = false
	}
	if !sure || len(columns) > 1 {
		h.ask(h.row, columnsFlag(h.choice(pair, k)), "%s holds two coordinates in each cell; say which, with FLAGS, or with another of lat_lon, lon_lat and x_y", h.list(columns))
	}
	h.takePair(pair, k)
}
