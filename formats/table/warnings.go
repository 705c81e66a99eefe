package table

import (
	"slices"
	"strings"

	"uflh/instance"
)

// warnOfColumns warns of readings that are probably not what was meant. A guess from an
// unknown heading or from values never changes a plan by itself.
func (l *listMaker) warnOfColumns() {
	for _, h := range l.rd.headers {
		if h.role != Sites && l.demand == nil {
			h.warnOfAmounts(Demand, "every customer counts as 1")
		}
		if h.role == Sites && l.fixedCost == nil {
			h.warnOfAmounts(FixedCost, "sites cost nothing to open")
		}
		if h.role == Sites {
			h.warnOfRules()
		}
		if h.role == Links && h.has(Cost) && !h.given[Cost] {
			h.warnOfProfit()
		}
	}
	byCoordinates := l.links == nil || l.rd.options.MaxDistance != nil && l.distances.table == nil
	if byCoordinates && !l.siteAt.geographic {
		l.warnOfDegrees()
	}
	if d := l.distances; d != nil && d.table != nil && slices.ContainsFunc(d.table.distance.values, func(x float64) bool { return x < 0 }) {
		l.rd.warnf("some distances %s are negative; if that marks a pair without a route, leave those cells empty", d.source)
	}
}

// amounts returns the free columns that could hold demands or fixed costs, those with a telling heading first.
func (h *header) amounts(field Field) []int {
	hinted := func(k int) bool { return field.isHinted(h.headings[k]) }
	return first(h.free(func(k int) bool {
		heading := h.headings[k]
		known := slices.ContainsFunc(fieldsOf(""), func(f Field) bool { return Sites.meaning(f, heading) != unrelated })
		if !hinted(k) && (h.role == Links || heading == "" || known || isID(heading) || otherWords.hasAny(stems(heading))) {
			return false
		}
		values := h.sample(k)
		return values.amounts() && values.missing == 0 && (hinted(k) || len(values.seen) > 1 && (len(h.rows) < 4 || !values.counts())) &&
			(h.role != Links || determines(h.rows, h.column(Customer), k))
	}), hinted)
}

func (h *header) warnOfAmounts(field Field, effect string) {
	candidates := h.amounts(field)
	if len(candidates) == 0 || h.given[field] || field == FixedCost && !field.isHinted(h.headings[candidates[0]]) {
		return
	}
	h.warnf("%s: %s, but %s could be the %s; %s uses it, and %s says that there is none", h.name, effect, h.list(candidates), field.words(),
		columnsFlag(h.choice(field, candidates[0])), columnsFlag(h.choice(field)))
}

func (h *header) warnOfProfit() {
	columns := h.free(func(k int) bool { return h.role.meaning(Profit, h.headings[k]) != unrelated && h.sample(k).numeric() })
	if len(columns) > 0 && !h.given[Profit] {
		h.warnf("%s: %q is kept low, and the profit %q is not used; %s makes the most of that instead",
			h.name, h.heading(Cost), h.headings[columns[0]], columnsFlag(h.choice(Profit, columns[0])))
	}
}

// warnOfRules warns of free columns that seem to say which sites must, or must not, be open.
func (h *header) warnOfRules() {
	for _, k := range h.free(func(k int) bool { return len(h.sample(k).texts) > 0 }) {
		heading, values := h.headings[k], h.sample(k)
		isState := func(text string) bool { _, ok := stateCalled(text, true); return ok }
		isFree := func(text string) bool { state, _ := stateCalled(text, true); return state == instance.Free }
		isAnswer := func(text string) bool { _, ok := answer(text); return ok }
		isNo := func(text string) bool { yes, _ := answer(text); return !yes }
		var field Field
		switch {
		case values.all(isState) && !values.all(isFree):
			field = Status
		case !values.all(isAnswer) || h.has(Status) && !ForcedOpen.isHinted(heading) && !ForcedClosed.isHinted(heading):
		case Status.isHinted(heading):
			h.warnOfUnavailable(k)
		case values.all(isNo):
		case ForcedClosed.isHinted(heading):
			field = ForcedClosed
		case ForcedOpen.isHinted(heading), !values.numeric() && !values.all(func(text string) bool { return !isNo(text) && values.missing == 0 }) && !strings.HasPrefix(key(heading), "has"):
			field = ForcedOpen
		}
		if field != "" && !h.given[field] && !h.has(field) {
			h.warnf("%s: column %s is not used, but looks like a rule for the sites; %s applies it, and %s says that there is none",
				h.name, h.list([]int{k}), columnsFlag(h.choice(field, k)), columnsFlag(h.choice(field)))
		}
	}
}

// warnOfUnavailable warns of a column that says no for some sites.
func (h *header) warnOfUnavailable(column int) {
	var names []string
	for at, r := range h.rows {
		if yes, _ := answer(r.at(column).text); !yes && at < len(h.sites.names) {
			names = append(names, h.sites.names[at])
		}
	}
	if len(names) > 0 && !h.given[ForcedClosed] {
		h.warnf("%s: column %s is not used, but looks like a rule for the sites; --force-closed %s applies it, and %s says that there is none",
			h.name, h.list([]int{column}), shellWord(strings.Join(names, ",")), columnsFlag(h.choice(ForcedClosed)))
	}
}
