package eval

import "context"

// NewTablesWithRows lets tests choose how many swap rows are stored.
func (g *Grid) NewTablesWithRows(open []int, rows int) *Tables { return g.newTables(open, rows) }

// Narrow indexes the grid again, with room for only the first few ranks.
func (g *Grid) Narrow(rankBits uint) error { return g.index(context.Background(), rankBits) }
