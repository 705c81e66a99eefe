package heuristics

// Where few sites are open on a large map, each move affects thousands of customers. A sample of
// weighted centres (internal/sample) prices plans almost as they do, in a fraction of the time. So the
// explorer searches a sample with an explorer of its own, and then polishes the plan on the true customers.

import (
	"context"

	"uflh/internal/sample"
	"uflh/internal/trim"
)

// fewOpen reports whether each open site has so much of a map to itself that moves are slow.
// That is always so where the lists need a pool.
func (m *mainPlan) fewOpen() bool {
	const entriesPerOpen = 1 << 18
	return m.pooled() || m.truncated && m.grid.Entries() > entriesPerOpen*len(m.tables.OpenSites())
}

// searchSample runs a search on a new sample that suits a plan's size, and returns its best plan. It
// returns nil if there is none, or if no sample would save time. If the map needs a pool of sites,
// it also notes which ones the next pool should hold.
func (e *Explorer) searchSample(ctx context.Context, search func(*Explorer, context.Context, Settings) (Result, error),
	plan []int, threads int,
) []int {
	const centresPerOpen, leastCentres, usualCentres, leastSaving = 32, 500, 1000, 3
	m := e.main
	fitting := m.limits.poolEntries / e.in.Sites() // so many centres can list every site
	centres := max(centresPerOpen*len(plan), leastCentres, min(usualCentres, fitting))
	if !m.truncated || !sample.Possible(e.in) || leastSaving*centres > e.in.Customers() {
		return nil
	}
	drawn, err := sample.Draw(ctx, e.in, centres, m.random.Uint64())
	if err != nil {
		return nil
	}
	small := NewExplorer(drawn.Instance, e.improvers[0], e.improvers[1:]...)
	small.limits.locatedEntries = 0 // treat it as a large map, on which Begin is one descent
	iterations := int64(min(300+50*len(plan), e.in.Customers()/10) * e.allSites.episodes())
	found, err := search(small, ctx, Settings{Seed: m.random.Uint64(), Threads: threads, Iterations: iterations})
	if err != nil || found.Plan == nil || ctx.Err() != nil {
		return nil
	}
	if m.poolSize(len(plan)) < len(m.all.free) {
		m.promising = small.main.bestPartners(ctx, threads, found.Plan.Open, plan)
	}
	m.spent += small.main.work()
	return found.Plan.Open
}

// trySample takes the best plan of a new sample, if it is better after a descent on the true customers.
// A grid that holds only a pool of the sites gets a new pool.
func (e *Explorer) trySample(ctx context.Context, threads int) {
	m := e.main
	rival := e.searchSample(ctx, (*Explorer).Search, m.plan(), threads)
	if m.pooled() {
		built := m.rebuild(ctx, m.plan(), threads)
		if !built {
			return
		}
	}
	if rival != nil && m.holdsAll(rival) {
		m.tryDescentFrom(ctx, rival, m.isFree)
	}
}

// polishFirstPlan goes on until a pass and a new sample both bring nothing. That is for maps with
// preferences, where a sample's best plan may be 1% too dear. With very few sites open it is left
// out, for the exact engine then finds the best plan sooner.
func (e *Explorer) polishFirstPlan(stop stopRules, threads int) {
	const veryFew = 6
	m := e.main
	if !m.fewOpen() || len(m.tables.OpenSites()) <= veryFew || trim.Classical(e.in) {
		return
	}
	for stop.ctx.Err() == nil && (e.allSites.level == 0 || e.allSites.improved) {
		_, _ = stop.gate.Offer(m.plan()) // it may be infeasible
		e.step(stop.ctx, batch{threads: threads})
	}
}
