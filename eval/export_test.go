package eval

// NewTablesWithRows lets tests choose how many swap rows are stored.
func (g *Grid) NewTablesWithRows(open []int, rows int) *Tables { return g.newTables(open, rows) }
