package table

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"uflh/internal/valid"
)

// This file accounts for the columns that no field has claimed. Each is plainly something
// else, or was set aside by the user, or gets a question.

func (rd *reader) accountForColumns() {
	for _, h := range rd.headers {
		if columns := h.demandCandidates(); columns != nil {
			h.askWhich(demandField, columns)
			h.fields[ignoreField] = append(h.fields[ignoreField], columns...)
		}
	}
	for _, h := range rd.headers {
		for _, k := range h.leftOver() {
			if field := h.suspect(k); field != "" {
				h.askWhat(k, field)
			}
		}
		h.askAboutUnits()
	}
}

// leftOver returns the filled columns that no field holds, here or where the same table has another role.
func (h *header) leftOver() []int {
	return h.free(func(k int) bool {
		return len(h.sample(k).texts) > 0 && !slices.ContainsFunc(h.headers, func(other *header) bool {
			same := other.name == h.name && slices.Equal(other.headings, h.headings)
			return same && slices.ContainsFunc(other.fieldsAt(k), func(f fieldID) bool {
				return other == h || f != ignoreField && (f != demandField || !other.assumed(f))
			})
		})
	})
}

// assumed reports whether a question about the field is open.
func (h *header) assumed(field fieldID) bool {
	return slices.ContainsFunc(h.mappings(field), func(c *columnOption) bool { return c.heading == "" })
}

// ownerOf tells whom a column is about. Among links, it is the end whose rows all agree in it, if any.
func (h *header) ownerOf(column int) Role {
	if h.role != Links {
		return h.role
	}
	for _, role := range []Role{Customers, Sites} {
		amounts := map[Role][]fieldID{Customers: customerAmounts, Sites: {fixedCostField, capacityField}}[role]
		names := h.column(role.subject())
		hinted := slices.ContainsFunc(amounts, func(f fieldID) bool { return f.hinted(h.headings[column]) })
		if (hinted || h.sample(names).repeats()) && determines(h.rows, names, column) {
			return role
		}
	}
	return Links
}

// lacks reports whether no table has a field, and no option speaks of it.
func (rd *reader) lacks(field fieldID) bool {
	options := rd.options
	switch {
	case rd.settled(field), options.Later.Cover && field.in(fixedCostField, unitCostField, unitProfitField),
		field == fixedCostField && options.FixedCost != nil, field == capacityField && options.Later.Capacities,
		field.in(unservedCostField, unservedRateField) && (options.Later.Unserved || options.UnservedRate != nil):
		return false
	}
	return rd.valuesOf(field) == nil && !slices.ContainsFunc(rd.headers, func(h *header) bool { return h.has(field) })
}

// valuesOf returns the values that some table has for a field, or nil.
func (rd *reader) valuesOf(field fieldID) []float64 {
	for _, list := range rd.nameLists(Sites, Customers, "") {
		if columns := list.attributes[field]; columns != nil && len(columns[0].values) > 0 {
			return columns[0].values
		}
	}
	return nil
}

// isSomethingElse reports whether a column of numbers is plainly no amount: an ID, a postcode, a year, a share.
func (h *header) isSomethingElse(column int) bool {
	heading, values := h.headings[column], h.sample(column)
	hinted := isMoney(heading) || slices.ContainsFunc(customerAmounts, func(f fieldID) bool { return f.hinted(heading) }) ||
		slices.ContainsFunc(siteAmounts, func(f fieldID) bool { return f.hinted(heading) })
	years := values.whole && values.between(1900, 2100) &&
		slices.ContainsFunc(values.numbers, func(x float64) bool { return int(x)%50 != 0 })
	total := sum(values.numbers)
	parts := h.role == Customers && (math.Abs(total-1) < 0.02 || math.Abs(total-100) < 2) // of the whole demand
	switch {
	case values.hasCodes(), isID(heading) && !isMoney(heading), isRatio(heading) && !parts:
		return true
	case hinted:
		return false
	}
	return years || otherWords.hasAny(stems(heading)) || isDistance(heading) || fieldCalled(heading).in(axisFields...) ||
		values.counts() && values.numbers[0] <= 1 && (len(h.rows) > 3 || heading == "") || values.counts() && len(h.rows) > 6
}

func isRatio(heading string) bool {
	return aboutWords.hasAny(words(heading)) || strings.Contains(heading, "%")
}

