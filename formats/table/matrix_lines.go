package table

import (
	"math"
	"slices"
	"strings"
)

// This file accounts for the rows and columns of a matrix. One that is unlike the others may be no
// site or customer, but the demands or the fixed costs under a name that uflh does not know.

// line sums up a row or a column.
type line struct {
	count, whole, binary int
	low, high, total     float64
}

func (l line) mean() float64 { return l.total / float64(l.count) }

// linesOf sums up the values by site or by customer.
func (p *pairs) linesOf(list *nameList, owners []int32) []line {
	lines := slices.Repeat([]line{{low: math.Inf(1), high: math.Inf(-1)}}, len(list.names))
	for k, value := range p.value.values {
		l := &lines[owners[k]]
		l.count, l.total, l.low, l.high = l.count+1, l.total+value, min(l.low, value), max(l.high, value)
		if value == math.Trunc(value) {
			l.whole++
		}
		if value == 0 || value == 1 {
			l.binary++
		}
	}
	return lines
}

// isUnlike reports whether a line's numbers are of another kind than those of all the others.
func (l line) isUnlike(others []line) bool {
	all, lowestMean := line{}, math.Inf(1)
	for _, o := range only(others, func(o line) bool { return o.count > 0 }) {
		all.count, all.whole, all.binary = all.count+o.count, all.whole+o.whole, all.binary+o.binary
		all.total, all.high, lowestMean = all.total+o.total, max(all.high, o.high, -o.low), min(lowestMean, o.mean())
	}
	if l.count < 2 || all.count < 4 || len(others) < 2 || l.low < 0 {
		return false
	}
	// A remote place is far from all alike: its distances differ by less than the width of the rest.
	large := l.mean() > 10*all.high || l.mean() > 2*all.high && l.high-l.low > 2*all.high
	small := 8*l.high < lowestMean && l.count > 2
	otherForm := all.binary == all.count && l.binary < l.count ||
		l.count > 3 && (all.whole == all.count && 2*l.whole < l.count || l.whole == l.count && 4*all.whole < all.count)
	isSum := l.count > 2 && math.Abs(l.total-all.total) < 1e-9*all.total && l.high > all.high
	return large || small || otherForm || isSum
}

// oddLines returns the sites or customers that stand out, by their numbers or by their name. Planners
// put amounts at the edges, at most a few together.
func (p *pairs) oddLines(list, across *nameList, owners []int32) (odd []int) {
	lines, n := p.linesOf(list, owners), len(list.names)
	table := p.sheet.tableOf(list.role)
	edges := [][2]int{{0, 1}, {0, 2}, {n - 1, n}, {n - 2, n}, {n - 3, n}}
	for _, edge := range edges {
		from, to := edge[0], edge[1]
		if from < 0 || n < 2*(to-from)+1 {
			continue
		}
		others, otherNames := slices.Concat(lines[:from], lines[to:]), slices.Concat(list.names[:from], list.names[to:])
		var found []int
		for k := from; k < to; k++ {
			name := list.names[k]
			if lines[k].isUnlike(others) || table.lacksOnly(name, otherNames) && len(table.names) <= len(otherNames) ||
				across.lacksOnly(name, otherNames) && len(across.names) == len(otherNames) && !isNumber(otherNames[0]) ||
				breaksSeries(name, otherNames) {
				found = append(found, k)
			}
		}
		if len(found) == to-from {
			odd = append(odd, found...)
		}
	}
	var hinted []int
	for k := 0; k < n && len(hinted) <= 3; k++ {
		if (k < 3 || k >= n-3) && lineHint(list.names[k]) != "" {
			hinted = append(hinted, k)
		}
	}
	if len(hinted) <= 3 && 2*len(hinted) < n {
		odd = append(odd, hinted...)
	}
	slices.Sort(odd)
	return slices.DeleteFunc(slices.Compact(odd), func(k int) bool {
		_, listed := table.numberOf(list.names[k])
		_, isPlace := across.numberOf(list.names[k])
		return listed || isPlace || p.sheet.isKept(list.names[k]) || p.unnamed && list.names[0] == "1" ||
			sharesSeries(list.names, k)
	})
}

// lineHint returns the field that the name of a row or column suggests, or "".
func lineHint(name string) fieldID {
	for _, field := range []fieldID{unservedCostField, demandField, capacityField} {
		if parts := stems(name); field.hinted(name) && !slices.Contains(parts, "max") && len(parts) <= 3 {
			return field
		}
	}
	if slices.ContainsFunc(stems(name), func(word string) bool { return lineMoneyWords.has(word) }) {
		return fixedCostField
	}
	return ""
}

// lacksOnly reports whether a list, which may be nil, has all the others but not the name.
func (list *nameList) lacksOnly(name string, others []string) bool {
	lacks := func(name string) bool {
		_, found := list.numberOf(name)
		return !found
	}
	return list != nil && lacks(name) && !slices.ContainsFunc(others, lacks)
}

// seriesOf returns what a name such as "Site 7", "B" or "12" has before its final number or letter.
func seriesOf(name string) (stem string, ok bool) {
	stem = strings.TrimRight(name, "0123456789")
	if at := strings.LastIndexAny(name, " _") + 1; stem == name && len(name)-at == 1 {
		return name[:at] + "A", true
	}
	return stem, stem != name
}

func isSeries(a, b string) bool {
	stemA, okA := seriesOf(a)
	stemB, okB := seriesOf(b)
	return okA && okB && stemA == stemB
}

func breaksSeries(name string, others []string) bool {
	_, numbered := seriesOf(name)
	return !numbered && len(others) > 2 && !slices.ContainsFunc(others, func(o string) bool { return !isSeries(o, others[0]) })
}

// sharesSeries reports whether name k is numbered like the one in the middle, which makes it a place like that.
func sharesSeries(names []string, k int) bool { return isSeries(names[k], names[len(names)/2]) }

func (s *sheet) isKept(name string) bool {
	return slices.ContainsFunc(s.mappings(keepField), func(c *columnOption) bool {
		return slices.ContainsFunc(c.terms(func(heading string) bool { return heading == name }), func(t term) bool {
			return strings.EqualFold(t.heading, name)
		})
	})
}

// accountForLines asks about each odd row and column, and reports whether there was one. It drops their numbers.
func (p *pairs) accountForLines() (asked bool) {
	for _, role := range []Role{Sites, Customers} {
		list, across, owners := p.sites, p.customers, p.site
		fields := []fieldID{demandField, unservedRateField, unservedCostField}
		if role == Customers {
			list, across, owners = across, list, p.customer
			fields = []fieldID{fixedCostField, capacityField, unitCostField, unitProfitField}
		}
		odd := p.oddLines(list, across, owners)
		for _, k := range odd {
			name, qualifier := list.names[k], ""
			if len(p.sheet.sheets) > 1 && p.sheet.role == Links {
				qualifier = "links."
			}
			var choices []choice
			for _, field := range first(only(fields, p.sheet.lacks), func(f fieldID) bool { return f == lineHint(name) }) {
				choices = append(choices, whenColumns("it is the "+field.words(), say("%s%s=%s", qualifier, field, name)))
			}
			p.sheet.ask(int(list.rows[k]), say("%.60q is unlike the other %s", name, role), append(choices,
				whenColumns("it does not count", qualifier+"ignore="+name),
				whenColumns("it is a "+list.noun(), qualifier+"keep="+name))...)
		}
		if len(odd) > 0 {
			asked = true
			p.drop(func(k int) bool { return slices.Contains(odd, int(owners[k])) })
		}
	}
	return asked
}
