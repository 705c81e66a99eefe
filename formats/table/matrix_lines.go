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

// line sums up a row or a column, or several.
type line struct {
	count, whole, zeros, ones int
	low, high, total          float64
}

var emptyLine = line{low: math.Inf(1), high: math.Inf(-1)}

func (l line) mean() float64 { return l.total / float64(l.count) }

func (l line) isBinary() bool { return l.zeros+l.ones == l.count }

func (l line) hasTwoZeros() bool { return l.zeros > 1 }

func total(lines []line) line {
	all := emptyLine
	for _, l := range lines {
		all = line{all.count + l.count, all.whole + l.whole, all.zeros + l.zeros, all.ones + l.ones,
			min(all.low, l.low), max(all.high, l.high), all.total + l.total}
	}
	return all
}

// lines sums up the values by site or by customer.
func (n *numbers) lines(list *nameList, owners []int32) []line {
	lines := slices.Repeat([]line{emptyLine}, len(list.names))
	for k, value := range n.values {
		l := &lines[owners[k]]
		l.count, l.total, l.low, l.high = l.count+1, l.total+value, min(l.low, value), max(l.high, value)
		if value == math.Trunc(value) {
			l.whole++
		}
		switch value {
		case 0:
			l.zeros++
		case 1:
			l.ones++
		}
	}
	return lines
}

// isUnlike reports whether a line's numbers are of another kind than those of all the others. Those of a
// remote place are large too, but all alike. They pass only if no demand or fixed cost is wanted.
func (l line) isUnlike(others []line, role Role, wanted bool) bool {
	all, means := total(others), only(each(others, line.mean), not(math.IsNaN))
	if l.count < 2 || all.count < 4 || len(others) < 2 || l.low < 0 || l.high == 0 {
		return false
	}
	all.high = max(all.high, -all.low)
	leastMean := slices.Min(means)
	// Costs that cover each customer's demand come in all sizes.
	even := slices.Max(means) <= 10*leastMean || all.high <= 10
	remote := l.mean() > 2*all.high || l.low > all.high && l.count > 3
	large := l.mean() > 10*all.high || remote && (wanted || l.high-l.low > 2*all.high)
	small := role == Sites && (8*l.high < leastMean && l.count > 2 || 4*l.mean() < leastMean && l.count > 7)
	otherForm := all.isBinary() && !l.isBinary() ||
		l.count > 3 && (all.whole == all.count && 2*l.whole < l.count || l.whole == l.count && 4*all.whole < all.count)
	isSum := l.count > 2 && math.Abs(l.total-all.total) < 1e-9*all.total && l.high > all.high
	return even && (large || small) || otherForm || isSum
}