func isMeasure(heading string) bool { return measureWords.hasAny(stems(heading)) }

func (h *header) holdsAmounts(column int) bool {
	return h.sample(column).mostly(isNumber) && !h.isSomethingElse(column)
}

// demandCandidates returns the columns that could hold a demand that no table has, the likeliest first.
func (h *header) demandCandidates() []int {
	if h.role == Sites || !h.lacks(demandField) {
		return nil
	}
	columns := only(h.leftOver(), func(k int) bool {
		heading, values := h.headings[k], h.sample(k)
		other := unservedCostField.hinted(heading) || h.role == Links && len(values.seen) == 1 ||
			slices.ContainsFunc(siteAmounts, func(f fieldID) bool { return Sites.meaning(f, heading) != unrelated })
		return h.holdsAmounts(k) && values.between(0, valid.MaxCost) && !values.between(1, 1) &&
			h.ownerOf(k) == Customers && (demandField.hinted(heading) || !other)
	})
	if len(columns) == 0 {
		return nil
	}
	return first(columns, h.headed(demandField.hinted))
}

// findDemand takes the only column that could be the demand, if its heading suggests so too.
func (h *header) findDemand() {
	columns := h.demandCandidates()
	if len(columns) == 1 && demandField.hinted(h.headings[columns[0]]) && !isMoney(h.headings[columns[0]]) {
		h.fields[demandField] = columns
	}
}

// suspect returns the field that a column most likely holds, or "" if no plan depends on the column.
func (h *header) suspect(column int) fieldID {
	switch owner := h.ownerOf(column); {
	case owner == Sites && h.couldBeState(column):
		return h.suspectState(column)
	case !h.holdsAmounts(column), h.isTurnedDown(column):
		return ""
	case owner == Sites:
		return h.suspectOfSite(column)
	case owner == Customers:
		return h.suspectOfCustomer(column)
	}
	return h.suspectOfLink(column)
}

func (h *header) ifLacking(field fieldID) fieldID {
	if h.lacks(field) {
		return field
	}
	return ""
}

func (h *header) suspectOfSite(column int) fieldID {
	heading, values := h.headings[column], h.sample(column)
	money := isMoney(heading) || values.all(isMoney)
	mayAdd := !h.settled(fixedCostField) && h.options.FixedCost == nil && !h.options.Later.Cover
	switch {
	case profitField.hinted(heading), h.isScored() && h.links == nil && h.lacks(unitProfitField) && !h.isLocated():
		return h.ifLacking(unitProfitField)
	case unitCostField.hinted(heading) && !fixedCostField.hinted(heading) && !capacityField.hinted(heading):
		return h.ifLacking(unitCostField)
	case money && mayAdd, fixedCostField.hinted(heading) && mayAdd:
		return fixedCostField
	case money || fixedCostField.hinted(heading):
		return ""
	}
	for _, field := range []fieldID{minLoadField, capacityField, appealField} {
		if field.hinted(heading) {
			return h.ifLacking(field)
		}
	}
	// The heading says nothing. The values tell whether they are of a size to change a plan.
	fixed, demand := h.valuesOf(fixedCostField), h.totalDemand()
	switch {
	case demandField.hinted(heading), unservedCostField.hinted(heading), isMeasure(heading), values.between(0, 0):
	case mayAdd && (fixed == nil || reach(values.numbers) >= median(fixed)/20):
		return fixedCostField
	case h.lacks(capacityField) && slices.Min(values.numbers) < demand &&
		sum(values.numbers)*float64(len(h.nameLists(Sites)[0].names))/float64(len(values.numbers)) >= demand &&
		h.valuesOf(demandField) != nil:
		return capacityField
	case mayAdd && !values.whole && len(values.seen) > 1:
		return h.ifLacking(unitCostField)
	}
	return ""
}

func (h *header) totalDemand() float64 { return sum(h.valuesOf(demandField)) }

func sum(values []float64) (total float64) {
	for _, value := range values {
		total += value
	}
	return total
}

