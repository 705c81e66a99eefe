package delta

// These loops are most of a move's work. Inlined, they would lose their registers to the caller.

// addFlat adds the same amount to the site of each entry.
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

// addRow adds a multiple of one row of prices to another.
func addRow(to, from []Ticks, times Ticks) {
	for i, price := range from[:len(to)] {
		to[i] += times * price
	}
}
