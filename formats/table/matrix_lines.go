package table

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"uflh/formats/internal/grid"
	"uflh/formats/internal/vocab"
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
func (l line) isUnlike(others []line, role Role) bool {
	all, leastMean, mostMean := line{}, math.Inf(1), 0.0
	for _, o := range only(others, func(o line) bool { return o.count > 0 }) {
		all.count, all.whole, all.binary = all.count+o.count, all.whole+o.whole, all.binary+o.binary
		all.total, all.high = all.total+o.total, max(all.high, o.high, -o.low)
		leastMean, mostMean = min(leastMean, o.mean()), max(mostMean, o.mean())
	}
	if l.count < 2 || all.count < 4 || len(others) < 2 || l.low < 0 || l.high == 0 {
		return false
	}
	// Costs that cover each customer's demand come in all sizes. And a remote place is far from
	// all alike: its distances differ by less than the width of the rest.
	even := mostMean <= 10*leastMean || all.high <= 10
	large := l.mean() > 10*all.high || l.mean() > 2*all.high && l.high-l.low > 2*all.high
	small := role == Sites && (8*l.high < leastMean && l.count > 2 || 4*l.mean() < leastMean && l.count > 7)
	otherForm := all.binary == all.count && l.binary < l.count ||
		l.count > 3 && (all.whole == all.count && 2*l.whole < l.count || l.whole == l.count && 4*all.whole < all.count)
	isSum := l.count > 2 && math.Abs(l.total-all.total) < 1e-9*all.total && l.high > all.high
	return even && (large || small) || otherForm || isSum
}

// oddLines returns the sites or customers that stand out, by their numbers or by their name. Planners
// put amounts at the edges, at most a few together.
func (p *pairs) oddLines(list, across *nameList, owners []int32) (odd []int) {
	lines, n, table := p.linesOf(list, owners), len(list.names), p.sheet.tableOf(list.role)
	isOdd := func(k, from, to int) bool {
		name, others := list.names[k], slices.Concat(list.names[:from], list.names[to:])
		return lines[k].isUnlike(slices.Concat(lines[:from], lines[to:]), list.role) ||
			(breaksSeries(name, others) || breaksCase(name, others)) && to-from == 1 ||
			table.lacksOnly(name, others) || across.lacksOnly(name, others) && !grid.IsNumber(others[0]) ||
			lineHint(name) != "" && !slices.ContainsFunc(others[:min(len(others), 50)], func(other string) bool {
				return lineHint(other) == lineHint(name)
			})
	}
	largest := slices.Index(lines, slices.MaxFunc(lines, func(a, b line) int { return cmp.Compare(a.total, b.total) }))
	spans := [][2]int{{0, 1}, {0, 2}, {1, 2}, {n - 1, n}, {n - 2, n}, {n - 2, n - 1}, {n - 3, n}}
	if list.role == Sites {
		spans = append(spans, [2]int{largest, largest + 1})
	}
	for _, span := range spans {
		from, to := span[0], span[1]
		var found []int
		for k := from; k < to && from >= 0 && n > 2*(to-from); k++ {
			if isOdd(k, from, to) {
				found = append(found, k)
			}
		}
		if len(found) == to-from {
			odd = append(odd, found...)
		}
	}
	if list.role == Sites && p.endsInMinimum(lines[n-1]) {
		odd = append(odd, n-1)
	}
	slices.Sort(odd)
	return slices.DeleteFunc(slices.Compact(odd), func(k int) bool {
		name := list.names[k]
		_, listed := table.numberOf(name)
		_, isPlace := across.numberOf(name)
		return listed || isPlace || isSeries(name, list.names[(k+1)%n]) || isSeries(name, list.names[(k+n-1)%n])
	})
}

// endsInMinimum reports whether the last site only repeats each customer's least value.
func (p *pairs) endsInMinimum(last line) bool {
	least := slices.Repeat([]float64{math.Inf(1)}, len(p.customers.names))
	for k, value := range p.value.values {
		if int(p.site[k]) < len(p.sites.names)-1 {
			least[p.customer[k]] = min(least[p.customer[k]], value)
		}
	}
	return last.count > 3 && last.low < last.high && last.binary < last.count && last.total == sum(least) &&
		last.low == slices.Min(least) && last.high == slices.Max(least)
}

