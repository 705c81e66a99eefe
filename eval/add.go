package eval

// These loops are most of a move's work. Inlined, they would lose their registers to the caller.

// addFlat adds an amount to the entries' sites.
//
//go:noinline
func addFlat(table []Ticks, entries []entry, amount Ticks) {
	for ; len(entries) >= 4; entries = entries[4:] {
		a, b, c, d := entries[0].site(), entries[1].site(), entries[2].site(), entries[3].site()
		table[a] += amount
		table[b] += amount
		table[c] += amount
		table[d] += amount
	}
	for _, e := range entries {
		table[e.site()] += amount
	}
}

// addCosts adds each entry's cost and an offset to its site.
//
//go:noinline
func addCosts(table []Ticks, entries []entry, offset Ticks) {
	for _, e := range entries {
		table[e.site()] += e.cost() + offset
	}
}

// subtractCosts undoes addCosts.
//
//go:noinline
func subtractCosts(table []Ticks, entries []entry, offset Ticks) {
	for _, e := range entries {
		table[e.site()] -= e.cost() + offset
	}
}

// addFlatSteps adds an amount to the entries' columns.
//
//go:noinline
func addFlatSteps(prices []Step, columnOf []int32, entries []entry, amount Step) {
	for ; len(entries) >= 4; entries = entries[4:] {
		a, b := columnOf[entries[0].site()], columnOf[entries[1].site()]
		c, d := columnOf[entries[2].site()], columnOf[entries[3].site()]
		prices[a] += amount
		prices[b] += amount
		prices[c] += amount
		prices[d] += amount
	}
	for _, e := range entries {
		prices[columnOf[e.site()]] += amount
	}
}

// addRounded adds each entry's rounded cost and an offset to its column, times a sign.
//
//go:noinline
func addRounded(prices []Step, columnOf []int32, entries []entry, r stepper, cheapest Ticks, offset, sign Step) {
	for _, e := range entries {
		prices[columnOf[e.site()]] += sign * (r.steps(e.cost()-cheapest, mostSteps) + offset)
	}
}

// addRow adds a multiple of one row of prices to another.
func addRow[T Ticks | Step](to, from []T, times T) {
	for i, price := range from[:len(to)] {
		to[i] += times * price
	}
}
