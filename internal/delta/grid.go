package delta

// A grid holds an instance as the tables read it. Costs are scaled to whole ticks, so sums never drift.
// Each list entry is packed into one word, and each site knows the lists that it occurs on.

import (
	"context"
	"math"
	"math/bits"

	"uflh/instance"
	"uflh/internal/scale"
	"uflh/internal/trim"
	"uflh/internal/valid"
)

// Ticks is a cost as a whole number, so that adding and taking away never drifts.
type Ticks = int64

// entry is a list entry in one word. From the top it holds the cost, farBit and the site.
type entry int64

const (
	farBit    = 1 << 20 // the site is too far, so the customer who chooses it is unserved
	costShift = 21
	maxTicks  = 1 << 41 // of an entry's cost
)

// The site numbers, and one more for the end of a list, must fit below farBit.
const _ = uint(farBit - 1 - valid.MaxSites)

func (e entry) site() int   { return int(e & (farBit - 1)) }
func (e entry) far() bool   { return e&farBit != 0 }
func (e entry) cost() Ticks { return Ticks(e >> costShift) }

func (e entry) withCost(cost Ticks) entry { return entry(cost<<costShift) | e&(1<<costShift-1) }

// Grid is an instance with its costs rounded to a grid of [Ticks], and indexed for [Tables].
// It never changes, so the tables of several goroutines may share it.
//
// Whole and decimal costs convert exactly while the largest is below 2³⁰ ticks.
// Others are rounded to at least 29 bits of the largest.
type Grid struct {
	perCost    float64 // ticks in one unit of cost
	maxPenalty Ticks   // of one customer or constraint, so that no sum overflows
	maxOpen    int
	fixed      []Ticks // by site

	// These are by customer. Each list ends with an entry for an imaginary site, numbered
	// Sites(), which is always open. The customer pays its endCost there.
	lists     [][]entry
	endCost   []Ticks
	strandsAt []stranding
	penalty   []Ticks // the initial one; 0 for a customer that is never stranded
	truncated []bool  // the true list goes on; nil where none does

	entries     int
	anyFar      bool
	occurrences [][]occurrence // by site
	rankBits    uint
	matrix      rankMatrix
	constraints *constraints // nil where only the number of open sites is limited
}

// NewGrid prepares an instance's lists up to their ends, which package trim sets so that no optimum is
// lost; [NewTruncatedGrid] cuts them shorter. The only error is the context's.
func NewGrid(ctx context.Context, in *instance.Instance, ends []trim.End) (*Grid, error) {
	entries := 0
	for _, end := range ends {
		entries += end.Length + 1
	}
	g, store := emptyGrid(in, nil), make([]entry, entries)
	for j := range g.lists {
		if j%pollEvery == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		sites, costs := in.List(j)
		sites, costs = sites[:ends[j].Length], costs[:ends[j].Length]
		g.lists[j], store = store[:len(sites)+1], store[len(sites)+1:]
		g.pack(g.lists[j], in, j, sites, costs)
		g.endCost[j] = g.ticks(ends[j].Fallback)
		g.strandsAt[j] = stranding{end: math.IsInf(ends[j].Fallback, 1), far: math.IsInf(in.UnservedCost(j), 1)}
	}
	return g, g.complete(ctx)
}

// pollEvery is how many customers are prepared between looks at the context.
const pollEvery = 64

// Cost converts ticks to the instance's unit of cost.
func (g *Grid) Cost(ticks Ticks) float64 { return float64(ticks) / g.perCost }

// Entries returns the total length of the grid's lists.
func (g *Grid) Entries() int { return g.entries }

// Sites returns the number of sites.
func (g *Grid) Sites() int { return len(g.fixed) }

// Customers returns the number of customers.
func (g *Grid) Customers() int { return len(g.lists) }

// FixedCost returns a site's fixed cost.
func (g *Grid) FixedCost(site int) Ticks { return g.fixed[site] }

// ListLength returns the number of sites that the grid holds of a customer's list.
func (g *Grid) ListLength(customer int) int { return len(g.lists[customer]) - 1 }

// Entry returns the site at a rank of a customer's list, from 0, and its cost there.
func (g *Grid) Entry(customer, rank int) (site int, cost Ticks) {
	e := g.lists[customer][rank]
	return e.site(), e.cost()
}

// MustServe reports whether a customer is stranded when no site on its list is open.
func (g *Grid) MustServe(customer int) bool { return g.strandsAt[customer].end }

// Constrained reports whether any rule but the number of open sites limits a sum.
func (g *Grid) Constrained() bool { return g.constraints != nil }

func (g *Grid) ticks(cost float64) Ticks {
	return Ticks(math.RoundToEven(min(cost*g.perCost, maxTicks)))
}

// emptyGrid returns a grid that lacks only its lists and their index. Order gives the
// instance's number of each of its customers, and is nil for the same.
func emptyGrid(in *instance.Instance, order []int32) *Grid {
	m, n := in.Sites(), in.Customers()
	g := &Grid{
		maxPenalty: maxPenalty(m, n), fixed: make([]Ticks, m), constraints: newConstraints(in, order),
		lists: make([][]entry, n), endCost: make([]Ticks, n), strandsAt: make([]stranding, n),
	}
	_, g.maxOpen = in.RuleSet().Size()
	// A move changes n costs by up to twice the largest each. Scale them so that one penalty can
	// outweigh that, but keep 30 bits for a cost in any case.
	room := g.maxPenalty
	if in.RuleSet().Stated().MaxDistance != nil {
		room = min(room, maxTicks) // the penalty at a far site must fit in an entry
	}
	largest := float64(min(max(room/Ticks(2*n+2), 1<<30), maxTicks))
	survey := scale.Of(in)
	survey.Largest = min(survey.Largest, valid.MaxCost)
	g.perCost = survey.Decimal
	if g.perCost == 0 || survey.Largest*g.perCost > largest {
		g.perCost = scale.Binary(survey.Largest, largest)
	}
	for i := range m {
		g.fixed[i] = g.ticks(in.Site(i).FixedCost)
	}
	return g
}

// maxPenalty keeps all penalties together below 2⁵⁸, which leaves room to add a few such sums.
func maxPenalty(sites, customers int) Ticks { return 1 << 58 / Ticks(sites+customers) }

// pack fills a list with some entries of the instance's customer j, and the entry that ends it.
func (g *Grid) pack(list []entry, in *instance.Instance, j int, sites []int32, costs []float64) {
	unserved := in.UnservedCost(j)
	for k, i := range sites {
		list[k] = entry(i).withCost(g.ticks(costs[k]))
		if costs[k] == unserved && in.Far(j, int(i)) { // a far entry has that cost, which spares most lookups
			list[k] |= farBit
		}
	}
	list[len(sites)] = entry(g.Sites())
}

// complete readies a grid whose lists are in place. The only error is the context's.
func (g *Grid) complete(ctx context.Context) error {
	g.setInitialPenalties()
	if err := g.index(ctx, uint(bits.LeadingZeros32(uint32(max(g.Customers(), 1))))); err != nil {
		return err
	}
	return g.buildMatrix(ctx)
}
