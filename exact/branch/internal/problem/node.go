package problem

import (
	"iter"
	"slices"
	"sync/atomic"

	"uflh/instance"
	"uflh/internal/exactsum"
	"uflh/internal/trace"
	"uflh/internal/valid"
)

// Node is what is left of the problem after some decisions. Its sites are the
// undecided ones, numbered afresh; its rows are the customers who still have a choice.
//
// A row's entries are its list, best first, then its fallback: the cost when all of
// the list is closed. A row may be short: see [Extent].
type Node struct {
	facts
	lists      *instance.Subset // without the sites that the root has closed
	linearised bool             // its costs are only estimates from below
	serial     uint32           // tells it from other nodes that have used the same memory

	ids    []int32 // by site: its number in the instance, rising
	fixed  []float64
	opened []int32 // the instance's numbers of the sites decided open
	base   exactsum.Pair

	states   []Decision // by the instance's site
	left     instance.Remainder
	assigned []int64 // by server: the demand of the customers who have no row; nil without rules on loads

	rows []Row
	ends []ending // by row
	site []int32
	cost []float64
}

// facts is a [Problem] under a name that other packages cannot assign to.
type facts = Problem

// Row is where a customer's list lies in a node's entries.
type Row = trace.Row

// ending is what follows a row's entries.
type ending struct {
	cost   float64 // of the fallback
	site   int32   // unless the row is short: the instance's number of the fallback's site, or -1
	longer Extent  // what to lengthen the row to, or the zero value if it is not short
}

// The largest stored instance, with its fallbacks, must have entries that an int32 can count.
// Of lists from coordinates, the tree lays out fewer.
const _ int32 = valid.MaxEntries + valid.MaxCustomers

var serials atomic.Uint32

// Sites returns the number of undecided sites.
func (nd *Node) Sites() int { return len(nd.ids) }

// ID returns the instance's number of a site. The numbers rise with the sites.
func (nd *Node) ID(site int) int32 { return nd.ids[site] }

// Site is the inverse of [Node.ID]. It returns false for a site that is decided.
func (nd *Node) Site(id int32) (site int, undecided bool) { return slices.BinarySearch(nd.ids, id) }

// Opened returns the instance's numbers of the sites decided open.
func (nd *Node) Opened() View[int32] { return View[int32]{nd.opened} }

// Fixed returns the sites' fixed costs.
func (nd *Node) Fixed() View[float64] { return View[float64]{nd.fixed} }

// Base returns the cost of the opened sites, and of the customers who have no row.
func (nd *Node) Base() float64 { return nd.base.Float() }

// Rows returns the number of rows.
func (nd *Node) Rows() int { return len(nd.rows) }

// Row returns row j.
func (nd *Node) Row(j int) Row { return nd.rows[j] }

// Short reports whether row j lacks entries of its customer's list.
func (nd *Node) Short(j int) bool { return nd.ends[j].longer.Head > 0 }

// List returns row j's sites and costs, without the fallback.
func (nd *Node) List(j int) (View[int32], View[float64]) {
	r := nd.rows[j]
	return View[int32]{nd.site[r.Start:r.End()]}, View[float64]{nd.cost[r.Start:r.End()]}
}

// Fallback returns row j's cost when all of its list is closed: +Inf where that
// must not happen.
func (nd *Node) Fallback(j int) float64 { return nd.cost[nd.rows[j].End()] }

// Entries returns the number of entries, fallbacks included.
func (nd *Node) Entries() int { return len(nd.site) }

// Bytes returns about how much memory the node holds.
func (nd *Node) Bytes() int {
	return 12*cap(nd.site) + 48*cap(nd.rows) + 12*cap(nd.ids) + cap(nd.states) +
		8*cap(nd.assigned) + 16*cap(nd.left.Min)
}

// View is a slice that can only be read.
type View[T any] struct{ items []T }

// Len returns the number of items.
func (v View[T]) Len() int { return len(v.items) }

// At returns item k.
func (v View[T]) At(k int) T { return v.items[k] }

// All yields the items in order, with their places.
func (v View[T]) All() iter.Seq2[int, T] { return slices.All(v.items) }

// AppendTo appends the items to a slice.
func (v View[T]) AppendTo(to []T) []T { return append(to, v.items...) }
