package table

import (
	"math"
	"slices"

	"uflh/formats/internal/grid"
	"uflh/formats/internal/vocab"
	"uflh/internal/valid"
)

// This file judges the columns left over that hold amounts: by a word in the heading, or else by their size.

// isSomethingElse reports whether a column of numbers is plainly no amount: an ID, a postcode, a year, a share.
func (h *header) isSomethingElse(column int) bool {
	heading, values := h.headings[column], h.sample(column)
	hinted := vocab.IsMoney(heading) || slices.ContainsFunc(lineFields, func(f vocab.Field) bool {
		return f.Hinted(heading)
	})
	round := !slices.ContainsFunc(values.Numbers, func(x float64) bool { return int(x)%10 != 0 })
	years := values.Whole && values.Between(1900, 2100) && (!round && !hinted || vocab.EndsIn(heading, vocab.YearWords))
	// "zip_population" holds no postcodes, and a "number" that does not rise may count something.
	id := vocab.IsID(heading) && !vocab.IsMoney(heading) && (!hinted || vocab.EndsIn(heading, vocab.IdWords)) &&
		(!vocab.IsBareNumber(heading) || slices.IsSorted(values.Numbers))
	id = id && (values.Whole || !values.Within(1000)) || heading == "CAP" && h.denies(vocab.Capacity, column)
	total := sum(values.Numbers)
	parts := h.role == Customers && // of the whole demand
		(math.Abs(total-1) < 0.02 || math.Abs(total-100) < 2 || vocab.Key(heading) == "share")
	switch {
	case vocab.EndsIn(heading, vocab.SizeWords):
		return false
	case values.HasCodes() && !hinted, id, years, vocab.IsRatio(heading) && !parts:
		return true
	case hinted:
		return false
	}
	numbering := values.Counts() && (len(h.rows) > 6 || values.Numbers[0] <= 1 && (len(h.rows) > 3 || heading == ""))
	place := vocab.IsDistance(heading) || vocab.FieldCalled(heading).In(vocab.AxisFields...) ||
		vocab.EndsIn(heading, vocab.RegionWords)
	return numbering || place || vocab.OtherWords.HasAny(vocab.Words(heading))
}

func (h *header) holdsAmounts(column int) bool {
	values := h.sample(column)
	return (values.Mostly(grid.IsNumber) || values.HasOddUnit()) && !h.isSomethingElse(column)
}

// demandCandidates returns the columns that could hold a demand that no table has, the likeliest first.
func (h *header) demandCandidates() []int {
	if h.role == Sites || !h.lacks(vocab.Demand) {
		return nil
	}
	columns := only(h.leftOver(), func(k int) bool {
		heading, values := h.headings[k], h.sample(k)
		other := vocab.UnservedCost.Hinted(heading) || h.role == Links && len(values.Seen) == 1 ||
			slices.ContainsFunc(vocab.SiteAmounts, func(f vocab.Field) bool {
				return Sites.meaning(f, heading) != unrelated
			})
		return h.holdsAmounts(k) && values.Between(0, valid.MaxCost) && !values.Between(1, 1) &&
			h.ownerOf(k) == Customers && (vocab.Demand.Hinted(heading) || !other)
	})
	if len(columns) == 0 {
		return nil
	}
	return first(columns, h.headed(vocab.Demand.Hinted))
}

// findDemand takes the only column that could be the demand, if its heading suggests so too.
func (h *header) findDemand() {
	columns := h.demandCandidates()
	if len(columns) == 1 && vocab.Demand.Hinted(h.headings[columns[0]]) && !vocab.IsMoney(h.headings[columns[0]]) {
		h.fields[vocab.Demand] = columns
	}
}

