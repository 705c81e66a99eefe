package heuristics

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"uflh/eval"
	"uflh/instance"
	"uflh/internal/await"
)

// chart is one plan of a whole instance, with tables that store no swaps. On a large
// map its lists are short, and are laid anew around the plan when that has moved on.
type chart struct {
	*problem // on the current grid, with the pool as its free sites

	all     *problem // with every free site, and no grid
	short   bool
	limits  limits
	widened bool    // the limits have grown since the grid was laid
	order   []int32 // the instance's number of each of the grid's customers; nil for the same
	tables  *eval.Tables
	random  *rand.Rand
	spent   int64 // work, apart from that of the current tables
}

// limits say when an instance is large, and how it is cut up. Tests narrow them.
type limits struct {
	mostWhole int // entries from coordinates, beyond which lists are short
	depth     int // open sites on a short list
	perOpen   int // sites in the pool for each open one
	unpooled  int // up to so many sites for each open one, there is no pool
	manyOpen  int // from here on, whole lists are searched by regions too
	region    int // open sites in the first regions
}

func usualLimits(in *instance.Instance) limits {
	const depth, leastPerOpen, affordable = 5, 8, 1 << 20
	perOpen := max(leastPerOpen, affordable/(depth*in.Customers()))
	return limits{mostWhole: 1 << 18, depth: depth, perOpen: perOpen, unpooled: 24, manyOpen: 80, region: 14}
}

func newChart(in *instance.Instance, seed uint64, l limits) *chart {
	p, short := newProblem(in, nil), in.Entries()-in.StoredEntries() > l.mostWhole
	return &chart{problem: p, all: p, short: short, limits: l, random: rand.New(rand.NewPCG(seed, math.MaxUint64))}
}

func (c *chart) work() int64 { return c.spent + c.tables.Work() }

func (c *chart) plan() []int { return slices.Clone(c.tables.OpenSites()) }

// stale reports whether a new grid would hold more, or another pool of the sites.
func (c *chart) stale() bool { return c.widened || len(c.free) < len(c.all.free) }

// draw returns the problem on a grid that suits a plan.
func (c *chart) draw(ctx context.Context, plan []int, openness []float32, threads int) (*problem, error) {
	if !c.short {
		grid, err := await.Until(ctx, func() (*eval.Grid, error) { return eval.NewSearchGrid(ctx, c.in) })
		return c.all.on(grid), err
	}
	h := eval.Horizon{Plan: plan, Depth: c.limits.depth, Pool: c.pool(plan, openness), Order: c.order}
	grid, err := eval.NewShortGrid(ctx, c.in, h, threads)
	p := c.all.on(grid)
	p.free = slices.DeleteFunc(slices.Clone(p.free), func(i int) bool { return !h.Pool[i] })
	p.isFree, p.maxOpen = maskOf(c.in.Sites(), p.free), min(p.maxOpen, len(p.forced)+len(p.free))
	return p, err
}

// lay puts the chart at a plan, on a new grid. It reports false, and leaves the chart
// as it was, where the context ends first.
func (c *chart) lay(ctx context.Context, plan []int, openness []float32, threads int) bool {
	if c.short && c.order == nil {
		c.order = c.byFirstSite(ctx, plan, c.in.Customers())
	}
	p, err := c.draw(ctx, plan, openness, threads)
	if err != nil {
		return false
	}
	if c.tables != nil {
		const perEntry = 32
		c.spent = c.work() + perEntry*int64(p.grid.Entries())
	}
	c.problem, c.tables, c.widened = p, p.grid.NewSparseTables(plan), false
	for j := range p.grid.Customers() {
		c.tables.SetPenalty(j, math.MaxInt64)
	}
	return true
}

// byFirstSite orders so many customers, evenly spread, by their site in a plan. It returns
// nil if the context ends.
func (c *chart) byFirstSite(ctx context.Context, plan []int, count int) []int32 {
	open, served := c.in.Among(maskOf(c.in.Sites(), plan)), make([][]int32, c.in.Sites()+1)
	for k := range count {
		if k%1024 == 0 && ctx.Err() != nil {
			return nil
		}
		j := k * c.in.Customers() / count
		site, _ := open.First(j)
		served[site+1] = append(served[site+1], int32(j))
	}
	return slices.Concat(served...)
}

// widen makes the next grid's lists longer, if that is any use and memory allows it.
func (c *chart) widen() {
	const mostEntries = 1 << 23
	if entries := c.grid.Entries(); !c.short || entries > mostEntries || entries == c.in.Entries() {
		return
	}
	c.limits.depth, c.limits.perOpen = c.limits.depth+1, min(c.limits.perOpen+c.limits.perOpen/8+1, c.in.Sites())
	c.widened = true
}

// cramped reports whether the plan has outgrown its lists.
func (c *chart) cramped() bool {
	const tolerated = 200 // one customer in so many
	return c.short && c.tables.Cramped() > c.grid.Customers()/tolerated
}