func (h *header) suspectOfCustomer(column int) fieldID {
	heading := h.headings[column]
	unknown := !demandField.hinted(heading) && !isMoney(heading) && !isMeasure(heading) && !h.settled(demandField)
	switch {
	case h.isScored() && (unknown || outsideField.hinted(heading)):
		return h.ifLacking(outsideField)
	case !h.lacks(unservedCostField) || !h.lacks(unservedRateField):
	case unservedCostField.hinted(heading), h.role == Customers && (unknown && h.options.needsDistances() ||
		(unknown || isMoney(heading)) && h.hasCompetitors()):
		return unservedRateField
	}
	return ""
}

func (rd *reader) hasCompetitors() bool {
	return !rd.options.IgnoreCompetitors && rd.sites != nil && slices.ContainsFunc(rd.sites.attributes[statusField],
		func(t *attribute) bool { return slices.ContainsFunc(t.texts, isCompetitor) })
}

func (rd *reader) isScored() bool {
	return rd.sheetOf(Scores) != nil || slices.ContainsFunc(rd.headers, func(h *header) bool { return h.has(scoreField) })
}

func (h *header) suspectOfLink(column int) fieldID {
	heading := h.headings[column]
	valueGiven := h.given[costField] || h.given[profitField] || h.has(profitField) || h.options.Later.Cover
	switch money := isMoney(heading) || profitField.hinted(heading); {
	case money && !valueGiven:
		return costField
	case money, isMeasure(heading), demandField.hinted(heading), capacityField.hinted(heading), len(h.sample(column).seen) == 1:
	case !h.isRanked() && !h.settled(preferenceField, scoreField) && h.sample(column).couldRank():
		return preferenceField
	case !h.isRanked() && !h.settled(preferenceField, scoreField):
		return scoreField
	case !valueGiven && !preferenceField.hinted(heading) && !scoreField.hinted(heading) && !h.sample(column).couldRank():
		return profitField
	}
	return ""
}

// couldBeState reports whether a column holds yes and no, states, or their codes, or is headed so.
func (h *header) couldBeState(column int) bool {
	values, heading := h.sample(column), h.headings[column]
	amount := isMoney(heading) || capacityField.hinted(heading) || appealField.hinted(heading)
	coded := values.between(0, 2) && values.all(isStateCode) && (values.seen["0"] || values.missing > 0)
	numbering := isID(heading) || heading == ""
	return h.role == Sites && (slices.ContainsFunc(values.texts, forces) || key(heading) == "status" && len(values.seen) > 1 ||
		values.isTicked() && !remarkWords.hasAny(words(heading))) || !amount && !numbering && (coded || values.all(isAnswer))
}

func (h *header) suspectState(column int) fieldID {
	heading, values := h.headings[column], h.sample(column)
	switch {
	case h.settled(statusField, forcedOpenField, forcedClosedField, availableField):
	case values.isTicked() && !values.all(isAnswer) && !values.all(isState):
		return forcedOpenField
	case !values.all(isAnswer):
		if values.repeats() || values.mostly(isState) || statusField.hinted(heading) || values.numeric() {
			return h.ifLacking(statusField)
		}
	case availableField.hinted(heading):
		if !values.all(isYes) || values.missing > 0 {
			return availableField
		}
	case !slices.ContainsFunc(values.texts, isYes):
	case forcedClosedField.hinted(heading):
		return forcedClosedField
	case forcedOpenField.hinted(heading), statusField.hinted(heading):
		return forcedOpenField
	case h.role == Sites && !h.has(statusField) && !slices.Contains(words(heading), "has") &&
		(values.missing > 0 || !values.all(isYes)):
		return forcedOpenField
	}
	return ""
}

