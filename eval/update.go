package eval

// Apply makes a move. It touches only the customers whose first or second open
// site changes, each as far as the second, and allocates nothing.
//
// Closing a site adds its swap row to the opening prices, and opening one takes its new row
// from them. Where few sites are open, that is quicker than to go customer by customer.
func (t *Tables) Apply(move Move) {
	a, i := move.Close, move.Open
	m, count := len(t.open), len(t.openSites)
	byRows := max(count*count, m/4)*m <= t.grid.entries && (a == None || t.swap[a] != nil) && len(t.spareRows) > 0
	if a != None {
		if t.value -= t.grid.fixed[a]; byRows {
			addRow(t.open, t.swap[a], 1)
			t.open[a] = -t.close[a]
		}
		if len(t.swap[a]) <= 4*len(t.grid.listings[a]) { // quicker than to take its customers out one by one
			clear(t.swap[a])
			t.releaseRow(a)
		}
	}
	if i != None {
		t.markOpen(i)
	}
	for _, moved := range t.shift(move) {
		t.restand(int(moved.customer), moved.from, byRows)
	}
	if a != None {
		t.releaseRow(a) // all its customers have left, so it is zero
	}
	if i != None && byRows {
		addRow(t.open, t.swap[i], -1)
		t.open[i] = t.grid.fixed[i]
	}
}

func (t *Tables) markOpen(i int) {
	t.value += t.grid.fixed[i]
	if last := len(t.spareRows) - 1; last >= 0 {
		t.swap[i], t.spareRows = t.spareRows[last], t.spareRows[:last]
	}
}

func (t *Tables) releaseRow(a int) {
	if row := t.swap[a]; row != nil {
		t.swap[a], t.spareRows = nil, append(t.spareRows, row)
	}
}

// costs returns c1 and c2 of customer j.
func (t *Tables) costs(j int, s standing) (c1, c2 Ticks) {
	list := t.grid.lists[j]
	return t.grid.costs(list[s.first], list[s.second], t.fallback[j])
}

// costs returns c1 and c2 of a customer, given its entries for a and b, and the cost at the end of its list.
func (g *Grid) costs(first, second entry, fallback Ticks) (c1, c2 Ticks) {
	return g.paid(first, fallback), g.paid(second, fallback)
}

// paid returns the cost at an entry of a list, given the cost at its end.
func (g *Grid) paid(e entry, fallback Ticks) Ticks {
	if e.site() == g.Sites() {
		return fallback
	}
	return e.cost()
}

func between(list []entry, s standing) []entry { return list[min(s.first+1, s.second):s.second] }

// customerWork is what handling a customer costs, in list entries.
const customerWork = 16

// restand moves customer j from an old standing to its present one, in the opening prices too
// unless those are changed by rows.
func (t *Tables) restand(j int, old standing, byRows bool) {
	s, list := t.standing[j], t.grid.lists[j]
	t.work += int64(old.second+s.second) + customerWork
	oldC1, oldC2 := t.grid.costs(list[old.first], list[old.second], t.fallback[j])
	c1, c2 := t.grid.costs(list[s.first], list[s.second], t.fallback[j])
	oldA, a := list[old.first].site(), list[s.first].site()
	t.value += c1 - oldC1
	t.close[oldA] -= oldC2 - oldC1
	t.close[a] += c2 - c1

	if a == oldA {
		// Only b moved: open stands, and the row shifts by the change in c2.
		if row := t.swap[a]; row != nil {
			shared := min(old.second, s.second)
			addFlat(row, list[:shared], oldC2-c2)
			row[a] = 0
			addCosts(row, list[shared:s.second], -c2)
			subtractCosts(row, list[shared:old.second], -oldC2)
		}
		return
	}
	if shared := min(old.first, s.first); !byRows {
		addFlat(t.open, list[:shared], oldC1-c1)
		addCosts(t.open, list[shared:s.first], -c1)
		subtractCosts(t.open, list[shared:old.first], -oldC1)
	}
	if row := t.swap[oldA]; row != nil {
		addFlat(row, list[:old.first], oldC2-oldC1)
		subtractCosts(row, between(list, old), -oldC2)
	}
	if row := t.swap[a]; row != nil {
		addFlat(row, list[:s.first], c1-c2)
		addCosts(row, between(list, s), -c2)
	}
	if end := len(t.open); t.grid.mustServe[j] && a == end {
		t.strand(j)
	} else if t.grid.mustServe[j] && oldA == end {
		t.unstrand(j)
	}
}

// enter adds customer j, at its standing, to tables that lack it.
func (t *Tables) enter(j int) {
	s, list := t.standing[j], t.grid.lists[j]
	t.work += int64(2*s.second) + customerWork
	c1, c2 := t.costs(j, s)
	a := list[s.first].site()
	t.value += c1
	t.close[a] += c2 - c1
	addCosts(t.open, list[:s.first], -c1)
	if row := t.swap[a]; row != nil {
		addFlat(row, list[:s.first], c1-c2)
		addCosts(row, between(list, s), -c2)
	}
	if t.grid.mustServe[j] && a == len(t.open) {
		t.strand(j)
	}
}
