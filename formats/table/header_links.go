package table

import (
	"fmt"
	"math"
	"slices"
)

// completeLinks finds what a table of links needs and its headings did not plainly give.
func (h *header) completeLinks() error {
	located := slices.ContainsFunc(h.headings, latField.means) || slices.ContainsFunc(h.headings, xField.means)
	if located && (!h.has(siteField) || !h.has(customerField)) && !h.isRouted() {
		return h.errorf(h.row, "this is a table of places, not of links; give it as --sites, as --customers, or as both")
	}
	if h.has(costField) && h.has(profitField) {
		return h.errorf(h.row, "--columns maps both a cost and a profit; choose one")
	}
	err := h.findEnds()
	if err == nil {
		err = h.findValue()
	}
	if err != nil && !h.has(h.valueField()) {
		return fmt.Errorf("%w (a wide matrix, in turn, has names in its first column and numbers in the others)", err)
	}
	if err != nil {
		return err
	}
	h.askAboutProfit()
	h.findPreference()
	h.findDistance()
	if h.sheetOf(Customers) == nil {
		h.findDemand()
	}
	return nil
}

// valueField returns the field that prices a link.
func (h *header) valueField() fieldID {
	if h.has(profitField) {
		return profitField
	}
	return costField
}

// isRouted reports whether the table has origins and destinations, as routing programs write it.
func (h *header) isRouted() bool {
	return slices.ContainsFunc(h.headings, isOrigin) && slices.ContainsFunc(h.headings, isDestination)
}

// numbersHeaded returns the free columns of numbers whose heading passes a test.
func (h *header) numbersHeaded(ok func(heading string) bool) []int {
	return h.free(func(k int) bool { return ok(h.headings[k]) && h.isNumeric(k) })
}

// findValue finds the cost or the profit where no heading plainly means either.
func (h *header) findValue() error {
	if !h.has(h.valueField()) && h.has(distanceField) {
		h.fields[costField] = h.fields[distanceField]
	}
	spent := h.numbersHeaded(func(text string) bool {
		return isMoney(text) && !profitField.hinted(text) && !priceWords.hasAny(stems(text))
	})
	if !h.has(h.valueField()) && len(spent) == 1 && h.numbersHeaded(profitField.hinted) != nil && !h.given[costField] {
		h.fields[costField] = spent // askAboutProfit sets the two against each other
	}
	if !h.has(h.valueField()) && !h.given[profitField] {
		h.take(profitField, h.numbersHeaded(func(text string) bool { return profitField.hinted(text) && !isRatio(text) }))
	}
	if !h.has(h.valueField()) && !h.given[costField] {
		h.take(costField, h.numbersHeaded(func(text string) bool { return costField.hinted(text) || isDistance(text) }))
	}
	if h.has(h.valueField()) {
		return nil
	}
	columns := h.numbersHeaded(func(text string) bool { return text != "" && !isID(text) })
	if others := only(columns, func(k int) bool { return h.ownerOf(k) != Customers }); len(others) > 0 {
		columns = others
	}
	columns = first(columns, func(k int) bool { return h.ownerOf(k) == Links && !h.sample(k).couldRank() })
	columns = slices.Concat(first(columns, h.headed(isMoney)), h.fields[preferenceField], h.fields[scoreField])
	if len(columns) == 0 {
		return h.require(costField, nil)
	}
	choices := slices.Concat(h.choices(costField, columns), h.choices(profitField, columns))
	for at := range choices {
		if at%(len(choices)/2) > 0 { // so that the likeliest, once turned down, raises no new question
			choices[at].Args[1] += "," + h.setting(ignoreField, columns[0])
		}
	}
	h.ask(h.row, say("no heading means the cost or the profit, which could be %s", h.list(columns...)), choices...)
	h.assume(costField, columns[0])
	return nil
}

