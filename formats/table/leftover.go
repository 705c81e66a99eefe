package table

import (
	"cmp"
	"slices"
	"strings"

	"uflh/formats/internal/grid"
	"uflh/formats/internal/vocab"
)

// This file accounts for the columns that no field has claimed. Each is plainly something
// else, or was set aside by the user, or gets a question.

func (rd *reader) accountForColumns() {
	for _, h := range rd.headers {
		if columns := h.demandCandidates(); columns != nil {
			h.askWhich(vocab.Demand, columns)
			h.fields[vocab.Ignore] = append(h.fields[vocab.Ignore], columns...)
		}
	}
	for _, h := range rd.headers {
		var rankings []int // only one column can rank the sites, so these share a question
		for _, k := range h.leftOver() {
			switch field := h.suspect(k); field {
			case "":
			case vocab.Preference, vocab.Score:
				rankings = append(rankings, k)
			default:
				h.askWhat(k)
			}
		}
		if rankings != nil {
			h.askWhat(rankings...)
		}
		h.askAboutUnits()
	}
}

// leftOver returns the filled columns that no field holds, here or where the same table has another role.
func (h *header) leftOver() []int {
	return h.free(func(k int) bool {
		return len(h.sample(k).Texts) > 0 && !slices.ContainsFunc(h.headers, func(other *header) bool {
			same := other.name == h.name && slices.Equal(other.headings, h.headings)
			return same && slices.ContainsFunc(other.fieldsAt(k), func(f vocab.Field) bool {
				return other == h || f != vocab.Ignore && (f != vocab.Demand || !other.assumed(f))
			})
		})
	})
}

// assumed reports whether a question about the field is open.
func (h *header) assumed(field vocab.Field) bool {
	return slices.ContainsFunc(h.mappings(field), func(c *columnOption) bool { return c.heading == "" })
}

// ownerOf tells whom a column is about. Among links, it is the end whose rows all agree in it, if any.
func (h *header) ownerOf(column int) Role {
	if h.role != Links {
		return h.role
	}
	for _, role := range []Role{Customers, Sites} {
		amounts := map[Role][]vocab.Field{Customers: vocab.CustomerAmounts,
			Sites: {vocab.FixedCost, vocab.Capacity}}[role]
		names := h.column(role.subject())
		hinted := slices.ContainsFunc(amounts, func(f vocab.Field) bool { return f.Hinted(h.headings[column]) })
		if (hinted || h.sample(names).Repeats()) && grid.Determines(h.rows, names, column) {
			return role
		}
	}
	return Links
}

// lacks reports whether no table has a field, and no option speaks of it.
func (rd *reader) lacks(field vocab.Field) bool {
	options := rd.options
	switch {
	case rd.settled(field), options.Later.Cover && field.In(vocab.FixedCost, vocab.UnitCost, vocab.UnitProfit),
		field == vocab.FixedCost && options.FixedCost != nil, field == vocab.Capacity && options.Later.Capacities,
		field.In(vocab.UnservedCost, vocab.UnservedRate) && (options.Later.Unserved || options.UnservedRate != nil):
		return false
	}
	return rd.valuesOf(field) == nil && !slices.ContainsFunc(rd.headers, func(h *header) bool { return h.has(field) })
}

func (rd *reader) lacksUnserved() bool {
	return rd.lacks(vocab.UnservedCost) && rd.lacks(vocab.UnservedRate)
}

// valuesOf returns the values that some table has for a field, or nil.
func (rd *reader) valuesOf(field vocab.Field) []float64 {
	for _, list := range rd.nameLists(Sites, Customers, "") {
		if columns := list.attributes[field]; columns != nil && len(columns[0].values) > 0 {
			return columns[0].values
		}
	}
	return nil
}

