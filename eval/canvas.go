package eval

import (
	"math"
	"slices"
)

// canvas holds rows of prices in steps, and changes them stroke by stroke.
type canvas struct {
	rounding
	lists [][]entry
	tiles int    // in a row; an even number
	cells []cell // by customer, then by tile; nil without vector code

	rows    []Step
	spare   []int32  // rows
	strokes []stroke // yet to be drawn
}

// noRow takes no strokes.
const noRow = 0

// cell is a customer's ranks and costs of a tile of sites. Sites k and k + tile/2 lie
// side by side, so that each half widens to a vector of steps in order.
type cell struct {
	ranks [tile]int8 // from math.MinInt8; the greatest stands for all later ones, and for none
	costs [tile]int8
}

const (
	tile      = 32 // sites
	cellDepth = math.MaxUint8
)

// stop is a place on a list, and the cost there.
type stop struct {
	rank int32
	cost Step
}

// stroke is one customer's change to a row. Each site before the stop "to" on its list
// gains its cost less the cost there, and each before "from" loses likewise.
type stroke struct {
	row, customer int32
	to, from      stop
}

// drawStrokes draws as deep as the cells tell ranks apart. It is nil where the processor
// has no vector code.
var drawStrokes func(strokes []stroke, rows []Step, cells []cell, tiles int)

// addSteps is addRow for whole tiles.
var addSteps = addRow[Step]

func newCanvas(g *Grid, r rounding) canvas {
	c := canvas{rounding: r, lists: g.lists, tiles: (g.Sites() + 2*tile - 1) / (2 * tile) * 2}
	if c.blankRow(); drawStrokes != nil { // the first row's number is noRow
		c.fillCells()
	}
	return c
}

func (c *canvas) fillCells() {
	var blank cell
	for k := range blank.ranks {
		blank.ranks[k] = math.MaxInt8
	}
	c.cells = slices.Repeat([]cell{blank}, c.tiles*len(c.lists))
	for j, list := range c.lists {
		own := c.cells[j*c.tiles:][:c.tiles]
		for rank, e := range list[:min(len(list)-1, cellDepth)] {
			i := uint(e.site())
			to, at := &own[i/tile], 2*i%tile+i%tile/(tile/2)
			to.ranks[at], to.costs[at] = int8(rank+math.MinInt8), int8(c.entryCost(j, e.cost()))
		}
	}
}

// row returns a row's prices, which are good until the next call of blankRow.
func (c *canvas) row(number int32) []Step {
	return slices.Clip(c.rows[int(number)*c.tiles*tile:][:c.tiles*tile])
}

func (c *canvas) blankRow() (number int32) {
	last := len(c.spare) - 1
	if last < 0 {
		c.rows = append(c.rows, make([]Step, c.tiles*tile)...)
		return int32(len(c.rows)/(c.tiles*tile) - 1)
	}
	number, c.spare = c.spare[last], c.spare[:last]
	clear(c.row(number))
	return number
}

func (c *canvas) release(row int32) { c.spare = append(c.spare, row) }

// stroke puts a stroke by for draw.
func (c *canvas) stroke(row int32, j int, to, from stop) {
	if row != noRow {
		c.strokes = append(c.strokes, stroke{row, int32(j), to, from})
	}
}

// draw draws the strokes. They count as the same work with and without vector code.
func (c *canvas) draw() (work int64) {
	depth := int32(0)
	if c.cells != nil {
		drawStrokes(c.strokes, c.rows, c.cells, c.tiles)
		depth = cellDepth
	}
	for k := range c.strokes {
		if s := &c.strokes[k]; max(s.to.rank, s.from.rank) > depth {
			c.drawFrom(depth, s)
		}
	}
	work, c.strokes = int64(len(c.strokes)*c.tiles*tile/16), c.strokes[:0]
	return work
}

// drawFrom draws a stroke along the customer's list, from a rank on that is before one of its stops.
func (c *canvas) drawFrom(depth int32, s *stroke) {
	j, to, from := int(s.customer), s.to, s.from
	row, list, shared := c.row(s.row), c.lists[j], max(min(to.rank, from.rank), depth)
	addFlat(row, list[depth:shared], from.cost-to.cost)
	later, sign := to, Step(1)
	if from.rank > to.rank {
		later, sign = from, -1
	}
	addRounded(row, list[shared:later.rank], c.stepper, c.cheapest[j], -later.cost, sign)
}
