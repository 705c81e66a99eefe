package eval

import (
	"context"
	"math"
	"math/bits"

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
	in         *instance.Instance
	perCost    float64 // ticks in one unit of cost
	maxPenalty Ticks

	fixed     []Ticks
	lists     [][]entry // each ends with an entry for the site numbered in.Sites(), which is always open
	fallback  []Ticks   // the unserved cost, or the first penalty where mustServe
	mustServe []bool
	listings  [][]listing // by site
	rankBits  uint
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
	return newGrid(ctx, in, trim.Safe(in))
}

// Cost converts ticks to the instance's unit of cost.
func (g *Grid) Cost(ticks Ticks) float64 { return float64(ticks) / g.perCost }

// Entries returns the total length of the grid's lists.
func (g *Grid) Entries() int { return g.entries }

func (g *Grid) ticks(cost float64) Ticks { return Ticks(math.RoundToEven(cost * g.perCost)) }

func newGrid(ctx context.Context, in *instance.Instance, lists *trim.Lists) (*Grid, error) {
	m, n := in.Sites(), in.Customers()
	g := &Grid{in: in, entries: lists.Entries(), maxPenalty: 1 << 58 / Ticks(n+m), rankBits: uint(bits.LeadingZeros32(uint32(n)))}
	// Leave a penalty room to outweigh all other customers' costs, where that is affordable.
	largest := float64(min(max(g.maxPenalty/Ticks(2*n+2), 1<<30), 1<<42))
	survey := scale.Of(in)
	if g.perCost = survey.Decimal; g.perCost == 0 || survey.Largest*g.perCost > largest {
		g.perCost = scale.Binary(survey.Largest, largest)
	}
	g.fixed = make([]Ticks, m)
	for i := range m {
		g.fixed[i] = g.ticks(in.Site(i).FixedCost)
	}
	counts, err := g.packLists(ctx, lists)
	if err != nil {
		return nil, err
	}
	if err := g.index(ctx, counts); err != nil {
		return nil, err
	}
	return g, nil
}

// pollEvery is how many customers are prepared between looks at the context.
const pollEvery = 64

// packLists fills the lists, and returns how many of them hold each site.
func (g *Grid) packLists(ctx context.Context, lists *trim.Lists) ([]int, error) {
	m, n := g.in.Sites(), g.in.Customers()
	g.lists, g.fallback, g.mustServe = make([][]entry, n), make([]Ticks, n), make([]bool, n)
	store, counts := make([]entry, g.entries+n), make([]int, m)
	for j := range n {
		if j%pollEvery == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		sites, costs := lists.List(j)
		list := store[:len(sites)+1]
		for k, i := range sites {
			list[k] = entry(g.ticks(costs[k])<<siteBits | Ticks(i))
			counts[i]++
		}
		list[len(sites)] = entry(m)
		g.lists[j], store = list, store[len(list):]
		if cost := lists.Fallback(j); math.IsInf(cost, 1) {
			g.mustServe[j], g.fallback[j] = true, g.firstPenalty(list[:len(sites)])
		} else {
			g.fallback[j] = g.ticks(cost)
		}
	}
	return counts, nil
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
