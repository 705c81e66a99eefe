package table

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"uflh/formats/internal/vocab"
)

// This file judges the numbers of links and matrices: whether one of them is a mark for
// "no route", and whether more is better.

// dropNoRoutes drops the pairs that hold a mark for "no route". Unless the options name
// the marks, it asks about a number that looks like one.
func (p *pairs) dropNoRoutes() {
	s := p.sheet
	for _, n := range only(p.columns(), func(n *numbers) bool { return n == p.value || n == p.distance }) {
		var marks []float64
		for _, text := range s.options.NoRoute {
			if mark, err := strconv.ParseFloat(text, 64); err == nil {
				marks = append(marks, mark)
			}
		}
		if len(s.options.NoRoute) == 0 {
			marks = p.suspectMarks(n)
			p.askAboutMarks(n, marks)
		}
		if count := len(p.row); marks != nil {
			p.drop(func(k int) bool {
				return slices.Contains(marks, n.values[k]) && (n.values[k] != 0 || !p.isSelf(k))
			})
			p.blanks += count - len(p.row)
		}
		if k := slices.IndexFunc(n.values, func(x float64) bool { return x < 0 }); k >= 0 && n == p.distance &&
			!slices.Contains(s.options.NoRoute, "none") {
			s.refuse(int(p.row[k]), "the distance %v%s is negative; --columns distance=none says that these "+
				"are no distances", n.values[k], n.label)
		}
	}
}

func (p *pairs) isSelf(k int) bool {
	return p.customers.names[p.customer[k]] == p.sites.names[p.site[k]]
}

func (p *pairs) askAboutMarks(n *numbers, marks []float64) {
	if marks == nil {
		return
	}
	var args, texts []string
	for _, mark := range marks {
		texts = append(texts, strconv.FormatFloat(mark, 'f', -1, 64))
		args = append(args, "--no-route", texts[len(texts)-1])
	}
	choices := []choice{when("it means that there is no route", args...)}
	if n.field.Fault(reach(marks)) == "" {
		choices = append(choices, when("it is a number like them", "--no-route", "none"))
	}
	p.sheet.ask(int(p.row[slices.Index(n.values, marks[0])]),
		say("the %s %s%s is unlike the others", n.field, strings.Join(texts, " or "), n.label), choices...)
}

// suspectMarks returns the numbers that stand apart from all others: the only negative one, one far above
// the rest, or zeros by which many places would lie at several sites.
func (p *pairs) suspectMarks(n *numbers) (marks []float64) {
	least, most, second := 0.0, 0.0, 0.0
	for _, x := range n.values {
		if x < least {
			least = x
		} else if x > most {
			most, second = x, most
		} else if x > second && x < most {
			second = x
		}
	}
	negatives, lows, tops, zeros := 0, 0, 0, 0
	for _, x := range n.values {
		switch {
		case x == 0:
			zeros++
		case x == most:
			tops++
		case x == least:
			lows++
			fallthrough
		case x < 0:
			negatives++
		}
	}
	isNines := func(x float64) bool { return strings.Trim(strconv.FormatFloat(x, 'f', -1, 64), "9.-") == "" }
	marklike := least == -1 || isNines(least) || lows > 1 && least == math.Trunc(least)
	if lows > 0 && lows == negatives && most > 0 && (n == p.distance || p.holdsCosts() && marklike) {
		marks = append(marks, least)
	}
	ratio := most / second
	remote := ratio >= 1000 && len(n.values) > 3 || ratio >= 50 && tops > 1
	if second > 0 && (remote || ratio >= 3 && most > 98 && isNines(most)) {
		marks = append(marks, most)
	}
	if n == p.distance && second > 0 && 10*zeros > len(n.values) && hasTwoZeros(n, p.customer) &&
		hasTwoZeros(n, p.site) && !p.square().isHalf(p) {
		marks = append(marks, 0)
	}
	return marks
}

// hasTwoZeros reports whether some site or customer owns two pairs with a 0.
func hasTwoZeros(n *numbers, owners []int32) bool {
	seen := map[int32]bool{}
	for k, x := range n.values {
		if x == 0 && seen[owners[k]] {
			return true
		} else if x == 0 {
			seen[owners[k]] = true
		}
	}
	return false
}

// holdsCosts reports whether less of the value is better, as far as headings and options say.
func (p *pairs) holdsCosts() bool {
	return p.value.field == vocab.Cost && orElse(p.sheet.options.Rate, 1) >= 0 &&
		(p.wide || !vocab.Score.Hinted(p.header.heading(vocab.Cost)))
}

