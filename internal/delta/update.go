package delta

// customerWork is what handling a customer costs, in list entries.
const customerWork = 16

// Apply makes a move. It touches only the customers whose first or second open
// site changes, each as far as the second.
//
// The opening prices can also be updated by rows. To open i after closing a costs what their swap does,
// less the closing: open[i] + swap[a][i]. So closing a site adds its swap row to the table, and opening
// one subtracts its new row. That reads every site, and is the quicker way where few are open on long lists.
func (t *Tables) Apply(move Move) {
	if t.sums != nil {
		t.sums.addMove(move)
		t.sums.commit()
	}
	a, i := move.Close, move.Open
	m, count := len(t.open), len(t.openSites)
	fewOpenOnLongLists := max(count*count, m/4)*m <= t.grid.entries
	haveBothRows := (a == None || t.swap[a] != nil) && len(t.spareRows) > 0 // the closing site's, and room for the other
	byRows := fewOpenOnLongLists && haveBothRows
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
	// Long lists do not stay in the cache, so each is fetched a few customers early, about as far as it is read.
	const ahead = 3
	all, depth := t.makeMove(move), 3*m/(count+1)
	for k, affected := range all {
		if k+ahead < len(all) && t.grid.matrix.width > 0 {
			list := t.lists[all[k+ahead].customer]
			prefetch(list[:min(depth, len(list))])
		}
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

// addSwapTerms adds a customer's terms to its first site's swap row, if that is stored. A sign of −1 removes them.
func addSwapTerms(row []Ticks, list []entry, s firstTwo, c1, c2, sign Ticks) {
	if row != nil {
		addTerms(row, list[:s.second], s.first, sign*(c1-c2), sign, c2)
		row[list[s.first].site()] = 0 // the first site itself has no term
	}
}

// addCustomer adds customer j's terms to tables that lack them.
func (t *Tables) addCustomer(j int) {
	t.work += int64(2*t.firstTwo[j].second) + customerWork
	t.countCustomer(j, 1)
}

// removeCustomer undoes addCustomer.
func (t *Tables) removeCustomer(j int) { t.countCustomer(j, -1) }

func (t *Tables) countCustomer(j int, sign Ticks) {
	s, list := t.firstTwo[j], t.lists[j]
	c1, c2 := t.costs(j, s)
	a := list[s.first].site()
	t.cost += sign * c1
	t.close[a] += sign * (c2 - c1)
	t.stranded += int(sign) * t.strands(j, list[s.first])
	addTerms(t.open, list[:s.first], 0, 0, sign, c1)
	addSwapTerms(t.swap[a], list, s, c1, c2, sign)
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
			replaceTerms(row, list, old.second, s.second, oldC2, c2)
			row[a] = 0 // a itself lay in that head of the list
		}
		return
	}
	t.stranded += t.strands(j, list[s.first]) - t.strands(j, list[old.first])
	if !byRows {
		replaceTerms(t.open, list, old.first, s.first, oldC1, c1)
	}
	addSwapTerms(t.swap[oldA], list, old, oldC1, oldC2, -1)
	addSwapTerms(t.swap[a], list, s, c1, c2, 1)
}
