package table

import (
	"math"
	"slices"
	"strings"

	"uflh/formats/internal/grid"
	"uflh/formats/internal/vocab"
	"uflh/internal/valid"
)

// This file guesses what a column left over holds: by a word in its heading, or else by its values.

// guess returns the field that a column most likely holds, or "" if no plan depends on it. The demand
// is not among them: [header.demandCandidates] comes first.
func (h *header) guess(c column) vocab.Field {
	turnedDown := h.role == Links && !h.isOpen(vocab.Cost) && (vocab.Cost.Means(c.heading) || vocab.IsIncome(c.heading))
	switch owner := h.ownerOf(c); {
	case owner == Sites && h.couldBeState(c):
		return h.guessState(c)
	case !c.holdsAmounts(h.role), turnedDown:
		return ""
	case owner == Sites:
		return h.guessOfSite(c)
	case owner == Customers:
		return h.guessOfCustomer(c)
	}
	return h.guessOfLink(c)
}

// holdsAmounts reports whether a column holds numbers that are not plainly something else: an ID, a
// postcode, a year, a ratio, a class or a coordinate.
func (c column) holdsAmounts(role Role) bool {
	heading, hinted := c.heading, vocab.IsMoney(c.heading) || vocab.Hint(c.heading, lineFields...) != ""
	round := !slices.ContainsFunc(c.Numbers, func(x float64) bool { return int(x)%10 != 0 })
	years := c.Whole && c.Between(1900, 2100) && (!round && !hinted || vocab.YearWords.End(heading))
	// "zip_population" holds no postcodes, and a "number" that does not rise may count something.
	id := vocab.IsID(heading) && !vocab.IsMoney(heading) && (!hinted || vocab.IDWords.End(heading)) &&
		(!vocab.CountWords.Is(heading) || slices.IsSorted(c.Numbers)) && (c.Whole || !c.Within(1000))
	total := sum(c.Numbers)
	parts := role == Customers && // of the whole demand
		(math.Abs(total-1) < 0.02 || math.Abs(total-100) < 2 || vocab.Key(heading) == "share")
	numbering := c.Counts() && (len(c.Texts) > 6 || c.Numbers[0] <= 1 && (len(c.Texts) > 3 || heading == ""))
	switch {
	case !c.Mostly(grid.IsNumber) && !c.HasOddUnit():
		return false
	case vocab.SizeWords.End(heading):
		return true
	case id, years, c.denies(vocab.Capacity), vocab.IsRatio(heading) && !parts:
		return false
	}
	return hinted || !c.HasCodes() && !numbering && !vocab.OtherWords.InTitle(heading) &&
		!vocab.FieldCalled(heading).IsAxis() && !vocab.RegionWords.End(heading)
}

// demandCandidates returns the columns that could hold a demand that no table has, the likeliest first.
func (h *header) demandCandidates() columns {
	if h.role == Sites || !h.lacks(vocab.Demand) {
		return nil
	}
	return first(only(h.leftOver(), func(c column) bool {
		other := vocab.UnservedCost.Hinted(c.heading) || h.role == Links && len(c.Seen) == 1 ||
			Sites.meansAny(vocab.SiteAmounts, c.heading)
		return c.holdsAmounts(h.role) && c.Between(0, valid.MaxCost) && !c.Between(1, 1) && !c.Between(0, 0) &&
			h.ownerOf(c) == Customers && (vocab.Demand.Hinted(c.heading) || !other)
	}), headed(vocab.Demand.Hinted))
}

// findDemand takes the only column that could be the demand and whose heading suggests so too.
func (h *header) findDemand() {
	found := only(h.demandCandidates(), func(c column) bool {
		return !c.isMeasure() || vocab.Demand.Hinted(c.heading) || vocab.StaffWords.In(c.heading)
	})
	if len(found) == 1 && vocab.Demand.Hinted(found[0].heading) && !vocab.IsMoney(found[0].heading) {
		h.fields[vocab.Demand] = found
	}
}

// isMeasure reports whether the heading speaks of a size, a time or a count. Such a column could be the
// demand or the fixed cost, if that is missing, but nothing else.
func (c column) isMeasure() bool {
	return vocab.MeasureWords.In(c.heading) || vocab.IsDistance(c.heading)
}

