package delta

// customerWork is what handling a customer costs, in list entries.
const customerWork = 16

// Apply makes a move. It touches only the customers whose first or second open
// site changes, each as far as the second.
//
// The table open can also be updated by rows. To open i after closing a costs what their swap does,
// less the closing: open[i] + swap[a][i]. So closing a site adds its swap row to the table, and opening
// one subtracts its new row. That reads every site, and is the quicker way where few are open on long lists.
func (t *Tables) Apply(move Move) {
	if t.sums != nil {
		t.sums.addMove(move)
		t.sums.commit()
	}
	a, i := move.Close, move.Open
	m, count := len(t.open), len(t.openSites)
	byRows := max(count*count, m/4)*m <= t.grid.entries && (a == None || t.swap[a] != nil) && len(t.spareRows) > 0
	if a != None {
		t.cost -= t.grid.fixed[a]
		if byRows {
			addRow(t.open, t.swap[a], 1)
			t.open[a] = -t.close[a] // to open it again undoes the closing
		}
		// To clear a short row is quicker than to take its customers out of it. They skip a row that is gone.
		if len(t.swap[a]) <= 4*len(t.grid.occurrences[a]) {
			clear(t.swap[a])
			t.releaseRow(a)
		}
	}
	if i != None {
		t.markOpen(i)
	}
	for _, affected := range t.makeMove(move) {
		t.updateCustomer(int(affected.customer), affected.old, byRows)
	}
	if t.sums != nil && t.sums.demand != nil {
		t.sums.followCustomers()
	}
	if a != None {
		t.releaseRow(a) // all its customers have left, so it is zero
	}
	if i != None && byRows {
		addRow(t.open, t.swap[i], -1)
		t.open[i] = t.grid.fixed[i]
	}
}

// markOpen charges a site's fixed cost, and gives it a swap row if one is left.
func (t *Tables) markOpen(i int) {
	t.cost += t.grid.fixed[i]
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
func (t *Tables) costs(j int, s firstTwo) (c1, c2 Ticks) {
	return t.paid(t.lists[j][s.first], t.endCost[j]), t.paid(t.lists[j][s.second], t.endCost[j])
}

// paid returns the cost at an entry of a list, given the cost at its end.
func (t *Tables) paid(e entry, endCost Ticks) Ticks {
	if e.site() == len(t.open) {
		return endCost
	}
	return e.cost()
}

// between returns the entries after the first open site and before the second.
func between(list []entry, s firstTwo) []entry { return list[min(s.first+1, s.second):s.second] }

// addCustomer adds customer j's terms to tables that lack them.
func (t *Tables) addCustomer(j int) {
	s, list := t.firstTwo[j], t.lists[j]
	t.work += int64(2*s.second) + customerWork
	c1, c2 := t.costs(j, s)
	a := list[s.first].site()
	t.cost += c1
	t.close[a] += c2 - c1
	t.stranded += t.strands(j, list[s.first])
	addCosts(t.open, list[:s.first], -c1)
	if row := t.swap[a]; row != nil {
		addFlat(row, list[:s.first], c1-c2)
		addCosts(row, between(list, s), -c2)
	}
}

// removeCustomer undoes addCustomer.
func (t *Tables) removeCustomer(j int) {
	s, list := t.firstTwo[j], t.lists[j]
	c1, c2 := t.costs(j, s)
	a := list[s.first].site()
	t.cost -= c1
	t.close[a] -= c2 - c1
	t.stranded -= t.strands(j, list[s.first])
	subtractCosts(t.open, list[:s.first], -c1)
	if row := t.swap[a]; row != nil {
		addFlat(row, list[:s.first], c2-c1)
		subtractCosts(row, between(list, s), -c2)
	}
}

// updateCustomer replaces the terms for customer j's old first two sites by those for its present
// ones. It is removeCustomer and addCustomer in one, which reads a shared head of the list once.
func (t *Tables) updateCustomer(j int, old firstTwo, byRows bool) {
	s, list, endCost := t.firstTwo[j], t.lists[j], t.endCost[j]
	t.work += int64(old.second+s.second) + customerWork
	oldC1, oldC2 := t.paid(list[old.first], endCost), t.paid(list[old.second], endCost)
	c1, c2 := t.paid(list[s.first], endCost), t.paid(list[s.second], endCost)
	oldA, a := list[old.first].site(), list[s.first].site()
	t.cost += c1 - oldC1
	t.close[oldA] -= oldC2 - oldC1
	t.close[a] += c2 - c1

	if a == oldA { // only b has changed, so the table open stays as it is
		if row := t.swap[a]; row != nil {
			shared := min(old.second, s.second)
			addFlat(row, list[:shared], oldC2-c2)
			row[a] = 0 // a itself lay in that head of the list
			addCosts(row, list[shared:s.second], -c2)
			subtractCosts(row, list[shared:old.second], -oldC2)
		}
		return
	}
	t.stranded += t.strands(j, list[s.first]) - t.strands(j, list[old.first])
	if !byRows {
		shared := min(old.first, s.first)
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
}
