package eval

import (
	"context"
	"math"

	"uflh/instance"
	"uflh/internal/scale"
	"uflh/internal/trim"
)

// Ticks is a cost as a whole number, so that adding and taking away never drifts.
// [Grid.Cost] converts it.
type Ticks = int64

// entry is a list entry in one word: the cost above siteBits, the site below.
type entry int64

const siteBits = 20

// The site numbers, and one more for the end of a list, must fit in an entry.
const _ = uint(1<<siteBits - 1 - instance.MaxSites)

func (e entry) site() int   { return int(e & (1<<siteBits - 1)) }
func (e entry) cost() Ticks { return Ticks(e >> siteBits) }

// Grid is an instance with its costs in [Ticks], indexed for [Tables]. It never
// changes, so the tables of several goroutines may share it.
//
// Whole and decimal costs convert exactly while the largest is below 2³⁰ ticks.
// Others are rounded to at least 29 bits of the largest.
type Grid struct {
	maxOpen    int
	perCost    float64 // ticks in one unit of cost
	maxPenalty Ticks

	fixed     []Ticks
	lists     [][]entry // each ends with an entry for the site numbered in.Sites(), which is always open
	fallback  []Ticks   // the unserved cost, or the first penalty where mustServe
	mustServe []bool
	short     []bool      // by customer: the true list goes on; nil where none does
	listings  [][]listing // by site
	rankBits  uint
	matrix    rankMatrix
	entries   int
}

// NewGrid prepares an instance for [Tables] that price every plan. The only
// error is the context's.
func NewGrid(ctx context.Context, in *instance.Instance) (*Grid, error) {
	return newGrid(ctx, in, trim.None(in))
}

// NewSearchGrid is like [NewGrid], but drops the ends of lists that no optimal
// plan needs, which makes classical instances far quicker to search. A customer
// whom a plan sends to a dropped entry counts as stranded.
func NewSearchGrid(ctx context.Context, in *instance.Instance) (*Grid, error) {
	if !in.RuleSet().CountsOnly() {
		return NewGrid(ctx, in)
	}
	return newGrid(ctx, in, trim.Safe(in))
}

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
func (g *Grid) MustServe(customer int) bool { return g.mustServe[customer] }

// dense reports whether the lists hold over a quarter of all pairs of a site and a customer.
func (g *Grid) dense() bool { return 4*g.entries > g.Sites()*g.Customers() }

func (g *Grid) ticks(cost float64) Ticks { return Ticks(math.RoundToEven(min(cost*g.perCost, 1<<42))) }

// emptyGrid returns a grid that lacks only its lists and their index.
func emptyGrid(in *instance.Instance) *Grid {
	m, n := in.Sites(), in.Customers()
	g := &Grid{
		maxOpen: in.MaxOpen(), maxPenalty: maxPenalty(m, n),
		lists: make([][]entry, n), fallback: make([]Ticks, n), mustServe: make([]bool, n),
	}
	// Leave a penalty room to outweigh all other customers' costs, where that is affordable.
	largest := float64(min(max(g.maxPenalty/Ticks(2*n+2), 1<<30), 1<<42))
	survey := scale.Of(in)
	survey.Largest = min(survey.Largest, instance.MaxCost)
	if g.perCost = survey.Decimal; g.perCost == 0 || survey.Largest*g.perCost > largest {
		g.perCost = scale.Binary(survey.Largest, largest)
	}
	g.fixed = make([]Ticks, m)
	for i := range m {
		g.fixed[i] = g.ticks(in.Site(i).FixedCost)
	}
	return g
}

func maxPenalty(sites, customers int) Ticks { return 1 << 58 / Ticks(sites+customers) }

// pollEvery is how many customers or sites are prepared between looks at the context.
const pollEvery = 64

func newGrid(ctx context.Context, in *instance.Instance, lists *trim.Lists) (*Grid, error) {
	g, store := emptyGrid(in), make([]entry, lists.Entries()+in.Customers())
	for j := range g.lists {
		if j%pollEvery == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		sites, costs := lists.List(j)
		store = g.pack(store, j, sites, costs, lists.Fallback(j))
	}
	if err := g.index(ctx, rankBitsFor(in.Customers())); err != nil {
		return nil, err
	}
	return g, nil
}

// pack puts customer j's list at the start of the store, and returns the rest.
func (g *Grid) pack(store []entry, j int, sites []int32, costs []float64, fallback float64) []entry {
	list := store[:len(sites)+1]
	for k, i := range sites {
		list[k] = entry(g.ticks(costs[k])<<siteBits | Ticks(i))
	}
	list[len(sites)], g.lists[j] = entry(g.Sites()), list
	if math.IsInf(fallback, 1) {
		g.mustServe[j], g.fallback[j] = true, g.firstPenalty(list[:len(sites)])
	} else {
		g.fallback[j] = g.ticks(fallback)
	}
	return store[len(list):]
}

// firstPenalty is just dearer than any site on the list, and than opening one
// for this customer alone.
func (g *Grid) firstPenalty(list []entry) Ticks {
	dearest, alone := Ticks(0), g.maxPenalty
	for _, e := range list {
		dearest, alone = max(dearest, e.cost()), min(alone, e.cost()+g.fixed[e.site()])
	}
	return min(max(dearest, alone)+1, g.maxPenalty)
}
