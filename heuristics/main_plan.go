package heuristics

// On a large instance an [Explorer] keeps a single main plan, in tables that store no swaps.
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

// mainPlan is the plan that regions improve, with the grid and tables that hold it.
type mainPlan struct {
	*problem          // on the current grid; with a pool, m.free holds only the pool's sites
	all      *problem // with every free site, and no grid
	in       *instance.Instance
	limits   limits
	random   *rand.Rand

	truncated bool
	order     []int32 // the instance's number of each of a truncated grid's customers
	supported []int   // sites for the next pool: those of a relaxation's support
	promising []int   // sites for the next pool: those that did well on a sample
	stale     bool    // a new grid would have longer lists, or another pool
	tables    *delta.Tables
	spent     int64 // work, apart from that of the current tables
}

// limits say when an instance is large, and how it is cut up. Tests narrow them.
type limits struct {
	locatedEntries int // from coordinates; beyond so many, lists are truncated
	poolEntries    int // on truncated lists; beyond so many, they hold only a pool of the sites
	poolPerOpen    int // the least size of a pool, for each open site
	depth          int // open sites on a truncated list
	manyOpen       int // from here on, lists that are not truncated are searched by regions too
	region         int // open sites in the first regions
}

func usualLimits(in *instance.Instance) limits {
	const depth = 5
	n := max(in.Customers(), 1)
	return limits{
		locatedEntries: 1 << 18, poolEntries: affordableEntries(in, max(1<<22, 64*n)),
		poolPerOpen: max(affordableEntries(in, 8*depth*n)/(depth*n), 2), depth: depth, manyOpen: 80, region: 14,
	}
}

// affordableEntries returns so many list entries, or fewer if memory is short. An entry takes 12 bytes,
// but there may be three grids at once, beside garbage and the exact engine's own lists.
func affordableEntries(in *instance.Instance, wanted int) int {
	const bytesPerEntry = 160
	return int(min(int64(wanted), memory.LimitFor(bytesPerEntry*int64(in.Entries()))/bytesPerEntry))
}

// newMainPlan returns one that has no plan or grid yet.
func newMainPlan(in *instance.Instance, p *problem, seed uint64, l limits) *mainPlan {
	const bytesPerStored = 48 // in the instance, a grid and the exact engine
	stored := bytesPerStored * int64(in.Entries())
	tooLarge := stored > memory.LimitFor(stored)
	return &mainPlan{
		problem: p, all: p, in: in, limits: l, random: rand.New(rand.NewPCG(seed, math.MaxUint64)),
		truncated: tooLarge || in.Entries()-in.StoredEntries() > l.locatedEntries,
	}
}

func (m *mainPlan) work() int64 { return m.spent + m.tables.Work() }

func (m *mainPlan) plan() []int { return slices.Clone(m.tables.OpenSites()) }

// problemAround returns the problem on a grid that suits a plan. The only error is the context's.
func (m *mainPlan) problemAround(ctx context.Context, plan []int, threads int) (*problem, error) {
	if !m.truncated {
		grid, err := await.Until(ctx, func() (*delta.Grid, error) { return delta.NewGrid(ctx, m.in, trim.Safe(m.in)) })
		return m.all.on(grid), err
	}
	cut := delta.Truncation{Plan: maskOf(m.in.Sites(), plan), Depth: m.limits.depth, Listed: m.pool(plan)}
	if m.order == nil {
		m.order = m.customersBySite(ctx, cut.Plan)
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	cut.Order = m.order
	grid, err := delta.NewTruncatedGrid(ctx, m.in, cut, threads)
	p := m.all.on(grid)
	p.free = slices.DeleteFunc(slices.Clone(p.free), func(i int) bool { return !cut.Listed[i] })
	p.isFree, p.maxOpen = maskOf(m.in.Sites(), p.free), min(p.maxOpen, len(p.forced)+len(p.free))
	return p, err
}

// customersBySite orders the customers by their site in a plan. It returns nil if the context ends.
func (m *mainPlan) customersBySite(ctx context.Context, isOpen []bool) []int32 {
	open, served := m.in.Among(isOpen), make([][]int32, m.in.Sites()+1)
	for j := range m.in.Customers() {
		if j%1024 == 0 && ctx.Err() != nil {
			return nil
		}
		site, _ := open.First(j)
		served[site+1] = append(served[site+1], int32(j))
	}
	return slices.Concat(served...)
}

// rebuild moves to a plan, on a new grid. If the context ends first, it changes nothing and returns false.
func (m *mainPlan) rebuild(ctx context.Context, plan []int, threads int) bool {
	const workPerEntry = 32
	p, err := m.problemAround(ctx, plan, threads)
	if err != nil {
		return false
	}
	if m.tables != nil {
		m.spent = m.work() + workPerEntry*int64(p.grid.Entries())
	}
	m.problem, m.tables, m.stale = p, p.grid.NewSparseTables(plan), false
	m.tables.MaximisePenalties() // no move may strand a customer; only a region's walker crosses such plans
	return true
}

// adopt moves to a plan, on a new grid only if it must. It returns false if the context ends first.
func (m *mainPlan) adopt(ctx context.Context, plan []int, threads int) bool {
	if m.tables != nil && !m.stale && m.holdsAll(plan) {
		m.moveTo(plan)
		if !m.truncated || !m.outgrown() && len(m.tables.Stranded()) == 0 {
			return true
		}
	}
	return m.rebuild(ctx, plan, threads)
}

func (m *mainPlan) moveTo(plan []int) { moveTo(m.tables, plan, make([]bool, m.in.Sites())) }

// outgrown reports whether the plan has moved too far from the one that the lists were truncated by.
func (m *mainPlan) outgrown() bool {
	const tolerated = 200 // one customer in so many
	return m.tables.Outgrown() > m.grid.Customers()/tolerated
}

// deepen makes the next grid's lists longer, if that is any use and memory allows it.
func (m *mainPlan) deepen() {
	if entries := m.grid.Entries(); m.truncated && entries < min(m.in.Entries(), m.limits.poolEntries/2) {
		m.limits.depth++
		m.stale = true
	}
}

// quality ranks plans: first by their violations, then by value.
type quality struct {
	violations int
	value      eval.Ticks
}

func (m *mainPlan) quality() quality { return quality{m.tables.Violations(), m.tables.Value()} }

func (q quality) beats(other quality) bool {
	return cmp.Or(q.violations-other.violations, cmp.Compare(q.value, other.value)) < 0
}

// keepIfBetter closes and opens some sites, and undoes that unless it gives a better plan.
func (m *mainPlan) keepIfBetter(closing, opening []int) bool {
	before := m.quality()
	exchange(m.tables, closing, opening)
	if m.allows(len(m.tables.OpenSites())) && m.quality().beats(before) {
		return true
	}
	exchange(m.tables, opening, closing)
	return false
}
