package eval

import (
	"context"
	"slices"
)

// NewTablesWithRows lets tests choose how many swap rows are stored.
func (g *Grid) NewTablesWithRows(open []int, rows int) *Tables { return g.newTables(open, rows) }

// Narrow indexes the grid again, with room for only the first few ranks.
func (g *Grid) Narrow(rankBits uint) error { return g.index(context.Background(), rankBits) }

// WithoutMatrix returns the grid as a processor without vector code has it, and whether that is any different.
func (g *Grid) WithoutMatrix() (plain *Grid, differs bool) {
	plain = new(*g)
	plain.matrix = rankMatrix{}
	return plain, g.matrix.width > 0
}

// HasVectorCode reports whether any grid gets a matrix.
func HasVectorCode() bool { return findStandings != nil }

// LongestKeyed is the most sites that a sketch may have.
const LongestKeyed = longestKeyed

// UseBrush makes a sketch go on with one of the processor's brushes, or with no vector code, by any number.
func (s *Sketch) UseBrush(number int) {
	choices := append([]brush{nil}, brushes...)
	if s.brush = choices[number%len(choices)]; s.brush == nil {
		s.find = followStandings
	}
}

// Recount returns the rough value of a plan, by walking every list.
func (s *Sketch) Recount(open []int) (steps int) {
	for _, i := range open {
		steps += int(s.fixed[s.Column(i)])
	}
	for j, list := range s.grid.lists {
		cost := s.grid.fallback[j]
		if k := slices.IndexFunc(list, func(e entry) bool { return slices.Contains(open, e.site()) }); k >= 0 {
			cost = list[k].cost()
		}
		steps += int(s.entryCost(j, cost))
	}
	return steps
}