// suspect returns the field that a column most likely holds, or "" if no plan depends on the column.
func (h *header) suspect(column int) vocab.Field {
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

func (h *header) ifLacking(field vocab.Field) vocab.Field {
	if h.lacks(field) {
		return field
	}
	return ""
}

// askWhat asks what a column holds, or which of several that exclude each other counts, and as what.
func (h *header) askWhat(columns ...int) {
	var choices []choice
	for _, k := range columns[:min(len(columns), 6)] {
		for _, c := range h.meanings(k) {
			if len(columns) > 1 {
				c.Meaning = h.list(k) + strings.TrimPrefix(c.Meaning, "it")
				c.Args[1] += "," + h.setting(vocab.Ignore, only(columns, func(other int) bool { return other != k })...)
			}
			choices = append(choices, c)
		}
	}
	texts := h.sample(columns[0]).Texts
	doubt := say("column %s (%s) could change the plan, and nothing says what it holds",
		h.list(columns[0]), quoted(distinct(texts[:min(len(texts), 3)])))
	nothing := whenColumns("it does not count", h.setting(vocab.Ignore, columns...))
	if len(columns) > 1 {
		doubt, nothing.Meaning = say("one of the columns %s could rank the sites", h.list(columns...)), "none counts"
	} else if h.suspect(columns[0]) == vocab.Status && choices == nil {
		doubt += "; a status is " + vocab.KnownStates
	} else if choices == nil {
		doubt += "; to use it, give each row a plain number"
	}
	h.ask(h.row, doubt, append(choices, nothing)...)
}

// meanings returns a choice for the likeliest field of a column, and for each other of its kind that the values fit.
func (h *header) meanings(column int) (choices []choice) {
	likeliest := h.suspect(column)
	for _, field := range distinct(append([]vocab.Field{likeliest}, h.kindOf(column, likeliest)...)) {
		alone := whenColumns(cmp.Or(stateMeanings[field], "it is the "+field.Words()), h.setting(field, column))
		switch {
		case !h.fits(field, column):
		case field == vocab.Status:
			choices = append(choices, h.statusChoices(column)...)
		case !field.AddsUp() || !h.has(field) || h.assumed(field):
			choices = append(choices, alone)
		default:
			sum := h.setting(field, append(slices.Clip(h.fields[field]), column)...)
			choices = append(choices, whenColumns(say("it adds to %q", h.heading(field)), sum))
			if field == vocab.Cost {
				choices = append(choices, alone)
			}
		}
	}
	return choices
}

// kindOf returns the fields that a column could be taken for, beside the likeliest.
func (h *header) kindOf(column int, likeliest vocab.Field) (kind []vocab.Field) {
	switch heading := h.headings[column]; {
	case likeliest.In(vocab.SiteLabels...):
		return []vocab.Field{vocab.Status, vocab.ForcedOpen, vocab.ForcedClosed, vocab.Available}
	case likeliest.In(vocab.CustomerAmounts...):
		return []vocab.Field{vocab.UnservedRate, vocab.UnservedCost, vocab.OutsideScore}
	case likeliest.In(vocab.LinkAmounts...):
		return []vocab.Field{vocab.Preference, vocab.Score, vocab.Profit, vocab.Cost}
	case vocab.IsMoney(heading) || vocab.Profit.Hinted(heading):
		kind = []vocab.Field{vocab.FixedCost, vocab.UnitCost, vocab.UnitProfit}
	default:
		kind = slices.Clone(vocab.SiteAmounts)
	}
	if h.role == Links {
		kind = append(kind, vocab.Profit)
	}
	return kind
}

// fits reports whether a field could take a column.
func (h *header) fits(field vocab.Field, column int) bool {
	values := h.sample(column)
	needsAll := field.In(vocab.FixedCost, vocab.UnitCost, vocab.UnitProfit, vocab.Attractiveness) && h.role == Sites
	if field.AddsUp() && !values.Numeric() || needsAll && values.Missing > 0 && !h.hasCompetitors() {
		return false
	}
	switch field {
	case vocab.Status:
		return !values.All(vocab.IsAnswer) && values.All(func(text string) bool {
			return vocab.IsState(text) || vocab.IsStateCode(text)
		})
	case vocab.ForcedOpen, vocab.ForcedClosed, vocab.Available:
		return (values.All(vocab.IsAnswer) || values.IsTicked()) && !h.has(field)
	case vocab.Preference, vocab.Score:
		return !h.isRanked()
	case vocab.Cost, vocab.Profit:
		return !h.given[vocab.Cost] && !h.has(vocab.Profit)
	case vocab.OutsideScore:
		return h.isScored()
	case vocab.UnitProfit:
		heading := h.headings[column]
		return h.lacks(field) && (vocab.Profit.Hinted(heading) || vocab.IsPrice(heading) || h.isScored())
	case vocab.MinLoad:
		return field.Hinted(h.headings[column]) || !h.lacks(vocab.Capacity) && h.lacks(field)
	}
	return (h.lacks(field) || field == vocab.FixedCost && h.has(field)) &&
		field.Fault(slices.Min(values.Numbers)) == "" && (field != vocab.Attractiveness || values.Between(0, 1000))
}

// askAboutUnits asks whether an amount beside a demand is for each unit of it, where the heading leaves that open.
func (h *header) askAboutUnits() {
	demanded := slices.ContainsFunc(h.headers, func(h *header) bool { return h.has(vocab.Demand) })
	if !demanded && h.valuesOf(vocab.Demand) == nil {
		return
	}
	says := func(field vocab.Field, word string) bool { return slices.Contains(vocab.Words(h.heading(field)), word) }
	penalty, value := vocab.UnservedCost, h.valueField()
	whole := says(penalty, "unserved") && !says(penalty, "unit") || says(penalty, "total")
	if h.has(penalty) && !h.given[penalty] && !whole && !h.options.Later.Cover {
		k := h.column(penalty)
		h.ask(h.row, say("%s stands beside a demand", h.list(k)),
			whenColumns("it is for each unit of demand", h.setting(vocab.UnservedRate, k)),
			whenColumns("it is for the customer's whole demand", h.setting(penalty, k)))
	}
	if says(value, "total") && !h.given[value] && !h.isTravel(h.column(value)) && !h.settled(vocab.Demand) {
		h.ask(h.row, say("%q may already cover the demand", h.heading(value)),
			whenColumns("it does", "demand=none"),
			whenColumns("it is for each unit of demand", h.setting(value, h.column(value))))
	}
}