// askAboutProfit asks which way to go where a table has both a cost and what a link earns.
func (h *header) askAboutProfit() {
	if h.has(profitField) || h.given[costField] || h.given[profitField] {
		return
	}
	cost, isPrice := h.column(costField), func(text string) bool { return priceWords.hasAny(stems(text)) }
	earns := func(text string) bool {
		return (profitField.hinted(text) || isPrice(text) && isMoney(h.headings[cost])) && !isRatio(text)
	}
	columns := first(h.numbersHeaded(earns), func(k int) bool { return !isPrice(h.headings[k]) })
	columns = distinct(append(h.restAndWhole(cost), columns...))
	if len(columns) == 0 {
		return
	}
	choices := h.choices(profitField, columns)
	for at := 1; at < len(choices) && !(costField.means(h.headings[cost]) && earns(h.headings[columns[0]])); at++ {
		choices[at].Args[1] += "," + h.setting(ignoreField, columns[0], cost)
	}
	for _, k := range only(columns, h.headed(isPrice)) {
		if isMoney(h.headings[cost]) {
			choices = append(choices, whenColumns(say("%s less %s is the profit", h.list(k), h.list(cost)),
				say("links.profit=#%d-#%d", k+1, cost+1)))
		}
	}
	choices = append(choices, whenColumns(say("only %s counts", h.list(cost)), h.setting(costField, cost)))
	h.ask(h.row, say("the aim could be to make the most of %s, or to keep %s low", h.list(columns...), h.list(cost)),
		choices...)
	h.assume(profitField, columns[0])
	h.fields[costField], h.fields[ignoreField] = nil, slices.Concat(h.fields[ignoreField], columns, []int{cost})
}

// restAndWhole returns two other columns, of which the first and this one add up to the second in
// every row, as a margin and a cost do to a price. It is nil if there are none.
func (h *header) restAndWhole(column int) []int {
	full := func(k int) bool { return len(h.sample(k).numbers) == len(h.rows) && len(h.sample(k).seen) > 1 }
	others := h.free(func(k int) bool { return k != column && k < 30 && full(k) && !h.isTravel(k) })
	for _, whole := range others {
		for _, rest := range others {
			fits := full(column) && !h.isTravel(column) && !costField.hinted(h.headings[whole]) && !h.sample(rest).couldRank()
			for at := 0; fits && at < len(h.rows); at++ {
				fits = math.Abs(h.sample(whole).numbers[at]-h.sample(rest).numbers[at]-h.sample(column).numbers[at]) < 0.011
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
	if h.role != Links || !h.given[value] && value != profitField {
		return false
	}
	return costField.means(heading) || profitField.hinted(heading) || priceWords.hasAny(stems(heading)) ||
		slices.Contains(h.restAndWhole(h.column(value)), column)
}

// findPreference decides what ranks the sites. A distance does so beside a sum of money, but
// not beside another measure of travel: it was then turned down as the cost.
func (h *header) findPreference() {
	if h.has(preferenceField) && !h.given[preferenceField] && isDestination(h.heading(customerField)) &&
		destinationWords.hasAny(words(h.heading(preferenceField))) {
		h.assume(preferenceField) // it ranks the customers of each site
	}
	if h.has(preferenceField) && h.has(scoreField) {
		h.ask(h.row, say("both %q and %q rank the sites", h.heading(preferenceField), h.heading(scoreField)),
			whenColumns("the first counts", h.setting(scoreField)),
			whenColumns("the second counts", h.setting(preferenceField)))
		h.assume(scoreField)
	}
	value := h.heading(h.valueField())
	if h.isRanked() || h.given[preferenceField] || h.has(costField) && h.isTravel(h.column(costField)) {
		return
	}
	trips := h.numbersHeaded(func(text string) bool {
		return isDistance(text) && (h.has(profitField) || standInDistances.hasAny(words(text)))
	})
	if h.has(profitField) || isMoney(value) {
		h.take(preferenceField, trips)
	} else if trips != nil {
		h.askWhich(preferenceField, trips)
	}
}

// isRanked reports whether a column or a matrix says what customers like.
func (h *header) isRanked() bool {
	return h.has(preferenceField) || h.has(scoreField) || h.sheetOf(Preferences) != nil || h.sheetOf(Scores) != nil
}

// isTravel reports whether a column measures the trip. Routing programs call that its cost.
func (h *header) isTravel(column int) bool {
	heading := h.headings[column]
	return isDistance(heading) || h.isRouted() && (key(heading) == "totalcost" || key(heading) == "aggcost")
}

// findDistance finds the column of distances, which may be the cost or the preference too.
func (h *header) findDistance() {
	if h.given[distanceField] {
		return
	}
	used := only(slices.Concat(h.fields[costField], h.fields[preferenceField]), h.isTravel)
	if len(h.fields[costField]) > 1 {
		used = nil
	}
	columns := first(append(used, h.numbersHeaded(isDistance)...), h.headed(distanceField.means))
	if len(columns) > 1 && (!h.options.needsDistances() || len(only(columns, h.headed(distanceField.means))) == 1) {
		columns = columns[:1]
	}
	h.take(distanceField, columns)
}