func (h *header) guessOfSite(c column) vocab.Field {
	fixed, demand := h.valuesOf(vocab.FixedCost), sum(h.valuesOf(vocab.Demand))
	hint := vocab.Hint(c.heading, vocab.Profit, vocab.FixedCost, vocab.UnitCost, vocab.MinLoad, vocab.Capacity,
		vocab.Attractiveness, vocab.Demand, vocab.UnservedCost)
	switch {
	case hint == vocab.Profit, h.isScored() && h.links == nil && h.lacks(vocab.UnitProfit) && !h.isLocated():
		return vocab.UnitProfit
	case hint != vocab.UnitCost && (vocab.IsMoney(c.heading) || c.All(vocab.IsMoney)):
		return vocab.FixedCost
	case hint == vocab.UnitCost && !h.isOpen(hint) && vocab.Capacity.Hinted(c.heading): // such as "Max handling"
		return vocab.Capacity
	case hint.In(vocab.SiteAmounts...):
		return hint
	case hint != "", c.Between(0, 0), c.isMeasure() && !h.lacks(vocab.FixedCost):
		return ""
	// The heading says nothing, so the size of the values tells.
	case h.isOpen(vocab.FixedCost) && (len(fixed) == 0 || c.Numbers == nil || reach(c.Numbers) >= median(fixed)/20):
		return vocab.FixedCost
	case h.lacks(vocab.Capacity) && c.Numbers != nil && slices.Min(c.Numbers) < demand &&
		sum(c.Numbers)/float64(len(c.Numbers))*float64(len(h.nameLists(Sites)[0].names)) >= demand:
		return vocab.Capacity // such sites could take all demand, and some could not alone
	case h.isOpen(vocab.FixedCost) && len(c.Seen) > 1:
		return vocab.UnitCost
	}
	return ""
}

func sum(values []float64) (total float64) {
	for _, value := range values {
		total += value
	}
	return total
}

func (h *header) guessOfCustomer(c column) vocab.Field {
	money := vocab.IsMoney(c.heading)
	unknown := !vocab.Demand.Hinted(c.heading) && !money && !c.isMeasure() && !h.settled(vocab.Demand)
	switch {
	case h.isScored() && (unknown || vocab.OutsideScore.Hinted(c.heading)):
		return vocab.OutsideScore
	case vocab.UnservedCost.Hinted(c.heading),
		h.role == Customers && (unknown && h.options.needsDistances() || (unknown || money) && h.hasCompetitors()):
		return vocab.UnservedRate
	}
	return ""
}

func (rd *reader) isScored() bool { return rd.sheetOf(Scores) != nil || rd.hasField(vocab.Score) }

func (rd *reader) hasCompetitors() bool {
	return !rd.options.IgnoreCompetitors && slices.ContainsFunc(rd.headers, func(h *header) bool {
		return h.has(vocab.Status) && h.column(vocab.Status).Any(vocab.IsCompetitor)
	})
}

func (h *header) guessOfLink(c column) vocab.Field {
	switch {
	case vocab.IsMoney(c.heading), vocab.Profit.Hinted(c.heading):
		return vocab.Cost
	case c.isMeasure(), vocab.Hint(c.heading, vocab.Demand, vocab.Capacity) != "", len(c.Seen) == 1:
		return ""
	case c.CouldRank():
		return vocab.Preference
	case h.isOpen(vocab.Score), vocab.Hint(c.heading, vocab.Preference, vocab.Score) != "":
		return vocab.Score
	}
	return vocab.Profit
}

// couldBeState reports whether a column holds yes and no, ticks, states or their codes, or is headed so.
// In a language that is not known, states are two or three words that repeat.
func (h *header) couldBeState(c column) bool {
	foreign := len(c.Seen) > 1 && len(c.Seen) <= 3 && c.Repeats() && !vocab.IsDescriptive(c.heading) &&
		c.All(func(text string) bool { return !strings.ContainsAny(text, "0123456789") && !isInitials(text) })
	worded := c.Any(vocab.Forces) || vocab.Key(c.heading) == "status" && len(c.Seen) > 1
	if h.role == Sites && (worded || foreign || c.IsTicked() && !vocab.RemarkWords.InTitle(c.heading)) {
		return true
	}
	amount := vocab.IsMoney(c.heading) || vocab.Hint(c.heading, vocab.Capacity, vocab.Attractiveness) != ""
	coded := c.Between(0, 2) && c.All(vocab.IsStateCode) && (c.Seen["0"] > 0 || c.Missing > 0)
	return !amount && c.heading != "" && !vocab.IsID(c.heading) && (coded || c.All(vocab.IsAnswer))
}

func isInitials(text string) bool { return len(text) <= 3 && text == strings.ToUpper(text) }

func (h *header) guessState(c column) vocab.Field {
	hint := vocab.Hint(c.heading, vocab.Available, vocab.ForcedClosed, vocab.ForcedOpen, vocab.Status)
	allYes := c.All(vocab.IsYes) && c.Missing == 0
	switch answers := c.All(vocab.IsAnswer); {
	case !answers && c.IsTicked() && !c.All(vocab.IsState):
		return vocab.ForcedOpen
	case !answers && (c.Repeats() || c.Mostly(vocab.IsState) || hint != "" || c.Numeric()):
		return vocab.Status
	case answers && hint == vocab.Available && !allYes:
		return hint
	case !answers, hint == vocab.Available, !c.Any(vocab.IsYes):
	case hint == vocab.ForcedClosed:
		return hint
	case hint != "",
		h.role == Sites && !h.has(vocab.Status) && !allYes && !slices.Contains(vocab.Words(c.heading), "has"):
		return vocab.ForcedOpen
	}
	return ""
}
