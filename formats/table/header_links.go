package table

import (
	"math"
	"slices"

	"uflh/formats/internal/vocab"
)

// completeLinks finds what a table of links needs and its headings did not plainly give.
func (h *header) completeLinks() {
	located := slices.ContainsFunc(h.headings, vocab.Lat.Means) || slices.ContainsFunc(h.headings, vocab.X.Means)
	if located && (!h.has(vocab.Site) || !h.has(vocab.Customer)) && !h.isRouted() {
		h.refuse(h.row, "this is a table of places, not of links; give it as --sites, as --customers, "+
			"or as both")
	}
	if h.has(vocab.Cost) && h.has(vocab.Profit) {
		h.refuse(h.row, "--columns maps both a cost and a profit; choose one")
	}
	h.findEnds()
	h.findValue()
	h.askAboutProfit()
	h.findPreference()
	h.findDistance()
	if h.sheetOf(Customers) == nil {
		h.findDemand()
	}
}

// valueField returns the field that prices a link.
func (h *header) valueField() vocab.Field {
	if h.has(vocab.Profit) {
		return vocab.Profit
	}
	return vocab.Cost
}

// isRouted reports whether the table has origins and destinations, as routing programs write it.
func (h *header) isRouted() bool {
	return slices.ContainsFunc(h.headings, vocab.IsOrigin) && slices.ContainsFunc(h.headings, vocab.IsDestination)
}

// numbersHeaded returns the free columns of numbers whose heading passes a test.
func (h *header) numbersHeaded(ok func(heading string) bool) []int {
	return h.free(func(k int) bool { return ok(h.headings[k]) && h.isNumeric(k) })
}

// findValue finds the cost or the profit where no heading plainly means either.
func (h *header) findValue() {
	if !h.has(h.valueField()) && h.has(vocab.Distance) {
		h.fields[vocab.Cost] = h.fields[vocab.Distance]
	}
	spent := h.numbersHeaded(func(text string) bool {
		return vocab.IsMoney(text) && !vocab.Profit.Hinted(text) && !vocab.IsPrice(text)
	})
	if !h.has(h.valueField()) && len(spent) == 1 && h.numbersHeaded(vocab.Profit.Hinted) != nil &&
		!h.given[vocab.Cost] {
		h.fields[vocab.Cost] = spent // askAboutProfit sets the two against each other
	}
	if !h.has(h.valueField()) && !h.given[vocab.Profit] {
		h.take(vocab.Profit, h.numbersHeaded(func(text string) bool {
			return vocab.Profit.Hinted(text) && !vocab.IsRatio(text)
		}))
	}
	if !h.has(h.valueField()) && !h.given[vocab.Cost] {
		h.take(vocab.Cost, h.numbersHeaded(func(text string) bool {
			return vocab.Cost.Hinted(text) || vocab.IsDistance(text)
		}))
	}
	if h.has(h.valueField()) {
		return
	}
	columns := h.numbersHeaded(func(text string) bool { return text != "" && !vocab.IsID(text) })
	if others := only(columns, func(k int) bool { return h.ownerOf(k) != Customers }); len(others) > 0 {
		columns = others
	}
	columns = first(columns, func(k int) bool { return h.ownerOf(k) == Links && !h.sample(k).CouldRank() })
	columns = slices.Concat(first(columns, h.headed(vocab.IsMoney)), h.fields[vocab.Preference], h.fields[vocab.Score])
	if len(columns) == 0 {
		h.require(vocab.Cost, nil)
	}
	choices := slices.Concat(h.choices(vocab.Cost, columns), h.choices(vocab.Profit, columns))
	for at := range choices {
		if at%(len(choices)/2) > 0 { // so that the likeliest, once turned down, raises no new question
			choices[at].Args[1] += "," + h.setting(vocab.Ignore, columns[0])
		}
	}
	h.ask(h.row, say("no heading means the cost or the profit, which could be %s", h.list(columns...)), choices...)
	h.assume(vocab.Cost, columns[0])
}

// askAboutProfit asks which way to go where a table has both a cost and what a link earns.
func (h *header) askAboutProfit() {
	if h.has(vocab.Profit) || h.given[vocab.Cost] || h.given[vocab.Profit] {
		return
	}
	cost := h.column(vocab.Cost)
	earns := func(text string) bool {
		return (vocab.Profit.Hinted(text) || vocab.IsPrice(text) && vocab.IsMoney(h.headings[cost])) &&
			!vocab.IsRatio(text)
	}
	columns := first(h.numbersHeaded(earns), func(k int) bool { return !vocab.IsPrice(h.headings[k]) })
	columns = distinct(append(h.restAndWhole(cost), columns...))
	if len(columns) == 0 {
		return
	}
	choices := h.choices(vocab.Profit, columns)
	// Columns that are turned down raise no new question, if their headings are known or they are set aside.
	known := vocab.Cost.Means(h.headings[cost]) && earns(h.headings[columns[0]])
	for at := 1; at < len(choices) && !known; at++ {
		choices[at].Args[1] += "," + h.setting(vocab.Ignore, columns[0], cost)
	}
	for _, k := range only(columns, h.headed(vocab.IsPrice)) {
		if vocab.IsMoney(h.headings[cost]) {
			choices = append(choices, whenColumns(say("%s less %s is the profit", h.list(k), h.list(cost)),
				say("links.profit=#%d-#%d", k+1, cost+1)))
		}
	}
	choices = append(choices, whenColumns(say("only %s counts", h.list(cost)), h.setting(vocab.Cost, cost)))
	h.ask(h.row, say("the aim could be to make the most of %s, or to keep %s low", h.list(columns...), h.list(cost)),
		choices...)
	h.assume(vocab.Profit, columns[0])
	h.fields[vocab.Cost], h.fields[vocab.Ignore] = nil, slices.Concat(h.fields[vocab.Ignore], columns, []int{cost})
}

