package eval

import "slices"

// Apply makes a move. It touches only the customers whose first or second open
// site changes, each as far as the second, and allocates nothing.
func (t *Tables) Apply(move Move) {
	if a := move.Close; a != None {
		t.isOpen[a] = false
		t.value -= t.grid.fixed[a]
		at, last := slices.Index(t.openSites, a), len(t.openSites)-1
		t.openSites[at], t.openSites = t.openSites[last], t.openSites[:last]
		if len(t.swap[a]) <= 4*len(t.grid.listings[a]) { // quicker than to take its customers out one by one
			clear(t.swap[a])
			t.releaseRow(a)
		}
	}
	if i := move.Open; i != None {
		t.markOpen(i)
	}
	if t.follow(move); move.Close != None {
		t.releaseRow(move.Close) // all its customers have left, so it is zero
	}
}

// follow moves the customers after the sites. Both ways count as the same work, so that a
// search takes the same course on every processor.
func (t *Tables) follow(move Move) {
	a, i := move.Close, move.Open
	listings := len(t.grid.listingsOf(a)) + len(t.grid.listingsOf(i))
	t.work += int64(listings)
	switch {
	case listings == 0:
	case !t.grid.matrix.beats(len(t.openSites), listings):
		t.afterOpening(i)
		t.afterClosing(a)
	case a == None:
		t.followMatrix(i, i)
	case i == None:
		t.followMatrix(a, a)
	default:
		t.followMatrix(a, i)
	}
}

func (t *Tables) afterOpening(i int) {
	for _, at := range t.grid.listingsOf(i) {
		j, rank := t.grid.place(at, i)
		old := t.standing[j]
		if rank >= old.second {
			continue
		}
		// In a swap the closed site may be one of the old two: skip it now, so
		// that the customer is moved once.
		list := t.grid.lists[j]
		first, second := min(rank, old.first), max(rank, old.first)
		if !t.isOpen[list[old.first].site()] {
			first, second = rank, old.second
		}
		t.restand(j, standing{first, second})
	}
}

func (t *Tables) afterClosing(a int) {
	for _, at := range t.grid.listingsOf(a) {
		j, rank := t.grid.place(at, a)
		s := t.standing[j]
		if rank > s.second {
			continue
		}
		if rank == s.first {
			s.first = s.second
		} else if rank != s.second {
			continue // a swap has moved this customer already
		}
		s.second = t.nextOpen(t.grid.lists[j], s.second+1)
		t.restand(j, s)
	}
}

func (t *Tables) markOpen(i int) {
	t.isOpen[i], t.openSites = true, append(t.openSites, i)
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

// nextOpen returns the first rank from the given one whose site is open, or the end.
func (t *Tables) nextOpen(list []entry, from int32) int32 {
	isOpen := t.isOpen
	for k := int(from); k < len(list); k++ {
		if isOpen[list[k].site()] {
			return int32(k)
		}
	}
	return int32(len(list) - 1)
}

// costs returns c1 and c2 of customer j.
func (t *Tables) costs(j int, s standing) (c1, c2 Ticks) {
	list := t.grid.lists[j]
	c1, c2 = list[s.first].cost(), list[s.second].cost()
	end := int32(len(list) - 1)
	if s.second == end {
		c2 = t.fallback[j]
	}
	if s.first == end {
		c1 = c2
	}
	return c1, c2
}

func between(list []entry, s standing) []entry { return list[min(s.first+1, s.second):s.second] }

// customerWork is what handling a customer costs, in list entries.
const customerWork = 16

// restand moves customer j to a new standing.
func (t *Tables) restand(j int, s standing) {
	old, list := t.standing[j], t.grid.lists[j]
	t.standing[j] = s
	t.work += int64(old.second+s.second) + customerWork
	oldC1, oldC2 := t.costs(j, old)
	c1, c2 := t.costs(j, s)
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
	shared := min(old.first, s.first)
	addFlat(t.open, list[:shared], oldC1-c1)
	addCosts(t.open, list[shared:s.first], -c1)
	subtractCosts(t.open, list[shared:old.first], -oldC1)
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
