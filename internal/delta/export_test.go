package delta

import "context"

// NewTablesWithRows lets tests choose how many swap rows are stored.
func (g *Grid) NewTablesWithRows(open []int, rows int) *Tables { return g.newTables(open, rows) }

// Narrow indexes the grid again, with room for only the first few ranks.
func (g *Grid) Narrow(rankBits uint) error { return g.index(context.Background(), rankBits) }

// Penalty returns what a customer pays while it is stranded, at the end of its list or at a far site.
func (t *Tables) Penalty(customer int, far bool) Ticks {
	if far {
		return min(t.penalty[customer], maxTicks)
	}
	return t.penalty[customer]
}

// SetPenalty changes that.
func (t *Tables) SetPenalty(customer int, penalty Ticks) { t.setPenalty(customer, penalty) }

// WithoutVectors runs a function as on a processor that has no vector code.
func WithoutVectors(run func()) {
	defer func(had bool) { hasVectors = had }(hasVectors)
	hasVectors = false
	run()
}
