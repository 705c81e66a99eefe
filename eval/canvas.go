package eval

import "slices"

// canvas holds rows of prices in steps, and changes them stroke by stroke.
type canvas struct {
	rounding
	tiling
	sheet // empty without a brush
	brush brush
	lists [][]entry

	width int // of a row, in whole tiles
	rows  []Step
	spare []row
}

// row is where a row of prices begins.
type row int32

// noRow takes no strokes.
const noRow row = -1

// stop is a place on a list, and the cost there: the rank above the lowest byte.
type stop uint32

func stopAt(rank int, cost Step) stop { return stop(rank)<<8 | stop(cost) }

func (s stop) rank() int  { return int(s >> 8) }
func (s stop) cost() Step { return Step(uint8(s)) }

// stroke is one customer's change to a row. Each site before the stop "to" on its list
// gains its cost less the cost there, and each before "from" loses likewise.
type stroke struct {
	row      row
	customer int32
	to, from stop
}

// brush is vector code that draws strokes as deep as the cells go.
type brush func(strokes []stroke, rows []Step, s *sheet)

// brushes are those that the processor can run, the quickest last.
var brushes []brush

// addSteps is addRow for whole tiles.
var addSteps = addRow[Step]

func newCanvas(g *Grid, r rounding) canvas {
	c := canvas{rounding: r, tiling: newTiling(g, r), lists: g.lists}
	if c.width = c.tiles() * tile; len(brushes) > 0 {
		c.brush, c.sheet = brushes[len(brushes)-1], newSheet(c.lists, r, c.tiling)
	}
	return c
}

// prices returns a row's, by column. They are good until the next call of blankRow.
func (c *canvas) prices(r row) []Step { return slices.Clip(c.rows[r:][:c.width]) }

func (c *canvas) blankRow() (r row) {
	last := len(c.spare) - 1
	if last < 0 {
		c.rows = append(c.rows, make([]Step, c.width)...)
		return row(len(c.rows) - c.width)
	}
	r, c.spare = c.spare[last], c.spare[:last]
	clear(c.prices(r))
	return r
}

func (c *canvas) release(r row) { c.spare = append(c.spare, r) }

// draw draws strokes. They count as the same work with and without vector code.
func (c *canvas) draw(strokes []stroke) (work int64) {
	depth := 0
	if c.brush != nil {
		c.brush(strokes, c.rows, &c.sheet)
		depth = cellDepth
	}
	for k := range strokes {
		if s := &strokes[k]; max(s.to, s.from).rank() > depth {
			c.drawFrom(depth, s)
		}
	}
	return int64(len(strokes) * (2 + c.width/32))
}

// drawFrom draws a stroke along the customer's list, from a rank on that is before one of its stops.
func (c *canvas) drawFrom(depth int, s *stroke) {
	earlier, later, sign := s.from, s.to, Step(1)
	if earlier > later {
		earlier, later, sign = later, earlier, -1
	}
	prices, list, shared := c.prices(s.row), c.lists[s.customer], max(earlier.rank(), depth)
	addFlatSteps(prices, c.columnOf, list[depth:shared], s.from.cost()-s.to.cost())
	addRounded(prices, c.columnOf, list[shared:later.rank()], c.stepper, c.cheapest[s.customer], -later.cost(), sign)
}
