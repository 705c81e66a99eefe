package table

import (
	"slices"

	"uflh/formats/internal/grid"
	"uflh/formats/internal/vocab"
)

// This file accounts for the columns that no field has claimed, by one rule: a column is a question
// if the field that it most likely holds is still open. leftover_guesses.go finds that field.

func (rd *reader) accountForColumns() {
	for _, h := range rd.headers {
		if candidates := h.demandCandidates(); len(candidates) > 0 {
			h.askWhich(vocab.Demand, candidates)
			h.fields[vocab.Ignore] = append(h.fields[vocab.Ignore], candidates...)
		}
	}
	var assumed []*columnOption
	for _, h := range rd.headers {
		var rankings columns // only one can rank the sites, so these share a question
		for _, c := range h.leftOver() {
			switch field := h.guess(c); {
			case !h.isOpen(field):
			case field.In(vocab.Preference, vocab.Score):
				rankings = append(rankings, c)
			case field == vocab.FixedCost: // later steps judge a matrix by whether there are fixed costs
				assumed = []*columnOption{{field: field, matched: true}}
				fallthrough
			default:
				h.askWhat(columns{c})
			}
		}
		if len(rankings) > 0 {
			h.askWhat(rankings)
		}
		h.askAboutUnits()
	}
	rd.columnOptions = append(rd.columnOptions, assumed...)
}

// leftOver returns the filled columns that no field holds, here or where the same table has another role.
func (h *header) leftOver() columns {
	return h.free(func(c column) bool {
		return len(c.Texts) > 0 && !slices.ContainsFunc(h.headers, func(other *header) bool {
			return other.name == h.name && other.holds(c, func(f vocab.Field) bool {
				return other == h || f != vocab.Ignore && (f != vocab.Demand || !other.assumed(f))
			})
		})
	})
}

// ownerOf tells whom a column is about. Among links, it is the end whose rows all agree in it, if any.
func (h *header) ownerOf(c column) Role {
	if h.role != Links {
		return h.role
	}
	amounts := map[Role][]vocab.Field{Customers: vocab.CustomerAmounts, Sites: {vocab.FixedCost, vocab.Capacity}}
	for _, role := range []Role{Customers, Sites} {
		names := h.column(role.subject())
		if (names.Repeats() || vocab.Hint(c.heading, amounts[role]...) != "") &&
			grid.Determines(h.rows, names.number, c.number) {
			return role
		}
	}
	return Links
}

// lacks reports whether no table has a field, and no option speaks of it.
func (rd *reader) lacks(field vocab.Field) bool { return !rd.settled(field) && !rd.hasField(field) }

func (rd *reader) lacksUnserved() bool {
	return rd.lacks(vocab.UnservedCost) && rd.lacks(vocab.UnservedRate)
}

func (rd *reader) hasField(field vocab.Field) bool {
	return len(rd.holders(field, Sites, Customers, "")) > 0 ||
		slices.ContainsFunc(rd.headers, func(h *header) bool { return h.has(field) })
}

// valuesOf returns the values that some table has for a field, if any.
func (rd *reader) valuesOf(field vocab.Field) []float64 {
	if lists := rd.holders(field, Sites, Customers); len(lists) > 0 {
		return lists[0].known(field)
	}
	return nil
}

// isOpen reports whether a field could still take a column. Costs and states can take several.
func (h *header) isOpen(field vocab.Field) bool {
	switch field {
	case "":
		return false
	case vocab.FixedCost:
		return !h.settled(field)
	case vocab.Cost, vocab.Profit:
		return h.role == Links && !h.given[vocab.Cost] && !h.given[vocab.Profit] && !h.has(vocab.Profit) &&
			!h.options.Later.Cover
	case vocab.Preference, vocab.Score:
		return !h.isRanked() && !h.settled(vocab.Preference, vocab.Score)
	case vocab.Status, vocab.ForcedOpen, vocab.ForcedClosed, vocab.Available:
		return !h.settled(vocab.StateFields...) && (field != vocab.Status || h.lacks(field))
	case vocab.UnservedRate, vocab.UnservedCost:
		return h.lacksUnserved()
	case vocab.OutsideScore:
		return h.isScored() && h.lacks(field)
	}
	return h.lacks(field)
}

