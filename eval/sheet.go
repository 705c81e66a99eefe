package eval

import "math"

// cellDepth is how many entries of a list its cells hold.
const cellDepth = math.MaxUint8

// cell is a customer's ranks and costs of a tile of sites. Columns k and k + tile/2 lie
// side by side, so that each half widens to a vector of steps in order.
type cell struct {
	ranks [tile]int8 // from math.MinInt8; the greatest stands for all later ones, and for none
	costs [tile]int8
}

// label tells which tile a cell is of, and the least rank in it.
type label struct{ tile, rank uint16 }

// sheet holds the heads of the lists as vector code reads them. Each customer has the cells
// that its head reaches, in the order in which it does.
type sheet struct {
	cells  []cell
	labels []label // one for each cell, and after a customer's last one at cellDepth
	starts []int32 // by customer: its first cell
}

func newSheet(lists [][]entry, r rounding, t tiling) sheet {
	var blank cell
	for k := range blank.ranks {
		blank.ranks[k] = math.MaxInt8
	}
	most := len(lists) * min(t.tiles(), cellDepth)
	s := sheet{make([]cell, 0, most), make([]label, 0, most+len(lists)), make([]int32, len(lists))}
	cellOf := make([]int, t.tiles()) // by tile: 1 more than its latest cell
	for j, list := range lists {
		start := len(s.cells)
		for rank, e := range list[:min(len(list)-1, cellDepth)] {
			column := uint(t.columnOf[e.site()])
			if cellOf[column/tile] <= start {
				s.cells, s.labels = append(s.cells, blank), append(s.labels, label{uint16(column / tile), uint16(rank)})
				cellOf[column/tile] = len(s.cells)
			}
			to, at := &s.cells[cellOf[column/tile]-1], 2*column%tile+column%tile/(tile/2)
			to.ranks[at], to.costs[at] = int8(rank+math.MinInt8), int8(r.entryCost(j, e.cost()))
		}
		s.labels, s.starts[j] = append(s.labels, label{rank: cellDepth}), int32(start)
	}
	return s
}