// restAndWhole returns two other columns, of which the first and this one add up to the second in
// every row, as a margin and a cost do to a price. It is nil if there are none.
func (h *header) restAndWhole(column int) []int {
	full := func(k int) bool { return len(h.sample(k).Numbers) == len(h.rows) && len(h.sample(k).Seen) > 1 }
	others := h.free(func(k int) bool { return k != column && k < 30 && full(k) && !h.isTravel(k) })
	for _, whole := range others {
		for _, rest := range others {
			fits := full(column) && !h.isTravel(column) && !vocab.Cost.Hinted(h.headings[whole]) &&
				!h.sample(rest).CouldRank()
			for at := 0; fits && at < len(h.rows); at++ {
				sum := h.sample(rest).Numbers[at] + h.sample(column).Numbers[at]
				fits = math.Abs(h.sample(whole).Numbers[at]-sum) < 0.011 // each may be rounded to cents
			}
			if fits {
				return []int{rest, whole}
			}
		}
	}
	return nil
}

// isTurnedDown reports whether a column of links speaks of the value, which another column holds.
func (h *header) isTurnedDown(column int) bool {
	heading, value := h.headings[column], h.valueField()
	if h.role != Links || !h.given[value] && value != vocab.Profit {
		return false
	}
	return vocab.Cost.Means(heading) || vocab.Profit.Hinted(heading) || vocab.IsPrice(heading) ||
		slices.Contains(h.restAndWhole(h.column(value)), column)
}

// findPreference decides what ranks the sites. A distance does so beside a sum of money, but
// not beside another measure of travel: it was then turned down as the cost.
func (h *header) findPreference() {
	if h.has(vocab.Preference) && !h.given[vocab.Preference] && vocab.IsDestination(h.heading(vocab.Customer)) &&
		vocab.DestinationWords.HasAny(vocab.Words(h.heading(vocab.Preference))) {
		h.assume(vocab.Preference) // it ranks the customers of each site
	}
	if h.has(vocab.Preference) && h.has(vocab.Score) {
		h.ask(h.row, say("both %q and %q rank the sites", h.heading(vocab.Preference), h.heading(vocab.Score)),
			whenColumns("the first counts", h.setting(vocab.Score)),
			whenColumns("the second counts", h.setting(vocab.Preference)))
		h.assume(vocab.Score)
	}
	value := h.heading(h.valueField())
	if h.isRanked() || h.given[vocab.Preference] || h.has(vocab.Cost) && h.isTravel(h.column(vocab.Cost)) {
		return
	}
	trips := h.numbersHeaded(func(text string) bool {
		return vocab.IsDistance(text) && (h.has(vocab.Profit) || vocab.StandInDistances.HasAny(vocab.Words(text)))
	})
	if h.has(vocab.Profit) || vocab.IsMoney(value) {
		h.take(vocab.Preference, trips)
	} else if trips != nil {
		h.askWhich(vocab.Preference, trips)
	}
}

// isRanked reports whether a column or a matrix says what customers like.
func (h *header) isRanked() bool {
	return h.has(vocab.Preference) || h.has(vocab.Score) || h.sheetOf(Preferences) != nil || h.sheetOf(Scores) != nil
}

// isTravel reports whether a column measures the trip. Routing programs call that its cost.
func (h *header) isTravel(column int) bool {
	heading := h.headings[column]
	return vocab.IsDistance(heading) || h.isRouted() &&
		(vocab.Key(heading) == "totalcost" || vocab.Key(heading) == "aggcost")
}

// findDistance finds the column of distances, which may be the cost or the preference too.
func (h *header) findDistance() {
	if h.given[vocab.Distance] {
		return
	}
	used := only(slices.Concat(h.fields[vocab.Cost], h.fields[vocab.Preference]), h.isTravel)
	if len(h.fields[vocab.Cost]) > 1 {
		used = nil
	}
	columns := first(append(used, h.numbersHeaded(vocab.IsDistance)...), h.headed(vocab.Distance.Means))
	if len(columns) > 1 && (!h.options.needsDistances() || len(only(columns, h.headed(vocab.Distance.Means))) == 1) {
		columns = columns[:1]
	}
	h.take(vocab.Distance, columns)
}
