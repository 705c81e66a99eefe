package instance

// Totals holds the sum of each row over a plan's open sites, to judge moves by. It knows
// the states and the [RuleSet.Rows], but not the loads, which need the assignment.
type Totals struct {
	rules  *RuleSet
	sums   []int64
	broken int // rows
}

// Totals returns those of a plan, which need not be feasible.
func (r *RuleSet) Totals(open []int) *Totals {
	t := &Totals{rules: r, sums: make([]int64, len(r.rows))}
	for k := range r.rows {
		t.broken += t.breaks(int32(k), 0)
	}
	for _, i := range open {
		t.Move(i, -1)
	}
	return t
}

// Sum returns the sum of one row.
func (t *Totals) Sum(row int) int64 { return t.sums[row] }

// Move opens a closed site and closes an open one. Either may be -1.
func (t *Totals) Move(opened, closed int) {
	t.changes(opened, closed, func(row int32, change int64) {
		t.broken += t.breaks(row, change) - t.breaks(row, 0)
		t.sums[row] += change
	})
}

// Allows reports whether the sites of a move are free, and the plan keeps every row after it.
func (t *Totals) Allows(opened, closed int) bool {
	if states := t.rules.states; opened >= 0 && states[opened] != Free || closed >= 0 && states[closed] != Free {
		return false
	}
	broken := t.broken
	t.changes(opened, closed, func(row int32, change int64) { broken += t.breaks(row, change) - t.breaks(row, 0) })
	return broken == 0
}

// breaks returns 1 if a row is broken once its sum has changed, and otherwise 0.
func (t *Totals) breaks(row int32, change int64) int {
	if sum, r := t.sums[row]+change, &t.rules.rows[row]; sum < r.Min || sum > r.Max {
		return 1
	}
	return 0
}

// changes visits each row that a move touches once, with the change in its sum.
func (t *Totals) changes(opened, closed int, visit func(row int32, change int64)) {
	var added, taken []Term
	if opened >= 0 {
		added = t.rules.Terms(opened)
	}
	if closed >= 0 {
		taken = t.rules.Terms(closed)
	}
	for len(added) > 0 || len(taken) > 0 {
		switch {
		case len(taken) == 0 || len(added) > 0 && added[0].Row < taken[0].Row:
			visit(added[0].Row, added[0].Amount)
			added = added[1:]
		case len(added) == 0 || taken[0].Row < added[0].Row:
			visit(taken[0].Row, -taken[0].Amount)
			taken = taken[1:]
		default:
			visit(added[0].Row, added[0].Amount-taken[0].Amount)
			added, taken = added[1:], taken[1:]
		}
	}
}

// Size returns the least and the greatest number of sites that the states and row 0 let a
// plan open.
func (r *RuleSet) Size() (least, most int) {
	return max(r.minOpen, r.count[ForcedOpen]), min(r.maxOpen, r.count[ForcedOpen]+r.count[Free])
}

// Remainder is what is left of the rows once some sites are decided.
type Remainder struct {
	// Min and Max are by row: what the free sites that open must add up to. Neither lies
	// beyond what those sites can add up to.
	Min, Max []int64
	// Forced holds the sites that the rows have decided. For each, one row could not be
	// kept with the site the other way, given the sites before it.
	Forced []int32
}

// Remainder fills left, reusing its memory, for the plans that follow the states. It also
// decides, in the states, each free site that a row leaves no choice about (bound propagation).
// It returns false where a row cannot be kept.
func (r *RuleSet) Remainder(left *Remainder, states []State) bool {
	left.Forced = left.Forced[:0]
	for known := -1; known < len(left.Forced); {
		known, left.Min, left.Max = len(left.Forced), left.Min[:0], left.Max[:0]
		for k := range r.rows {
			rest, ok := r.rows[k].left(states)
			if !ok {
				return false
			}
			left.Min, left.Max = append(left.Min, max(rest.min, rest.least)), append(left.Max, min(rest.max, rest.most))
			left.Forced = r.rows[k].force(rest, states, left.Forced)
		}
	}
	return true
}

// rowLeft is a row over the free sites.
type rowLeft struct {
	min, max    int64 // what they must add up to
	least, most int64 // what they can
	largest     int64 // of their amounts, in absolute value
}

func (row *Row) left(states []State) (_ rowLeft, keepable bool) {
	var opened, least, most, largest int64
	for t, i := range row.Sites {
		switch amount := row.Amounts[t]; states[i] {
		case ForcedOpen:
			opened += amount
		case Free:
			least, most, largest = least+min(amount, 0), most+max(amount, 0), max(largest, amount, -amount)
		case ForcedClosed:
		}
	}
	rest := rowLeft{row.Min - opened, row.Max - opened, least, most, largest}
	return rest, max(rest.min, least) <= min(rest.max, most)
}

// force decides the free sites whose amount is more than the row can spare, and appends them.
func (row *Row) force(rest rowLeft, states []State, forced []int32) []int32 {
	up, down := rest.max-rest.least, rest.most-rest.min
	if rest.largest <= min(up, down) {
		return forced
	}
	for t, i := range row.Sites {
		switch amount := row.Amounts[t]; {
		case states[i] != Free:
		case amount > up || -amount > down:
			states[i], forced = ForcedClosed, append(forced, i)
		case amount > down || -amount > up:
			states[i], forced = ForcedOpen, append(forced, i)
		}
	}
	return forced
}