// askWhat asks what a column holds: the likeliest field, another of its kind that the values fit, or nothing.
func (h *header) askWhat(column int, likeliest fieldID) {
	values, kind := h.sample(column), []fieldID{preferenceField, scoreField, profitField, costField}
	for _, fields := range [][]fieldID{siteAmounts, siteLabels[:4], customerAmounts[:3]} {
		if likeliest.in(fields...) {
			kind = fields
		}
	}
	if heading := h.headings[column]; likeliest.in(siteAmounts...) && (isMoney(heading) || profitField.hinted(heading)) {
		kind = []fieldID{fixedCostField, unitCostField, unitProfitField}
	}
	if h.role == Links && likeliest.in(siteAmounts...) {
		kind = append(slices.Clip(kind), profitField)
	}
	var choices []choice
	for _, field := range first(kind, func(f fieldID) bool { return f == likeliest }) {
		meaning, columns := "it is the "+field.words(), []int{column}
		if field.addsUp() && h.has(field) && !h.assumed(field) {
			meaning, columns = say("it adds to %q", h.heading(field)), slices.Concat(h.fields[field], columns)
		}
		if h.fits(field, column) {
			choices = append(choices, whenColumns(cmp.Or(stateMeanings[field], meaning), h.setting(field, columns...)))
		}
		if field == statusField && h.fits(field, column) && slices.ContainsFunc(values.texts, isCompetitor) &&
			h.lacks(unservedCostField) && h.lacks(unservedRateField) && !h.options.IgnoreCompetitors {
			last := choices[len(choices)-1]
			choices[len(choices)-1] = when(last.Meaning+", without the competitors", last.Args[0], last.Args[1], "--competitors", "ignore")
			choices = append(choices, when("it is, and a customer lost to one costs 0 for each unit (put your own figure)",
				last.Args[0], last.Args[1], "--unserved-rate", "0"))
		}
		if field == costField && h.fits(field, column) {
			choices = append(choices, whenColumns("it alone is the cost", h.setting(field, column)))
		}
	}
	doubt := say("column %s (%s) could change the plan, and nothing says what it holds", h.list(column),
		quoted(slices.Compact(slices.Clone(values.texts[:min(len(values.texts), 3)]))))
	if likeliest == statusField && choices == nil {
		doubt += "; a status is " + knownStates
	}
	h.ask(h.row, doubt, append(choices, whenColumns("it does not count", h.setting(ignoreField, column)))...)
}

var stateMeanings = map[fieldID]string{
	statusField:       "it is the status (existing sites stay open; 0 is a candidate, 1 required, 2 a competitor)",
	forcedOpenField:   "the sites with a yes must open",
	forcedClosedField: "the sites with a yes must stay closed",
	availableField:    "the sites with a no must stay closed",
}

// fits reports whether a field could take a column.
func (h *header) fits(field fieldID, column int) bool {
	values := h.sample(column)
	switch field {
	case statusField:
		return !values.all(isAnswer) && values.all(func(text string) bool { return isState(text) || isStateCode(text) })
	case forcedOpenField, forcedClosedField, availableField:
		return (values.all(isAnswer) || values.isTicked()) && !h.has(field)
	case preferenceField, scoreField:
		return !h.isRanked()
	case costField, profitField:
		return !h.given[costField] && !h.has(profitField)
	case outsideField:
		return h.isScored()
	case unitProfitField:
		heading := h.headings[column]
		return h.lacks(field) && (profitField.hinted(heading) || priceWords.hasAny(stems(heading)) || h.isScored())
	case minLoadField:
		return field.hinted(h.headings[column]) || !h.lacks(capacityField) && h.lacks(field)
	}
	return (h.lacks(field) || field == fixedCostField && h.has(field)) &&
		field.fault(slices.Min(values.numbers)) == "" && (field != appealField || values.between(0, 1000))
}

// askAboutUnits asks whether an amount beside a demand is for each unit of it, where the heading leaves that open.
func (h *header) askAboutUnits() {
	if h.valuesOf(demandField) == nil && !slices.ContainsFunc(h.headers, func(h *header) bool { return h.has(demandField) }) {
		return
	}
	penalty := words(h.heading(unservedCostField))
	whole := slices.Contains(penalty, "unserved") && !slices.Contains(penalty, "unit") || slices.Contains(penalty, "total")
	if h.has(unservedCostField) && !h.given[unservedCostField] && !whole && !h.options.Later.Cover {
		k := h.column(unservedCostField)
		h.ask(h.row, say("%s stands beside a demand", h.list(k)),
			whenColumns("it is for each unit of demand", h.setting(unservedRateField, k)),
			whenColumns("it is for the customer's whole demand", h.setting(unservedCostField, k)))
	}
	value := h.valueField()
	if h.has(value) && !h.given[value] && slices.Contains(words(h.heading(value)), "total") && !h.isTravel(h.column(value)) &&
		!h.settled(demandField) {
		h.ask(h.row, say("%q may already cover the demand", h.heading(value)),
			whenColumns("it does", "demand=none"),
			whenColumns("it is for each unit of demand", h.setting(value, h.column(value))))
	}
}
