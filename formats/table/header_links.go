package table

import (
	"slices"

	"uflh/formats/internal/vocab"
)

// completeLinks finds what a table of links needs and its headings did not plainly give.
func (h *header) completeLinks() {
	located := h.all.mention(vocab.Lat.Means) || h.all.mention(vocab.X.Means)
	if located && (!h.has(vocab.Site) || !h.has(vocab.Customer)) && !h.isRouted() {
		h.refuse(h.row, "this is a table of places, not of links; give it as --sites, as --customers, or as both")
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
	return h.all.mention(vocab.IsOrigin) && h.all.mention(vocab.IsDestination)
}

// findValue finds the cost or the profit where no heading plainly means either.
func (h *header) findValue() {
	try := func(field vocab.Field, candidates columns) {
		if !h.has(h.valueField()) && !h.given[field] {
			h.take(field, candidates)
		}
	}
	earned := h.numbersHeaded(vocab.IsProfit)
	spent := h.numbersHeaded(func(text string) bool { return vocab.IsMoney(text) && !vocab.IsIncome(text) })
	try(vocab.Cost, h.fields[vocab.Distance])
	if len(earned) > 0 && len(spent) == 1 {
		try(vocab.Cost, spent) // askAboutProfit sets the two against each other
	}
	try(vocab.Profit, earned)
	try(vocab.Cost, h.numbersHeaded(vocab.IsTravelCost))
	if h.has(h.valueField()) {
		return
	}
	others := h.numbersHeaded(func(text string) bool { return text != "" && !vocab.IsID(text) })
	others = narrow(others, func(c column) bool { return h.ownerOf(c) != Customers })
	others = first(others, func(c column) bool { return h.ownerOf(c) == Links && !c.CouldRank() })
	others = slices.Concat(first(others, headed(vocab.IsMoney)), h.fields[vocab.Preference], h.fields[vocab.Score])
	if len(others) == 0 {
		h.askWhich(vocab.Cost, nil)
	}
	readings := append(eachAs(vocab.Cost, others), eachAs(vocab.Profit, others)...)
	for k, r := range readings { // so that the likeliest column, once turned down, raises no new question
		readings[k] = r.and(vocab.Ignore, others[:1].without(r[0].columns[0])...)
	}
	h.askAmong(say("no heading means the cost or the profit, which could be %s", others), readings...)
}

// askAboutProfit asks which way to go where a table has both a cost and what a link earns.
func (h *header) askAboutProfit() {
	if h.has(vocab.Profit) || h.given[vocab.Cost] || h.given[vocab.Profit] {
		return
	}
	cost := h.column(vocab.Cost)
	prices := h.numbersHeaded(func(text string) bool {
		return vocab.PriceWords.In(text) && !vocab.IsRatio(text) && vocab.IsMoney(cost.heading)
	})
	earned := append(only(h.numbersHeaded(vocab.IsProfit), not(prices.contain)), prices...)
	if len(earned) == 0 {
		return
	}
	readings, less := eachAs(vocab.Profit, earned), cost
	less.minus = true
	for _, price := range prices {
		readings = append(readings, as(vocab.Profit, price, less))
	}
	h.askAmong(say("the aim could be to make the most of %s, or to keep %s low", earned, cost),
		append(readings, as(vocab.Cost, cost))...)
}

// findPreference decides what ranks the sites. A distance does so beside a sum of money, but
// not beside another measure of travel: it was then turned down as the cost.
func (h *header) findPreference() {
	if !h.given[vocab.Preference] && vocab.IsDestination(h.heading(vocab.Customer)) &&
		vocab.DestinationWords.InTitle(h.heading(vocab.Preference)) {
		h.assume(as(vocab.Preference)) // it ranks the customers of each site
	}
	if h.has(vocab.Preference) && h.has(vocab.Score) {
		h.askAmong(say("both %s and %s rank the sites", h.column(vocab.Preference), h.column(vocab.Score)),
			as(vocab.Score), as(vocab.Preference))
	}
	if h.isRanked() || h.given[vocab.Preference] || h.has(vocab.Cost) && h.isTravel(h.column(vocab.Cost)) {
		return
	}
	trips := h.numbersHeaded(func(text string) bool {
		return vocab.IsDistance(text) && (h.has(vocab.Profit) || vocab.StandInDistances.InTitle(text))
	})
	if h.has(vocab.Profit) || vocab.IsMoney(h.heading(vocab.Cost)) {
		h.take(vocab.Preference, trips)
	} else if len(trips) > 0 {
		h.askWhich(vocab.Preference, trips)
	}
}

// isRanked reports whether a column or a matrix says what customers like.
func (h *header) isRanked() bool {
	return h.has(vocab.Preference) || h.has(vocab.Score) || h.sheetOf(Preferences, Scores) != nil
}

// isTravel reports whether a column measures the trip. Routing programs call that its cost.
func (h *header) isTravel(c column) bool {
	return vocab.IsDistance(c.heading) || vocab.RouteCosts.Is(c.heading) && h.isRouted()
}

// findDistance finds the column of distances, which may be the cost or the preference too.
func (h *header) findDistance() {
	if h.given[vocab.Distance] {
		return
	}
	found := only(h.numbersHeaded(vocab.IsDistance), func(c column) bool {
		return h.ownerOf(c) == Links || len(c.Seen) == 1 // a customer's own "hours" are no trip's
	})
	if len(h.fields[vocab.Cost]) < 2 {
		found = append(only(slices.Concat(h.fields[vocab.Cost], h.fields[vocab.Preference]), h.isTravel), found...)
	}
	if plain := only(found, headed(vocab.Distance.Means)); len(plain) == 1 || !h.options.needsDistances() {
		found = upTo(append(plain, found...), 1)
	}
	h.take(vocab.Distance, found)
}
