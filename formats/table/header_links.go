package table

import (
	"fmt"
	"slices"
)

// completeLinks finds what a table of links needs and its headings did not plainly give.
func (h *header) completeLinks() error {
	located := slices.ContainsFunc(h.headings, func(heading string) bool { return Latitude.means(heading) || X.means(heading) })
	if located && (!h.has(Site) || !h.has(Customer)) && !h.isRouted() {
		return h.errorf(h.row, "this is a table of places, not of links; give it as --sites, as --customers, or as both")
	}
	err := h.findEnds()
	if err == nil {
		err = h.findValue()
	}
	switch value := h.heading(h.valueField()); {
	case err != nil && !h.has(h.valueField()):
		return fmt.Errorf("%w (a wide matrix, in turn, has names in its first column and numbers in the others)", err)
	case err != nil:
		return err
	case h.has(Cost) && h.has(Profit):
		return h.errorf(h.row, "--columns maps both a cost and a profit; choose one")
	case h.has(Demand) && slices.Contains(words(value), "total") && !h.given[h.valueField()] && !h.isRouted():
		h.ask(h.row, columnsFlag(h.choice(Demand)), "%q may already cover the demand; give FLAGS if it does, or %s to multiply it",
			value, columnsFlag(h.choice(h.valueField(), h.column(h.valueField()))))
		h.fields[Demand] = nil
	}
	if h.has(Preference) && !h.given[Preference] && destinationWords.hasAny(words(h.heading(Preference))) && isEnd(h.heading(Customer), destinationWords) {
		h.fields[Preference] = nil // it ranks the customers of each site
	}
	if h.has(Preference) && h.has(Score) {
		h.ask(h.row, columnsFlag(h.choice(Score)), "both %q and %q rank the sites; leave one out with FLAGS or %s",
			h.heading(Preference), h.heading(Score), columnsFlag(h.choice(Preference)))
		h.fields[Score] = nil
	}
	h.findDistance()
	return nil
}

// valueField returns the field that prices a link.
func (h *header) valueField() Field {
	if h.has(Profit) {
		return Profit
	}
	return Cost
}

// isRouted reports whether the table has origins and destinations, as routing programs write it.
func (h *header) isRouted() bool {
	return slices.ContainsFunc(h.headings, func(heading string) bool { return isEnd(heading, originWords) }) &&
		slices.ContainsFunc(h.headings, func(heading string) bool { return isEnd(heading, destinationWords) })
}

// settleCost chooses among columns that all mean a cost. A route's parts add up to its total.
func (h *header) settleCost(candidates []int) {
	isTotal := func(k int) bool { return slices.Contains(words(h.headings[k]), "total") }
	if demands, _ := h.plainest(Demand); len(demands) > 0 || h.has(Demand) {
		candidates = first(candidates, func(k int) bool { return !isTotal(k) })
	} else {
		candidates = first(candidates, isTotal)
	}
	if at := slices.IndexFunc(candidates, func(k int) bool { return key(h.headings[k]) == "totalcost" }); at >= 0 && len(h.spelt("network_cost")) > 0 {
		h.fields[Cost], h.given[Cost] = candidates[at:at+1], true
		return
	}
	h.chooseAmong(Cost, candidates)
}

// findValue finds the cost or the profit where no heading plainly means either.
func (h *header) findValue() error {
	numeric := func(k int) bool { return h.sample(k).numeric() }
	if !h.has(h.valueField()) && h.has(Distance) {
		h.fields[Cost] = h.fields[Distance]
	}
	for _, field := range []Field{Profit, Cost} {
		candidates := h.free(func(k int) bool { return field.mayMean(h.headings[k]) && numeric(k) })
		switch {
		case h.has(h.valueField()), h.given[field], len(candidates) == 0:
		case len(candidates) == 1:
			h.fields[field] = candidates
		default:
			h.chooseAmong(field, candidates)
		}
	}
	if !h.has(h.valueField()) {
		candidates := first(h.free(func(k int) bool { return numeric(k) && !isID(h.headings[k]) && h.headings[k] != "" }), func(k int) bool {
			return !determines(h.rows, h.column(Customer), k) && !determines(h.rows, h.column(Site), k)
		})
		return h.chooseUnnamed(Cost, append(candidates, h.fields[Preference]...))
	}
	trips := h.free(func(k int) bool { return isDistance(h.headings[k]) && numeric(k) })
	switch {
	case !h.has(Profit), h.has(Preference), h.given[Preference], !h.needs(Preference, standIn), len(trips) == 0:
	case len(trips) == 1:
		h.fields[Preference] = trips
	default:
		h.chooseAmong(Preference, trips)
	}
	return nil
}

// findDistance finds the column of distances, which may be the cost or the preference too.
func (h *header) findDistance() {
	if h.given[Distance] {
		return
	}
	var candidates []int
	for k, heading := range h.headings {
		isCost := slices.Contains(h.fields[Cost], k)
		claimed := h.uses(k) && !isCost && !slices.Contains(h.fields[Preference], k)
		if isDistance(heading) && !claimed && len(h.sample(k).numbers) > 0 || isCost && h.isRouted() && wordList("totalcost aggcost").has(key(heading)) {
			candidates = append(candidates, k)
		}
	}
	candidates = first(first(candidates, h.uses), func(k int) bool { return Distance.means(h.headings[k]) })
	switch {
	case len(candidates) == 0:
	case len(candidates) == 1, h.options.MaxDistance == nil, Distance.means(h.headings[candidates[0]]) && !Distance.means(h.headings[candidates[1]]):
		h.fields[Distance] = candidates[:1]
	default:
		h.chooseAmong(Distance, candidates)
	}
}
