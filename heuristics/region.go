package heuristics

// A region is searched by a walker of its own, on a restriction of the main plan's grid. Each thread
// takes one region. Their better plans are then tried on the main plan in a fixed order, so the threads'
// timing changes nothing, and two that spend the same slack of a rule are not both kept.

import (
	"context"
	"math/rand/v2"
	"slices"
	"sync"

	"uflh/internal/delta"
	"uflh/internal/parallel"
)

// region is one search of some sites of the main plan.
type region struct {
	sites         []int
	grid          func() (*delta.Grid, error) // of those sites
	seed          uint64
	episodes      int
	maxIterations int64     // 0 for no limit
	relaxedY      []float32 // by the instance's site; if not nil, the search starts by rounding it

	found            []bool // which of the sites a better plan opens; nil for none
	work, iterations int64
}

// search only reads the main plan.
func (r *region) search(ctx context.Context, m *mainPlan, improvers []Improver) {
	grid, err := r.grid()
	if err != nil || len(r.sites) == 0 {
		return
	}
	p := problem{isFree: slices.Repeat([]bool{true}, len(r.sites)), isRegion: true}
	var start []int
	for k, i := range r.sites {
		p.free = append(p.free, k)
		if m.tables.IsOpen(i) {
			start = append(start, k)
		}
	}
	outside := len(m.tables.OpenSites()) - len(start)
	p.minOpen, p.maxOpen = max(m.minOpen-outside, 0), min(m.maxOpen-outside, len(r.sites))
	stop := stopRules{ctx: ctx, maxIterations: r.maxIterations}
	w := newWalker(p.on(grid), stop, start, rand.New(rand.NewPCG(r.seed, 0)))
	before := w.best.value
	if r.relaxedY != nil {
		w.restartAt(p.rounded(func(k int) float32 { return r.relaxedY[r.sites[k]] }, w.Rand))
	} else {
		w.Descend()
	}
	w.runEpisodes(improvers, w.Rand.IntN(len(improvers)), r.episodes)
	r.work, r.iterations = w.work()+8*int64(grid.Entries()+1), w.stop.iterations
	if w.best.value < before {
		r.found = maskOf(len(r.sites), w.best.open)
	}
}

// changes returns how the region's better plan differs from the main plan.
func (r *region) changes(m *mainPlan) (closing, opening []int) {
	for k, open := range r.found {
		switch i := r.sites[k]; {
		case open && !m.tables.IsOpen(i):
			opening = append(opening, i)
		case !open && m.tables.IsOpen(i):
			closing = append(closing, i)
		}
	}
	return closing, opening
}

// batch holds the settings for one set of regions that are searched side by side.
type batch struct {
	threads    int
	iterations int64 // the most over all regions; 0 for no limit
	relaxedY   []float32
}

// searchRegions searches the next regions of a pass. It returns false at the end of the pass.
func (e *Explorer) searchRegions(ctx context.Context, p *passes, b batch) bool {
	m, count := e.main, int64(b.threads)
	if b.iterations > 0 {
		count = min(count, b.iterations)
	}
	next := p.nextRegions(m, int(count))
	if len(next) == 0 {
		return false
	}
	for len(e.restrictors) < len(next) {
		e.restrictors = append(e.restrictors, new(delta.Restrictor))
	}
	began, regions := m.work(), make([]region, count)
	for k := range regions {
		r := &regions[k]
		r.sites, r.seed, r.episodes = next[k%len(next)], m.random.Uint64(), p.episodes()
		r.maxIterations, r.relaxedY = b.iterations/count, b.relaxedY
		r.grid = sync.OnceValues(func() (*delta.Grid, error) {
			return e.restrictors[k].Restrict(ctx, m.tables, r.sites)
		})
		if k >= len(next) { // a spare thread searches another's region, with a seed of its own
			r.grid = regions[k%len(next)].grid
		}
	}
	parallel.Do(len(regions), func(k int) { regions[k].search(ctx, m, e.improvers) })
	for _, r := range regions {
		m.spent, e.iterations = m.spent+r.work, e.iterations+r.iterations
		closing, opening := r.changes(m)
		kept := m.keepIfBetter(closing, opening)
		if kept {
			p.improved = true
			for _, i := range slices.Concat(closing, opening) {
				p.done[i] = false
			}
		}
	}
	p.work += m.work() - began
	return true
}
