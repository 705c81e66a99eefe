package heuristics

import (
	"context"
	"math/rand/v2"
	"slices"
	"sync"

	"uflh/eval"
)

// region is the search of some sites of a chart, while all others stay as they are.
type region struct {
	sites    []int
	grid     func() (*eval.Grid, error) // of those sites
	seed     uint64
	episodes int
	limit    int64     // on iterations; 0 for none
	openness []float32 // by the chart's site; may be nil

	found            []bool // which of the sites a better plan opens; nil for none
	work, iterations int64
}

// search only reads the chart.
func (r *region) search(ctx context.Context, c *chart, improvers []Improver) {
	grid, err := r.grid()
	if err != nil || len(r.sites) == 0 {
		return
	}
	p := problem{isFree: slices.Repeat([]bool{true}, len(r.sites))}
	var start []int
	for k, i := range r.sites {
		if p.free = append(p.free, k); c.tables.IsOpen(i) {
			start = append(start, k)
		}
	}
	outside := len(c.tables.OpenSites()) - len(start)
	p.minOpen, p.maxOpen = max(c.minOpen-outside, 0), min(c.maxOpen-outside, len(r.sites))
	w := newWalker(p.on(grid), clock{ctx: ctx, limit: r.limit}, start, rand.New(rand.NewPCG(r.seed, 0)))
	before := w.best.value
	if r.openness != nil {
		w.restartAt(p.rounded(func(k int) float32 { return r.openness[r.sites[k]] }, w.Rand))
	} else {
		w.Descend()
	}
	first := w.Rand.IntN(len(improvers))
	w.runEpisodes(improvers, first, first+r.episodes)
	if r.work, r.iterations = w.work()+8*int64(grid.Entries()+1), w.clock.iterations; w.best.value < before {
		r.found = maskOf(len(r.sites), w.best.open)
	}
}

// flips returns the sites in which the region's better plan differs from the chart's.
func (r *region) flips(c *chart) (flips []int) {
	for k, open := range r.found {
		if open != c.tables.IsOpen(r.sites[k]) {
			flips = append(flips, r.sites[k])
		}
	}
	return flips
}

// batch is the terms on which a few regions of a sweep are searched.
type batch struct {
	threads    int
	iterations int64 // the most over all regions; 0 for no limit
	openness   []float32
}

// advance searches the next regions of a sweep side by side, and then tries their plans
// in order, so that the threads' timing changes nothing. It returns false at the sweep's end.
func (e *Explorer) advance(ctx context.Context, s *sweep, b batch) bool {
	c := e.chart
	count := int64(b.threads)
	if b.iterations > 0 {
		count = min(count, b.iterations)
	}
	next := s.next(c, int(count))
	if len(next) == 0 {
		return false
	}
	regions := make([]region, count)
	var group sync.WaitGroup
	for k := range regions {
		r := &regions[k]
		*r = region{sites: next[k%len(next)], seed: c.random.Uint64(), episodes: s.episodes(), limit: b.iterations / count, openness: b.openness}
		if r.grid = regions[k%len(next)].grid; k < len(next) { // spare threads share the others' regions
			if k == len(e.restrictors) {
				e.restrictors = append(e.restrictors, new(eval.Restrictor))
			}
			restrictor := e.restrictors[k]
			r.grid = sync.OnceValues(func() (*eval.Grid, error) { return restrictor.Restrict(ctx, c.tables, r.sites) })
		}
		group.Go(func() { r.search(ctx, c, e.improvers) })
	}
	group.Wait()
	for _, r := range regions {
		c.spent, e.iterations = c.spent+r.work, e.iterations+r.iterations
		if flips := r.flips(c); len(flips) > 0 && c.try(flips) {
			s.improved = true
			for _, i := range flips {
				s.done[i] = false
			}
		}
	}
	return true
}
