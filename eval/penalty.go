package eval

// Penalty returns what a customer that must be served is charged while stranded.
func (t *Tables) Penalty(customer int) Ticks { return t.fallback[customer] }

// FirstPenalty returns the penalty with which a customer that must be served
// starts: just more than opening a site for it alone would cost.
func (g *Grid) FirstPenalty(customer int) Ticks { return g.fallback[customer] }

// SetPenalty changes a customer's penalty, within the range that cannot overflow
// the tables. It does nothing for a customer that may go unserved.
func (t *Tables) SetPenalty(customer int, penalty Ticks) {
	change := min(max(penalty, 1), t.grid.maxPenalty) - t.fallback[customer]
	if !t.grid.mustServe[customer] || change == 0 {
		return
	}
	t.fallback[customer] += change
	s, list := t.standing[customer], t.grid.lists[customer]
	end := int32(len(list) - 1)
	switch a := list[s.first].site(); end {
	case s.first:
		t.value += change
		addFlat(t.open, list[:end], -change)
	case s.second:
		t.close[a] += change
		if row := t.swap[a]; row != nil {
			addFlat(row, list[:end], -change)
			row[a] = 0
		}
	default:
		return
	}
	t.work += int64(end)
}

func (t *Tables) strand(j int) {
	t.strandAt[j], t.stranded = int32(len(t.stranded)), append(t.stranded, j)
}

func (t *Tables) unstrand(j int) {
	at, last := t.strandAt[j], len(t.stranded)-1
	moved := t.stranded[last]
	t.stranded[at], t.strandAt[moved], t.stranded = moved, at, t.stranded[:last]
}