// askAboutDirection asks whether more is better, where values that are read as costs do not look like any.
func (p *pairs) askAboutDirection() {
	s, values := p.sheet, p.value.values
	if p.value.field != vocab.Cost || s.options.Rate != nil || len(values) == 0 {
		return
	}
	low, high := slices.Min(values), slices.Max(values)
	binary := high == 1 && (low == 0 || p.wide && p.blanks > 1) &&
		!slices.ContainsFunc(values, func(x float64) bool { return x != 0 && x != 1 })
	title := p.title
	if !p.wide {
		title = p.header.heading(vocab.Cost)
	}
	stated := p.distance == p.value || vocab.IsMoney(title) || s.preferences != nil || !p.wide
	gainful := vocab.Profit.Hinted(title) || vocab.Score.Hinted(title) || vocab.CoverWords.HasAny(vocab.Stems(title))
	var doubt string
	switch {
	case !p.wide && (p.header.given[vocab.Cost] || vocab.IsMoney(title)):
		return
	case binary && (s.preferences == nil || !vocab.IsMoney(title)):
		doubt = "it holds only 0 and 1, where 1 may mean that the site covers the customer"
	case gainful && p.wide && !vocab.IsMoney(p.corner) && !vocab.IsDistance(p.corner):
		doubt = "it is called as if it held profits or scores"
	case !stated && low < 0:
		doubt = "it holds negative numbers, as scores do"
	case !stated && high <= 1 && low < high && s.valuesOf(vocab.FixedCost) == nil:
		doubt = "its numbers lie between 0 and 1, as shares do"
	case !stated && p.isRatingScale(low, high) && s.lacks(vocab.FixedCost):
		doubt = say("its numbers lie between %v and %v, as ratings do", low, high)
	default:
		return
	}
	s.ask(0, doubt, when("more is better", "--rate", "-1"), when("these are costs, and less is better", "--rate", "1"))
	s.options.Rate = new(-1.0)
}

// isRatingScale reports whether a matrix keeps to a scale of five, or fills one of seven or ten points.
// Small costs are common too, so the longer scales count only where the rows are not called places.
func (p *pairs) isRatingScale(low, high float64) bool {
	values := p.value.values
	long := low <= 1 && (high == 7 || high == 10) && wordLeaning(p.corner) == 0 &&
		!vocab.PlaceNames.Has(strings.TrimSuffix(vocab.Key(p.corner), "id"))
	return len(values) >= 15 && low < high && (high <= 5 || long) && p.square().shared == 0
}

// askAboutPreference asks which way a "preference" runs, where its numbers are no ranks.
func (p *pairs) askAboutPreference() {
	const doubt = "the preferences%s are no ranks"
	s, h := p.sheet, p.header
	switch {
	case p.wide && s.role == Preferences && s.byTitle != "" && p.distance == nil && !p.areRanks(p.value.values):
		s.ask(0, say(doubt, ""), when("higher is better", "--sheet", "scores="+s.byTitle),
			when("lower is better", "--sheet", "preferences="+s.byTitle))
	case p.wide || !h.has(vocab.Preference) || h.given[vocab.Preference] || h.isTravel(h.column(vocab.Preference)):
	case !strings.Contains(vocab.Key(h.heading(vocab.Preference)), "rank") && !p.areRanks(p.preference.values):
		k := h.column(vocab.Preference)
		s.ask(h.row, say(doubt, h.label(k)), whenColumns("higher is better", h.setting(vocab.Score, k)),
			whenColumns("lower is better", h.setting(vocab.Preference, k)))
	}
}

// areRanks reports whether values are whole and at most the number of sites, and each full list has a first place.
// Values that equal the costs say the same as those.
func (p *pairs) areRanks(values []float64) bool {
	sites := len(p.sites.names)
	counts, best := make([]int, len(p.customers.names)), slices.Repeat([]float64{math.Inf(1)}, len(p.customers.names))
	if p.preference != nil && slices.Equal(values, p.value.values) && p.value.field == vocab.Cost {
		return true
	}
	for k, value := range values {
		if value != math.Trunc(value) || value < 0 || value > float64(sites) {
			return false
		}
		j := p.customer[k]
		counts[j], best[j] = counts[j]+1, min(best[j], value)
	}
	for j, count := range counts {
		if count == sites && best[j] > 1 {
			return false
		}
	}
	return sites <= 2 || len(values) == 0 || slices.Min(values) > 0 || slices.Max(values) > 1
}
