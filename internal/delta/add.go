package delta

// addTermsPortable is the loop that is most of a move's work. It adds a term to the site of each entry: a flat
// amount for the first few, the head, and sign × (its cost − base) for the others. The sign is 1 or −1.
// The entries must not include the end of their list, which has no place in the table.
func addTermsPortable(table []Ticks, entries []entry, head int32, flat, sign, base Ticks) {
	for _, e := range entries[:head] {
		table[e.site()] += flat
	}
	for _, e := range entries[head:] {
		table[e.site()] += sign * (e.cost() - base)
	}
}

// replaceTerms changes a customer's terms in a table, from those for one rank and cost to those for another.
// The terms are, for each site before the rank, its cost less the given one.
func replaceTerms(table []Ticks, list []entry, oldRank, rank int32, oldCost, cost Ticks) {
	sign, base := Ticks(1), cost
	if rank < oldRank {
		sign, base = -1, oldCost
	}
	addTerms(table, list[:max(oldRank, rank)], min(oldRank, rank), oldCost-cost, sign, base)
}

// addRow adds a multiple of one row of prices to another.
func addRow(to, from []Ticks, times Ticks) {
	for i, price := range from[:len(to)] {
		to[i] += times * price
	}
}
