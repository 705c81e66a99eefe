package delta

// A customer that must be served is stranded if no site on its list is open, or if its
// favourite open site is too far. It then pays a penalty of its own in place of a cost.
// A search doubles the penalties of the customers that a local optimum strands, until a move
// that serves them pays. This is Morris's breakout method (1993).

import "slices"

// stranding says at which entries of its list a customer is stranded: the end, and those that are far.
type stranding struct{ end, far bool }

// strands returns 1 if choosing an entry leaves customer j stranded, and otherwise 0.
func (t *Tables) strands(j int, e entry) int {
	if e.site() == len(t.open) && t.grid.strandsAt[j].end || e.far() && t.grid.strandsAt[j].far {
		return 1
	}
	return 0
}

// setInitialPenalties makes each just dearer than any site that serves the customer, and than
// opening one for this customer alone.
func (g *Grid) setInitialPenalties() {
	g.penalty = make([]Ticks, len(g.lists))
	for j, list := range g.lists {
		at := &g.strandsAt[j]
		dearest, alone, anyFar := Ticks(0), g.maxPenalty, false
		for _, e := range list[:len(list)-1] {
			if e.far() {
				anyFar = true
			} else {
				dearest, alone = max(dearest, e.cost()), min(alone, e.cost()+g.fixed[e.site()])
			}
		}
		at.far, g.anyFar = at.far && anyFar, g.anyFar || anyFar
		if !at.end && !at.far {
			continue
		}
		if !at.end { // a restricted list ends at a site that serves it
			dearest, alone = max(dearest, g.endCost[j]), min(alone, g.endCost[j])
		}
		g.penalty[j] = min(max(dearest, alone)+1, g.maxPenalty)
		at.charge(g.penalty[j], list, &g.endCost[j])
	}
}

// charge makes a penalty the cost wherever a customer is stranded.
func (at stranding) charge(penalty Ticks, list []entry, endCost *Ticks) {
	if at.end {
		*endCost = penalty
	}
	for k := 0; at.far && k < len(list); k++ {
		if list[k].far() {
			list[k] = list[k].withCost(min(penalty, maxTicks))
		}
	}
}

// Stranded returns the stranded customers.
func (t *Tables) Stranded() (customers []int) {
	for j := 0; len(customers) < t.stranded; j++ {
		if t.strands(j, t.lists[j][t.firstTwo[j].first]) == 1 {
			customers = append(customers, j)
		}
	}
	return customers
}

// DoublePenalties doubles those of the stranded customers.
func (t *Tables) DoublePenalties() {
	for _, j := range t.Stranded() {
		t.setPenalty(j, 2*t.penalty[j])
	}
}

// ResetPenalties gives every customer its initial penalty again.
func (t *Tables) ResetPenalties() {
	for j, first := range t.grid.penalty {
		t.setPenalty(j, first)
	}
}

// MaximisePenalties gives every customer the greatest penalty.
func (t *Tables) MaximisePenalties() {
	for j := range t.lists {
		t.setPenalty(j, t.grid.maxPenalty)
	}
}

func (t *Tables) setPenalty(j int, penalty Ticks) {
	penalty = min(penalty, t.grid.maxPenalty)
	if penalty == t.penalty[j] || t.penalty[j] == 0 {
		return
	}
	at := t.grid.strandsAt[j]
	if at.far && &t.lists[j][0] == &t.grid.lists[j][0] { // other tables read that list
		t.lists[j] = slices.Clone(t.lists[j])
	}
	inTables := at.far || int(t.firstTwo[j].second) == t.grid.ListLength(j)
	if inTables {
		t.removeCustomer(j)
	}
	t.penalty[j] = penalty
	at.charge(penalty, t.lists[j], &t.endCost[j])
	if inTables {
		t.addCustomer(j)
	}
}
