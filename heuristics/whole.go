package heuristics

// On a large instance an [Explorer] keeps a single plan, the whole, in tables that store no swaps.
// If the lists come from a large map, or memory is short, its grid holds only their heads, as far as the
// first few open sites. The grid is built anew around the plan once that has moved on.

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"uflh/eval"
	"uflh/instance"
	"uflh/internal/await"
	"uflh/internal/delta"
	"uflh/internal/memory"
	"uflh/internal/trim"
)

// whole is one plan of a whole instance.
type whole struct {
	*problem          // on the current grid; its free sites are those that the grid lists
	all      *problem // with every free site, and no grid
	in       *instance.Instance
	limits   limits
	random   *rand.Rand

	truncated bool
	order     []int32 // the instance's number of each of a truncated grid's customers
	supported []int   // for a pool, from a relaxation
	promising []int   // for a pool, from a sample
	stale     bool    // a new grid would have longer lists, or another pool
	tables    *delta.Tables
	spent     int64 // work, apart from that of the current tables
}

// limits say when an instance is large, and how it is cut up. Tests narrow them.
type limits struct {
	wholeEntries int // from coordinates; beyond so many, lists are truncated
	poolEntries  int // on truncated lists; beyond so many, they hold only a pool of the sites
	poolPerOpen  int // the least size of a pool, for each open site
	depth        int // open sites on a truncated list
	manyOpen     int // from here on, lists that are not truncated are searched by regions too
	region       int // open sites in the first regions
}

func usualLimits(in *instance.Instance) limits {
	const depth = 5
	n := max(in.Customers(), 1)
	return limits{
		wholeEntries: 1 << 18, poolEntries: affordableEntries(max(1<<22, 64*n)),
		poolPerOpen: max(affordableEntries(8*depth*n)/(depth*n), 2), depth: depth, manyOpen: 80, region: 14,
	}
}

// affordableEntries returns so many list entries, or fewer if memory is short. An entry takes 12 bytes,
// but there may be three grids at once, beside garbage and the exact engine's own lists.
func affordableEntries(wanted int) int {
	const bytesPerEntry = 160
	return int(min(int64(wanted), memory.Limit()/bytesPerEntry))
}

// newWhole returns one that has no plan or grid yet.
func newWhole(in *instance.Instance, p *problem, seed uint64, l limits) *whole {
	const bytesPerStored = 48 // in the instance, a grid and the exact engine
	truncated := in.Entries()-in.StoredEntries() > l.wholeEntries || int64(in.Entries()) > memory.Limit()/bytesPerStored
	return &whole{
		problem: p, all: p, in: in, limits: l, random: rand.New(rand.NewPCG(seed, math.MaxUint64)),
		truncated: truncated,
	}
}

func (w *whole) work() int64 { return w.spent + w.tables.Work() }

func (w *whole) plan() []int { return slices.Clone(w.tables.OpenSites()) }

// problemAround returns the problem on a grid that suits a plan. The only error is the context's.
func (w *whole) problemAround(ctx context.Context, plan []int, threads int) (*problem, error) {
	if !w.truncated {
		grid, err := await.Until(ctx, func() (*delta.Grid, error) { return delta.NewGrid(ctx, w.in, trim.Safe(w.in)) })
		return w.all.on(grid), err
	}
	cut := delta.Truncation{Plan: maskOf(w.in.Sites(), plan), Depth: w.limits.depth, Listed: w.pool(plan)}
	if w.order == nil {
		w.order = w.customersBySite(ctx, cut.Plan)
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	cut.Order = w.order
	grid, err := delta.NewTruncatedGrid(ctx, w.in, cut, threads)
	p := w.all.on(grid)
	p.free = slices.DeleteFunc(slices.Clone(p.free), func(i int) bool { return !cut.Listed[i] })
	p.isFree, p.maxOpen = maskOf(w.in.Sites(), p.free), min(p.maxOpen, len(p.forced)+len(p.free))
	return p, err
}

// customersBySite orders the customers by their site in a plan. It returns nil if the context ends.
func (w *whole) customersBySite(ctx context.Context, isOpen []bool) []int32 {
	open, served := w.in.Among(isOpen), make([][]int32, w.in.Sites()+1)
	for j := range w.in.Customers() {
		if j%1024 == 0 && ctx.Err() != nil {
			return nil
		}
		site, _ := open.First(j)
		served[site+1] = append(served[site+1], int32(j))
	}
	return slices.Concat(served...)
}

// rebuild moves to a plan, on a new grid. If the context ends first, it changes nothing and returns false.
func (w *whole) rebuild(ctx context.Context, plan []int, threads int) bool {
	const workPerEntry = 32
	p, err := w.problemAround(ctx, plan, threads)
	if err != nil {
		return false
	}
	if w.tables != nil {
		w.spent = w.work() + workPerEntry*int64(p.grid.Entries())
	}
	w.problem, w.tables, w.stale = p, p.grid.NewSparseTables(plan), false
	w.tables.ForbidStranding()
	return true
}

// adopt moves to a plan, on a new grid only if it must. It returns false if the context ends first.
func (w *whole) adopt(ctx context.Context, plan []int, threads int) bool {
	if w.tables != nil && !w.stale && w.lists(plan) {
		w.moveTo(plan)
		if !w.truncated || !w.outgrown() && len(w.tables.Stranded()) == 0 {
			return true
		}
	}
	return w.rebuild(ctx, plan, threads)
}

func (w *whole) moveTo(plan []int) { moveTo(w.tables, plan, make([]bool, w.in.Sites())) }

// outgrown reports whether the plan has moved too far from the one that the lists were truncated by.
func (w *whole) outgrown() bool {
	const tolerated = 200 // one customer in so many
	return w.tables.Outgrown() > w.grid.Customers()/tolerated
}

// deepen makes the next grid's lists longer, if that is any use and memory allows it.
func (w *whole) deepen() {
	if entries := w.grid.Entries(); w.truncated && entries < min(w.in.Entries(), w.limits.poolEntries/2) {
		w.limits.depth++
		w.stale = true
	}
}

// quality ranks plans: first by their violations, then by value.
type quality struct {
	violations int
	value      eval.Ticks
}

func (w *whole) quality() quality { return quality{w.tables.Violations(), w.tables.Value()} }

func (q quality) beats(other quality) bool {
	return cmp.Or(q.violations-other.violations, cmp.Compare(q.value, other.value)) < 0
}

// try closes and opens some sites, and undoes that unless it gives a better plan.
func (w *whole) try(closing, opening []int) bool {
	before := w.quality()
	exchange(w.tables, closing, opening)
	if w.allows(len(w.tables.OpenSites())) && w.quality().beats(before) {
		return true
	}
	exchange(w.tables, opening, closing)
	return false
}