// askWhat asks what a column holds, or which of several that exclude each other counts, and as what.
func (h *header) askWhat(rivals columns) {
	var choices []choice
	for _, c := range upTo(rivals, 6) {
		for _, r := range h.readingsOf(c) {
			choices = append(choices, h.withCompetitors(r.and(vocab.Ignore, rivals.without(c)...))...)
		}
	}
	doubt := say("column %s (%s) could change the plan, and nothing says what it holds",
		rivals[0], quoted(distinct(upTo(rivals[0].Texts, 3))))
	switch {
	case len(rivals) > 1:
		doubt = say("one of the columns %s could rank the sites", rivals)
	case choices == nil && h.guess(rivals[0]) == vocab.Status:
		doubt += "; a status is " + vocab.KnownStates
	case choices == nil:
		doubt += "; to use it, give each row a plain number"
	}
	h.ask(h.row, doubt, append(choices, h.choice(as(vocab.Ignore, rivals...)))...)
}

// kinds are the fields that a column could be taken for, if it most likely holds one of them.
var kinds = [][]vocab.Field{
	{vocab.Preference, vocab.Score, vocab.Profit, vocab.Cost},
	{vocab.FixedCost, vocab.Capacity, vocab.UnitCost, vocab.Attractiveness, vocab.MinLoad,
		vocab.UnitProfit, vocab.Profit},
	{vocab.UnservedRate, vocab.UnservedCost, vocab.OutsideScore},
	vocab.StateFields,
}

// readingsOf returns a reading for each open field of a column's kind that its values fit, the likeliest first.
func (h *header) readingsOf(c column) (readings []reading) {
	likeliest := h.guess(c)
	kind := only(kinds, func(kind []vocab.Field) bool { return likeliest.In(kind...) })[0]
	for _, field := range distinct(append([]vocab.Field{likeliest}, kind...)) {
		if !h.isOpen(field) || !h.fits(field, c) || field != likeliest && h.isFarFetched(field, c) {
			continue
		}
		if h.has(field) {
			readings = append(readings, as(field, append(slices.Clip(h.fields[field]), c)...))
		}
		if !h.has(field) || field == vocab.Cost {
			readings = append(readings, as(field, c))
		}
	}
	return readings
}

// isFarFetched reports whether a field is not worth a choice, unless it is the likeliest.
func (h *header) isFarFetched(field vocab.Field, c column) bool {
	return field.In(vocab.Capacity, vocab.Attractiveness, vocab.MinLoad) && vocab.IsMoney(c.heading) ||
		field == vocab.MinLoad && h.lacks(vocab.Capacity) ||
		field == vocab.UnitProfit && !vocab.IsIncome(c.heading) && !h.isScored()
}

// fits reports whether the values of a column could be those of a field.
func (h *header) fits(field vocab.Field, c column) bool {
	switch field {
	case vocab.Status:
		return !c.All(vocab.IsAnswer) && (c.All(vocab.IsState) || c.All(vocab.IsStateCode))
	case vocab.ForcedOpen, vocab.ForcedClosed, vocab.Available:
		return (c.All(vocab.IsAnswer) || c.IsTicked()) && !h.has(field)
	case vocab.FixedCost, vocab.UnitCost, vocab.UnitProfit, vocab.Attractiveness:
		if h.role == Sites && c.Missing > 0 && !h.hasCompetitors() {
			return false
		}
	}
	return c.Numeric() && field.Fault(slices.Min(c.Numbers)) == "" && (field != vocab.Attractiveness || c.Within(1000))
}

// withCompetitors returns the choice for a reading. If that brings in competitors, it returns one for
// each thing that may become of them.
func (h *header) withCompetitors(r reading) []choice {
	c := h.choice(r)
	if r[0].field != vocab.Status || !r[0].columns[0].Any(vocab.IsCompetitor) || !h.lacksUnserved() ||
		h.options.IgnoreCompetitors {
		return []choice{c}
	}
	return []choice{
		also(c, "competitors are left out", "--competitors", "ignore"),
		also(c, "a customer lost to one costs 0 for each unit (put your own figure)", "--unserved-rate", "0"),
	}
}

// askAboutUnits asks whether an amount beside a demand is for each unit of it, where the heading leaves that open.
func (h *header) askAboutUnits() {
	if !h.hasField(vocab.Demand) {
		return
	}
	says := func(field vocab.Field, word string) bool { return slices.Contains(vocab.Words(h.heading(field)), word) }
	penalty, value := vocab.UnservedCost, h.valueField()
	whole := says(penalty, "unserved") && !says(penalty, "unit") || says(penalty, "total")
	if h.has(penalty) && !h.given[penalty] && !whole && !h.options.Later.Cover {
		c := h.column(penalty)
		h.askAmong(say("%s stands beside a demand", c), as(vocab.UnservedRate, c), as(penalty, c))
	}
	if says(value, "total") && !h.given[value] && !h.isTravel(h.column(value)) && !h.settled(vocab.Demand) {
		h.ask(h.row, say("%s may already cover the demand", h.column(value)), whenColumns("it does", "demand=none"),
			whenColumns("it is for each unit of demand", h.setting(claim{value, h.fields[value]})))
	}
}
