package eval

import (
	"context"

	"uflh/instance"
	"uflh/internal/delta"
	"uflh/internal/trim"
)

// Ticks is a cost as a whole number, so that adding and taking away never drifts.
// [Grid.Cost] converts it.
type Ticks = int64

// Move has two fields. Close is an open site to close, and Open a closed site to open.
// Either may be [None]. With both, the move is a swap.
type Move = delta.Move

// None stands in a [Move] for no site.
const None = delta.None

// Grid is an instance with its costs rounded to [Ticks]. It never changes, so the tables of
// several goroutines may share it.
//
// Whole and decimal costs convert exactly while the largest is below 2³⁰ ticks.
// Others are rounded to at least 29 bits of the largest.
type Grid delta.Grid

// NewGrid prepares an instance for [Tables]. The only error is the context's.
func NewGrid(ctx context.Context, in *instance.Instance) (*Grid, error) {
	grid, err := delta.NewGrid(ctx, in, trim.None(in))
	return (*Grid)(grid), err
}

// Cost converts ticks to the instance's unit of cost.
func (g *Grid) Cost(ticks Ticks) float64 { return (*delta.Grid)(g).Cost(ticks) }

// NewTables returns the tables of the plan that opens the given distinct sites.
func (g *Grid) NewTables(open []int) *Tables { return (*Tables)((*delta.Grid)(g).NewTables(open)) }

// Tables holds a plan and the price of every move from it, for one goroutine's use.
// The package uflh/internal/delta explains how.
//
// The plan need not be feasible. It pays a penalty for each customer that must be served and is
// not, and for each rule that it breaks. Only the forced sites and the limits on the number open
// are the caller's to respect.
type Tables delta.Tables

// Sites returns the number of sites, open or closed.
func (t *Tables) Sites() int { return (*delta.Tables)(t).Grid().Sites() }

// OpenSites returns the open sites in no order. The slice is good until the next
// move, and must not be changed.
func (t *Tables) OpenSites() []int { return (*delta.Tables)(t).OpenSites() }

// IsOpen reports whether the plan opens a site.
func (t *Tables) IsOpen(site int) bool { return (*delta.Tables)(t).IsOpen(site) }

// Value returns the plan's cost with its penalties.
func (t *Tables) Value() Ticks { return (*delta.Tables)(t).Value() }

// Violations returns how many penalties the plan pays.
func (t *Tables) Violations() int { return (*delta.Tables)(t).Violations() }

// Price returns the change in [Tables.Value] that a move would make.
func (t *Tables) Price(move Move) Ticks { return (*delta.Tables)(t).Price(move) }

// Apply makes a move.
func (t *Tables) Apply(move Move) { (*delta.Tables)(t).Apply(move) }
