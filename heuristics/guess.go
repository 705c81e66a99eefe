package heuristics

import (
	"context"
	"math"
	"slices"
)

// guess returns a plan of about the right size without reading the lists. It orders the
// free sites at random, and tries ever longer starts of that order on a sample of customers.
func (c *chart) guess() []int {
	const sampleSize, hopeless = 512, 1.5
	in, p := c.in, c.all
	sites := slices.Concat(p.forced, p.free)
	free := sites[len(p.forced):]
	c.random.Shuffle(len(free), func(a, b int) { free[a], free[b] = free[b], free[a] })
	stride := 1 + in.Customers()/sampleSize
	best, least := p.maxOpen, math.Inf(1)
	for size := p.minOpen; ; size = min(size+size/2+1, p.maxOpen) {
		open, fixed, service := in.Among(maskOf(in.Sites(), sites[:size])), 0.0, 0.0
		for _, i := range sites[:size] {
			fixed += in.Site(i).FixedCost
		}
		for j := 0; j < in.Customers(); j += stride {
			site, cost := open.First(j)
			if site < 0 {
				cost = in.UnservedCost(j)
			}
			service += cost
		}
		cost := fixed + float64(float64(stride)*service)
		if cost < least {
			best, least = size, cost
		}
		if size == p.maxOpen || fixed > hopeless*math.Abs(least) {
			return sites[:best]
		}
	}
}

// rehearse improves a plan by a descent on a sample of the customers. It reports false where
// they are too few for that to save time.
func (c *chart) rehearse(ctx context.Context, plan []int, threads int) ([]int, bool) {
	const perOpen, least = 32, 1024
	count := max(perOpen*len(plan), least)
	if !c.short || 3*count > c.in.Customers() {
		return plan, false
	}
	sample := &chart{problem: c.all, all: c.all, short: true, limits: c.limits, random: c.random}
	if sample.order = c.byFirstSite(ctx, plan, count); !sample.lay(ctx, plan, nil, threads) {
		return plan, false
	}
	sample.descend(ctx, threads)
	return sample.plan(), true
}