// lineHint returns the field that the name of a row or column suggests, or "".
func lineHint(name string) vocab.Field {
	for _, field := range []vocab.Field{vocab.UnservedCost, vocab.Demand, vocab.Capacity} {
		if parts := vocab.Stems(name); field.Hinted(name) && !slices.Contains(parts, "max") && len(parts) <= 3 {
			return field
		}
	}
	if slices.ContainsFunc(vocab.Stems(name), func(word string) bool { return vocab.LineMoneyWords.Has(word) }) {
		return vocab.FixedCost
	}
	return ""
}

// lacksOnly reports whether a list, which may be nil, has just the others, and not the name.
func (list *nameList) lacksOnly(name string, others []string) bool {
	lacks := func(name string) bool {
		_, found := list.numberOf(name)
		return !found
	}
	return list != nil && len(list.names) == len(others) && lacks(name) && !slices.ContainsFunc(others, lacks)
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
	return !numbered && len(others) > 2 && !slices.ContainsFunc(others, func(o string) bool {
		return !isSeries(o, others[0])
	})
}

// breaksCase reports whether a name is the only one without a capital, as a common noun is among places.
func breaksCase(name string, others []string) bool {
	isLower := func(text string) bool { return text == strings.ToLower(text) }
	return len(others) > 2 && isLower(name) && name != strings.ToUpper(name) &&
		!strings.ContainsAny(name, "0123456789") && !slices.ContainsFunc(others, isLower)
}

// accountForLines asks about each odd row and column, and reads on without it.
func (p *pairs) accountForLines() {
	p.askAboutLines(p.sites, p.customers, &p.site, vocab.Demand, vocab.UnservedRate, vocab.UnservedCost)
	p.askAboutLines(p.customers, p.sites, &p.customer, vocab.FixedCost, vocab.Capacity, vocab.UnitCost,
		vocab.UnitProfit)
}

// askAboutLines asks whether the odd names of a list stand for fields of the names across it.
func (p *pairs) askAboutLines(list, across *nameList, owners *[]int32, fields ...vocab.Field) {
	if list.answered || len(list.names) < 3 {
		return
	}
	s, odd := p.sheet, p.oddLines(list, across, *owners)
	for _, k := range odd {
		name := list.names[k]
		means := func(meaning string, field vocab.Field) choice {
			if len(s.sheets) > 1 {
				return whenColumns(meaning, say("%s.%s=%s", s.role, field, name))
			}
			return whenColumns(meaning, say("%s=%s", field, name))
		}
		var choices []choice
		for _, field := range first(only(fields, s.lacks), func(f vocab.Field) bool { return f == lineHint(name) }) {
			choices = append(choices, means("it is the "+field.Words(), field))
		}
		choices = append(choices, means("it does not count", vocab.Ignore))
		if s.tableOf(list.role) == nil {
			choices = append(choices, means("it is a "+list.noun(), vocab.Keep))
		}
		s.ask(int(list.rows[k]), say("%.60q is unlike the other %s", name, list.role), choices...)
	}
	if len(odd) == 0 {
		return
	}
	numbers := list.remove(odd)
	p.drop(func(k int) bool { return numbers[(*owners)[k]] < 0 })
	for k, owner := range *owners {
		(*owners)[k] = numbers[owner]
	}
}

// remove takes some names off the list, and returns the new number of each old one, or -1.
func (list *nameList) remove(gone []int) (numbers []int32) {
	names, rows := list.names, list.rows
	list.names, list.rows, list.index = nil, nil, map[string]int32{}
	for k, name := range names {
		number := int32(-1)
		if !slices.Contains(gone, k) {
			number = list.append(name, int(rows[k]))
		}
		numbers = append(numbers, number)
	}
	for _, columns := range list.attributes {
		for _, t := range columns {
			for k, owner := range t.owners {
				t.owners[k] = numbers[owner]
			}
		}
	}
	return numbers
}
