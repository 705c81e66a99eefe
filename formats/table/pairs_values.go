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

// dropNoRoutes drops the pairs that hold a mark for "no route".
func (p *pairs) dropNoRoutes() {
	for _, n := range only(p.measures(), func(n *numbers) bool { return n == p.value || n == p.distance }) {
		if before, marks := len(p.row), p.marksOf(n); marks != nil {
			p.drop(func(k int) bool {
				return slices.Contains(marks, n.values[k]) &&
					(n.values[k] != 0 || p.customers.names[p.customer[k]] != p.sites.names[p.site[k]])
			})
			p.blanks += before - len(p.row)
		}
		if k := slices.IndexFunc(n.values, func(x float64) bool { return x < 0 }); k >= 0 && n == p.distance &&
			!slices.Contains(p.options.NoRoute, "none") {
			p.refuse(int(p.row[k]), "the distance %v%s is negative; --columns distance=none says that these "+
				"are no distances", n.values[k], n.label)
		}
	}
}

// marksOf returns the marks that the options name. Otherwise it asks about the numbers that look like one.
func (p *pairs) marksOf(n *numbers) (marks []float64) {
	for _, text := range p.options.NoRoute {
		if mark, err := strconv.ParseFloat(text, 64); err == nil {
			marks = append(marks, mark)
		}
	}
	if len(p.options.NoRoute) > 0 {
		return marks
	}
	marks = p.suspectMarks(n)
	if marks == nil {
		return nil
	}
	texts := each(marks, spellFully)
	args := slices.Concat(each(texts, func(text string) []string { return []string{"--no-route", text} })...)
	choices := []choice{when("it means that there is no route", args...)}
	if n.field.Fault(reach(marks)) == "" {
		choices = append(choices, when("it is a number like them", "--no-route", "none"))
	}
	p.ask(int(p.row[slices.Index(n.values, marks[0])]),
		say("the %s %s%s is unlike the others", n.field, strings.Join(texts, " or "), n.label), choices...)
	return marks
}

func spellFully(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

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
	times := func(value float64) int { return count(n.values, func(x float64) bool { return x == value }) }
	isNines := func(x float64) bool { return strings.Trim(spellFully(x), "9.-") == "" }
	if least < 0 && most > 0 && times(least) == count(n.values, func(x float64) bool { return x < 0 }) {
		marklike := least == -1 || isNines(least) || times(least) > 1 && least == math.Trunc(least)
		if n == p.distance || p.holdsCosts() && marklike {
			marks = append(marks, least)
		}
	}
	if ratio := most / second; second > 0 && (ratio >= 1000 && len(n.values) > 3 || ratio >= 50 && times(most) > 1 ||
		ratio >= 3 && most > 98 && isNines(most)) {
		marks = append(marks, most)
	}
	if n == p.distance && second > 0 && 10*times(0) > len(n.values) && !p.square().half &&
		slices.ContainsFunc(n.lines(p.customers, p.customer), line.hasTwoZeros) &&
		slices.ContainsFunc(n.lines(p.sites, p.site), line.hasTwoZeros) {
		marks = append(marks, 0)
	}
	return marks
}

// holdsCosts reports whether less of the value is better, as far as headings and options say.
func (p *pairs) holdsCosts() bool {
	return p.value.field == vocab.Cost && orElse(p.options.Rate, 1) >= 0 &&
		(p.isMatrix() || !vocab.Score.Hinted(p.called))
}

// askAboutDirection asks whether more is better, where values that are read as costs do not look like any.
func (p *pairs) askAboutDirection() {
	money := vocab.IsMoney(p.called)
	if p.value.field != vocab.Cost || p.options.Rate != nil || len(p.row) == 0 ||
		!p.isMatrix() && (p.header.given[vocab.Cost] || money) {
		return
	}
	low, high := slices.Min(p.value.values), slices.Max(p.value.values)
	binary := high == 1 && (low == 0 || p.isMatrix() && p.missing() > 1) &&
		!slices.ContainsFunc(p.value.values, func(x float64) bool { return x != 0 && x != 1 })
	gainful := vocab.Hint(p.called, vocab.Profit, vocab.Score) != "" || vocab.CoverWords.In(p.called)
	var doubt string
	switch {
	case binary && (p.preferences == nil || !money):
		doubt = "it holds only 0 and 1, where 1 may mean that the site covers the customer"
	case gainful && p.isMatrix() && !vocab.IsMoney(p.corner) && !vocab.IsDistance(p.corner):
		doubt = "it is called as if it held profits or scores"
	case p.distance == p.value || money || p.preferences != nil || !p.isMatrix():
		return
	case low < 0:
		doubt = "it holds negative numbers, as scores do"
	case low < high && !p.hasField(vocab.FixedCost) && (high <= 1 || p.lacks(vocab.FixedCost) && p.isScale(high)):
		doubt = say("its numbers lie between %v and %v, as shares or ratings do", low, high)
	default:
		return
	}
	p.ask(0, doubt, when("more is better", "--rate", "-1"), when("these are costs, and less is better", "--rate", "1"))
	p.options.Rate = new(-1.0)
}

// isScale reports whether a matrix keeps to a scale of five points, or ends near the top of a longer one.
// Small costs are common too, so the longer scales count only where the rows are not called places.
func (p *pairs) isScale(high float64) bool {
	nearTop := func(top float64) bool { return high > 0.9*top && high <= top }
	long := slices.ContainsFunc([]float64{7, 10, 20, 100}, nearTop)
	places := wordLeaning(p.corner) != 0 || vocab.PlaceNames.Has(strings.TrimSuffix(vocab.Key(p.corner), "id"))
	return len(p.row) >= 15 && (high <= 5 || long && !places) && p.square().shared == 0
}

// askAboutPreference asks which way a "preference" runs, where its numbers are no ranks.
func (p *pairs) askAboutPreference() {
	const doubt = "the preferences%s are no ranks"
	switch h := p.header; {
	case p.role == Preferences && p.byTitle && p.distance == nil && !p.areRanks(p.value):
		p.ask(0, say(doubt, ""), when("higher is better", "--sheet", "scores="+p.title),
			when("lower is better", "--sheet", "preferences="+p.title))
	case p.isMatrix() || !h.has(vocab.Preference) || h.given[vocab.Preference] || h.isTravel(p.preference.column):
	case p.value.field == vocab.Cost && slices.Equal(p.preference.values, p.value.values): // both say the same
	case !strings.Contains(vocab.Key(h.heading(vocab.Preference)), "rank") && !p.areRanks(p.preference):
		c := h.column(vocab.Preference)
		h.askAmong(say(doubt, c.label()), as(vocab.Score, c), as(vocab.Preference, c))
	}
}

// areRanks reports whether values are whole and at most the number of sites, and each full list has a first place.
func (p *pairs) areRanks(n *numbers) bool {
	sites, lists := len(p.sites.names), n.lines(p.customers, p.customer)
	all := total(lists)
	return all.whole == all.count && all.low >= 0 && all.high <= float64(sites) &&
		(sites <= 2 || all.low > 0 || all.high > 1) &&
		!slices.ContainsFunc(lists, func(l line) bool { return l.count == sites && l.low > 1 })
}
