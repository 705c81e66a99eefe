package table

import (
	"slices"
	"strconv"
	"strings"

	"uflh/instance"
)

// readPlaces reads a table of sites or of customers.
func readPlaces(s *sheet) (*nameList, error) {
	h, err := readHeader(s)
	if err != nil {
		return nil, err
	}
	h.findStates()
	if err := h.checkPlaces(); err != nil {
		return nil, err
	}
	list := newNameList(s, s.role)
	attributes := h.attributeColumns(list, FixedCost, Attractiveness, Demand, UnservedCost, Latitude, Longitude, X, Y, Capacity)
	err = s.eachRow(len(h.headings), func(r row) error {
		if total, err := s.skipTotal(&r); total || err != nil {
			return err
		}
		count, columns := len(list.names), h.fields[s.role.subject()]
		if len(columns) == 0 {
			columns = []int{len(r.cells)}
			r.cells = append(slices.Clip(r.cells), cell{text: strconv.Itoa(count + 1)})
		}
		k, err := list.enterRow(r, columns, attributes)
		if err != nil {
			return err
		} else if int(k) < count {
			return s.errorf(r.number, "%s %.60q is already in row %d; if they are two places, add a column to the name, as in --columns %q",
				list.noun(), list.names[k], list.rows[k], h.longerName())
		}
		state, err := h.state(r)
		list.states = append(list.states, state)
		return err
	})
	if err == nil && len(list.names) == 0 {
		err = s.errorf(0, "there is nothing but a total below the header")
	}
	h.report(len(list.names))
	return list, err
}

func (h *header) checkPlaces() error {
	// Rows without names are numbered, unless a column might hold the names.
	if _, given := h.fields[h.role.subject()]; !given && (len(h.unused()) > 0 || h.hasBareColumn() || h.links != nil) {
		return h.require(h.role.subject())
	}
	for _, pair := range [][2]Field{{Latitude, Longitude}, {Longitude, Latitude}, {X, Y}, {Y, X}} {
		if err := h.require(pair[1]); err != nil && h.has(pair[0]) {
			return err
		}
	}
	if h.has(Latitude) && h.has(X) {
		return h.errorf(h.row, "--columns maps both lat and x; choose one kind of coordinates")
	}
	return nil
}

// hasBareColumn reports whether a column without a heading holds anything.
func (h *header) hasBareColumn() bool {
	for k, heading := range h.headings {
		if heading == "" && slices.ContainsFunc(h.head, func(r row) bool { return r.at(k).text != "" }) {
			return true
		}
	}
	return false
}

// longerName suggests a mapping that tells places of one name apart.
func (h *header) longerName() string {
	regions := []string{"st", "state", "province", "region", "county", "country", "zip", "postcode", "id", "no"}
	name := "name=" + h.heading(h.role.subject()) + "+"
	for _, region := range regions {
		if columns := h.called(region); len(columns) > 0 && !h.uses(columns[0]) {
			return name + h.headings[columns[0]]
		}
	}
	return name + "HEADING"
}

func stateCalled(word string) (state instance.State, ok bool) {
	switch key(word) {
	case "", "free", "optional", "candidate":
		return instance.Free, true
	case "open", "forcedopen", "forceopen", "mustopen":
		return instance.ForcedOpen, true
	case "closed", "close", "forcedclosed", "forceclosed":
		return instance.ForcedClosed, true
	}
	return instance.Free, false
}

// findStates takes a column called "state" for the status if it says open or
// closed, and not Ohio.
func (h *header) findStates() {
	columns := h.called("state")
	if _, given := h.fields[Status]; given || h.role != Sites || len(columns) != 1 || h.uses(columns[0]) {
		return
	}
	if slices.ContainsFunc(h.head, func(r row) bool {
		text := r.at(columns[0]).text
		_, ok := stateCalled(text)
		return ok && key(text) != ""
	}) {
		h.fields[Status] = columns
	}
}

// state reads whether a row's site is forced open or closed.
func (h *header) state(r row) (state instance.State, err error) {
	if h.has(Status) {
		text := r.at(h.fields[Status][0]).text
		var ok bool
		if state, ok = stateCalled(text); !ok {
			return 0, h.errorf(r.number, "the status %.60q in column %q is not open, closed, free or empty; --columns status=none leaves the column out",
				readable(text), h.heading(Status))
		}
	}
	for k, forced := range []Field{instance.ForcedOpen: ForcedOpen, instance.ForcedClosed: ForcedClosed} {
		if !h.has(forced) {
			continue
		}
		switch text := r.at(h.fields[forced][0]).text; strings.ToLower(text) {
		case "", "no", "n", "false", "0", "0.0", "-":
		case "yes", "y", "true", "1", "1.0", "x":
			if state != instance.Free && state != instance.State(k) {
				return 0, h.errorf(r.number, "the site is forced both open and closed")
			}
			state = instance.State(k)
		default:
			return 0, h.errorf(r.number, "%.60q in column %q is neither yes nor no", readable(text), h.heading(forced))
		}
	}
	return state, nil
}