func (h *header) suspectOfSite(column int) vocab.Field {
	heading, values := h.headings[column], h.sample(column)
	money := vocab.IsMoney(heading) || values.All(vocab.IsMoney)
	mayAdd := !h.settled(vocab.FixedCost) && h.options.FixedCost == nil && !h.options.Later.Cover
	switch {
	case vocab.Profit.Hinted(heading), h.isScored() && h.links == nil && h.lacks(vocab.UnitProfit) && !h.isLocated():
		return h.ifLacking(vocab.UnitProfit)
	case vocab.UnitCost.Hinted(heading) && !vocab.FixedCost.Hinted(heading) && !vocab.Capacity.Hinted(heading):
		return h.ifLacking(vocab.UnitCost)
	case money && mayAdd, vocab.FixedCost.Hinted(heading) && mayAdd:
		return vocab.FixedCost
	case money || vocab.FixedCost.Hinted(heading):
		return ""
	}
	for _, field := range []vocab.Field{vocab.MinLoad, vocab.Capacity, vocab.Attractiveness} {
		if field.Hinted(heading) {
			return h.ifLacking(field)
		}
	}
	// The heading says nothing. The values tell whether they are of a size to change a plan.
	fixed := h.valuesOf(vocab.FixedCost)
	switch {
	case vocab.Demand.Hinted(heading), vocab.UnservedCost.Hinted(heading), vocab.IsMeasure(heading),
		values.Between(0, 0):
	case mayAdd && (fixed == nil || values.Numbers == nil || reach(values.Numbers) >= median(fixed)/20):
		return vocab.FixedCost
	case h.lacks(vocab.Capacity) && values.Numbers != nil && h.couldHoldDemand(values.Numbers):
		return vocab.Capacity
	case mayAdd && len(values.Seen) > 1 && !values.CouldRank(): // 1, 2, 3 are classes, such as regions
		return h.ifLacking(vocab.UnitCost)
	}
	return ""
}

// couldHoldDemand reports whether sites of such sizes could take all demand, and some site could not alone.
func (h *header) couldHoldDemand(sizes []float64) bool {
	demand, sites := sum(h.valuesOf(vocab.Demand)), float64(len(h.nameLists(Sites)[0].names))
	return slices.Min(sizes) < demand && sum(sizes)/float64(len(sizes))*sites >= demand
}

func sum(values []float64) (total float64) {
	for _, value := range values {
		total += value
	}
	return total
}

func (h *header) suspectOfCustomer(column int) vocab.Field {
	heading := h.headings[column]
	unknown := !vocab.Demand.Hinted(heading) && !vocab.IsMoney(heading) && !vocab.IsMeasure(heading) &&
		!h.settled(vocab.Demand)
	switch {
	case h.isScored() && (unknown || vocab.OutsideScore.Hinted(heading)):
		return h.ifLacking(vocab.OutsideScore)
	case !h.lacksUnserved():
	case vocab.UnservedCost.Hinted(heading), h.role == Customers && (unknown && h.options.needsDistances() ||
		(unknown || vocab.IsMoney(heading)) && h.hasCompetitors()):
		return vocab.UnservedRate
	}
	return ""
}

func (rd *reader) isScored() bool {
	return rd.sheetOf(Scores) != nil || slices.ContainsFunc(rd.headers, func(h *header) bool {
		return h.has(vocab.Score)
	})
}

func (h *header) suspectOfLink(column int) vocab.Field {
	heading := h.headings[column]
	valueGiven := h.given[vocab.Cost] || h.given[vocab.Profit] || h.has(vocab.Profit) || h.options.Later.Cover
	switch money := vocab.IsMoney(heading) || vocab.Profit.Hinted(heading); {
	case money && !valueGiven:
		return vocab.Cost
	case money, vocab.IsMeasure(heading), vocab.Demand.Hinted(heading), vocab.Capacity.Hinted(heading),
		len(h.sample(column).Seen) == 1:
	case !h.isRanked() && !h.settled(vocab.Preference, vocab.Score) && h.sample(column).CouldRank():
		return vocab.Preference
	case !h.isRanked() && !h.settled(vocab.Preference, vocab.Score):
		return vocab.Score
	case !valueGiven && !vocab.Preference.Hinted(heading) && !vocab.Score.Hinted(heading) &&
		!h.sample(column).CouldRank():
		return vocab.Profit
	}
	return ""
}
