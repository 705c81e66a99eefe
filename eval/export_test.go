package eval

import "context"

// NewTablesWithRows lets tests choose how many swap rows are stored.
func (g *Grid) NewTablesWithRows(open []int, rows int) *Tables { return g.newTables(open, rows) }

// Narrow indexes the grid again, with room for only the first few ranks.
func (g *Grid) Narrow(rankBits uint) error {
	var counts []int
	for _, listings := range g.listings {
		counts = append(counts, len(listings))
	}
	g.rankBits = rankBits
	return g.index(context.Background(), counts)
}