// oddLines returns the sites or customers that stand out, by their numbers or by their name. Planners
// put amounts at the edges, at most a few together.
func (p *pairs) oddLines(list, across *nameList, owners []int32, wanted bool) (odd []int) {
	lines, n, table := p.value.lines(list, owners), len(list.names), p.places[list.role]
	spans := [][]int{{0}, {0, 1}, {1}, {n - 1}, {n - 2, n - 1}, {n - 2}, {n - 3, n - 2, n - 1}}
	if list.role == Sites {
		largest := slices.MaxFunc(lines, func(a, b line) int { return cmp.Compare(a.total, b.total) })
		spans = append(spans, []int{slices.Index(lines, largest)})
		if p.endsInMinimum(lines[n-1]) {
			odd = append(odd, n-1)
		}
	}
	for _, span := range only(spans, func(span []int) bool { return 2*len(span) < n }) {
		from, to := span[0], span[0]+len(span)
		others, otherLines := slices.Concat(list.names[:from], list.names[to:]), slices.Concat(lines[:from], lines[to:])
		isOdd := func(k int) bool {
			name := list.names[k]
			return lines[k].isUnlike(otherLines, list.role, wanted) || len(span) == 1 && breaksPattern(name, others) ||
				table.hasJust(others) || across.hasJust(others) && !grid.IsNumber(others[0]) ||
				lineHint(name) != "" && !slices.Contains(each(upTo(others, 50), lineHint), lineHint(name))
		}
		if !slices.ContainsFunc(span, not(isOdd)) {
			odd = append(odd, span...)
		}
	}
	slices.Sort(odd)
	return slices.DeleteFunc(slices.Compact(odd), func(k int) bool {
		name := list.names[k]
		return table.has(name) || across.has(name) ||
			isSeries(name, list.names[(k+1)%n]) || isSeries(name, list.names[(k+n-1)%n])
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
	return last.count > 3 && last.low < last.high && !last.isBinary() && last.total == sum(least) &&
		last.low == slices.Min(least) && last.high == slices.Max(least)
}

// lineHint returns the field that the name of a row or column suggests, or "".
func lineHint(name string) vocab.Field {
	hint, parts := vocab.Hint(name, vocab.UnservedCost, vocab.Demand, vocab.Capacity), vocab.Stems(name)
	switch {
	case hint != "" && len(parts) <= 3 && !slices.Contains(parts, "max"):
		return hint
	case vocab.LineMoneyWords.In(name):
		return vocab.FixedCost
	}
	return ""
}

// hasJust reports whether a list, which may be nil, has these names and no others.
func (list *nameList) hasJust(names []string) bool {
	return list != nil && len(list.names) == len(names) && !slices.ContainsFunc(names, not(list.has))
}

// seriesOf returns what a name such as "Site 7", "B" or "12" shares with the others of its series, or "".
func seriesOf(name string) string {
	if stem := strings.TrimRight(name, "0123456789"); stem != name {
		return stem + "1"
	} else if at := strings.LastIndexAny(name, " _") + 1; len(name)-at == 1 {
		return name[:at] + "A"
	}
	return ""
}

func isSeries(a, b string) bool { return seriesOf(a) != "" && seriesOf(a) == seriesOf(b) }

// breaksPattern reports whether a name is the only one outside a series, or the only one without
// a capital, as a common noun is among places.
func breaksPattern(name string, others []string) bool {
	isLower := func(text string) bool { return text == strings.ToLower(text) }
	isNoun := isLower(name) && name != strings.ToUpper(name) && !strings.ContainsAny(name, "0123456789")
	return len(others) > 2 && (isNoun && !slices.ContainsFunc(others, isLower) ||
		seriesOf(name) == "" && !slices.ContainsFunc(others, func(o string) bool { return !isSeries(o, others[0]) }))
}

// accountForLines asks about each odd row and column, and reads on without it.
func (p *pairs) accountForLines() {
	p.askAboutLines(p.sites, p.customers, &p.site, vocab.Demand, vocab.UnservedRate, vocab.UnservedCost)
	p.askAboutLines(p.customers, p.sites, &p.customer, vocab.FixedCost, vocab.Capacity, vocab.UnitCost,
		vocab.UnitProfit)
}

// askAboutLines asks whether the odd names of a list stand for fields of the names across it, the commonest first.
func (p *pairs) askAboutLines(list, across *nameList, owners *[]int32, fields ...vocab.Field) {
	if list.answered || len(list.names) < 3 {
		return
	}
	odd := p.oddLines(list, across, *owners, p.lacks(fields[0]))
	for _, k := range odd {
		name := list.names[k]
		meant := first(only(fields, p.lacks), func(f vocab.Field) bool { return f == lineHint(name) })
		meant = append(meant, vocab.Ignore)
		if p.places[list.role] == nil {
			meant = append(meant, vocab.Keep)
		}
		p.ask(int(list.rows[k]), say("%.60q is unlike the other %s", name, list.role),
			each(meant, func(field vocab.Field) choice {
				if len(p.sheets) > 1 {
					return whenColumns("it "+field.Meaning(), say("%s.%s=%s", p.role, field, name))
				}
				return whenColumns("it "+field.Meaning(), say("%s=%s", field, name))
			})...)
	}
	for _, k := range slices.Backward(odd) {
		p.remove(list, owners, k)
	}
}

// remove takes name k off the list, with its pairs.
func (p *pairs) remove(list *nameList, owners *[]int32, k int) {
	p.drop(func(pair int) bool { return int((*owners)[pair]) == k })
	for pair, owner := range *owners {
		if int(owner) > k {
			(*owners)[pair]--
		}
	}
	list.names, list.rows = slices.Concat(list.names[:k], list.names[k+1:]), slices.Delete(list.rows, k, k+1)
	list.index = map[string]int32{}
	for number, name := range list.names {
		list.index[name] = int32(number)
	}
	for _, t := range list.attributes {
		t.values = slices.Delete(t.values, k, k+1)
	}
}
