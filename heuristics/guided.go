package heuristics

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"uflh/eval"
)

// leastCore is the openness above which a site is in the core of a relaxation.
const leastCore = 0.02

// Guided looks for a plan cheaper than the best, which may be nil, with the help of a
// relaxation. Openness is by site: from 0 to 1, or negative for a site to leave out.
//
// It rounds the relaxation and crosses that plan with the best. Then it sweeps the
// relaxation's core and all sites in turn, until both sweeps or the context end; the
// next call goes on from there. It returns a feasible plan or nil.
func (e *Explorer) Guided(ctx context.Context, best []int, openness []float32, threads int) []int {
	if e.chart == nil {
		e.chartFor(0)
	}
	c := e.chart
	if threads = max(threads, 1); best == nil {
		best = c.all.rounded(func(i int) float32 { return openness[i] }, c.random)
	}
	if !c.adopt(ctx, best, openness, threads) {
		return nil
	}
	e.core.usable, e.wide.usable = make([]bool, len(openness)), make([]bool, len(openness))
	for _, i := range c.free {
		e.core.usable[i], e.wide.usable[i] = openness[i] > leastCore, openness[i] >= 0
	}
	c.crossWithRounded(ctx, openness, e.wide.usable)
	var coreWork, wideWork int64
	for core, wide := true, true; (core || wide) && ctx.Err() == nil; {
		began := c.work()
		if core && (!wide || coreWork <= 2*wideWork) {
			core = e.advance(ctx, &e.core, batch{threads: threads, openness: openness})
			if coreWork += c.work() - began; !core {
				e.core.renew()
			}
		} else {
			wide = e.advance(ctx, &e.wide, batch{threads: threads})
			if wideWork += c.work() - began; !wide {
				e.renewWide()
			}
		}
	}
	if c.settle(ctx, e.wide.usable); len(c.tables.Stranded()) > 0 {
		return nil
	}
	if c.ruled {
		if _, err := eval.Recount(e.in, c.plan()); err != nil {
			return nil
		}
	}
	return c.plan()
}

// adopt puts the chart at a plan, and reports whether there was time for that.
func (c *chart) adopt(ctx context.Context, plan []int, openness []float32, threads int) bool {
	if c.tables != nil && !c.stale() {
		if c.moveTo(plan); !c.cramped() && (!c.short || len(c.tables.Stranded()) == 0) {
			return true
		}
	}
	return c.lay(ctx, plan, openness, threads)
}

// moveTo makes the given sites the open ones.
func (c *chart) moveTo(plan []int) {
	if flips := c.difference(plan); 3*len(flips) > len(plan) {
		c.tables.Reset(plan)
	} else {
		flip(c.tables, flips)
	}
}

// difference returns the sites that are open in just one of the chart's plan and another.
func (c *chart) difference(plan []int) (flips []int) {
	for i, open := range maskOf(c.grid.Sites(), plan) {
		if open != c.tables.IsOpen(i) {
			flips = append(flips, i)
		}
	}
	return flips
}

// crossWithRounded descends from the rounded relaxation, and keeps the better of that
// plan and the chart's, with those parts of the other that improve it.
func (c *chart) crossWithRounded(ctx context.Context, openness []float32, usable []bool) {
	other, before := c.plan(), c.standing()
	c.moveTo(c.rounded(func(i int) float32 { return openness[i] }, c.random))
	if c.settle(ctx, usable); !c.standing().beats(before) {
		rounded := c.plan()
		c.moveTo(other)
		other = rounded
	}
	c.cross(ctx, other)
}

// rounded returns a plan of about the relaxation's size with its most open sites, give
// or take some chance.
func (p *problem) rounded(openness func(site int) float32, random *rand.Rand) []int {
	const chance = 0.3
	sites, keys, total := slices.Clone(p.free), make([]float32, len(p.isFree)), float64(len(p.forced))
	for _, i := range sites {
		keys[i], total = openness(i)*(1+float32(chance*random.Float32())), total+float64(max(openness(i), 0))
	}
	slices.SortFunc(sites, func(a, b int) int { return cmp.Or(cmp.Compare(keys[b], keys[a]), a-b) })
	return slices.Concat(p.forced, sites)[:min(max(int(math.Round(total)), p.minOpen), p.maxOpen)]
}
