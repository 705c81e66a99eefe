package heuristics

// The exact engine's relaxation opens each site by a fraction, its relaxed y. Good plans mostly keep
// to its support, the sites with a y well above 0. So between its own steps the engine gives the search
// a turn, in which it rounds the relaxation and searches the support more than the rest. The idea is that
// of Berthold's relaxation enforced neighbourhood search (2014).

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"
)

// leastSupport is the relaxed y above which a site is in the support.
const leastSupport = 0.02

// Guided looks for a plan cheaper than the best, which may be nil, with the help of a
// relaxation. RelaxedY is by site: from 0 to 1, or negative for a site to leave out.
//
// It descends from the rounded relaxation. Then it makes a pass over the support and one over
// all sites, a few regions of each in turn, until both passes or the context end. The
// next call goes on from there. It returns a feasible plan or nil.
//
// Under rules on loads, a feasible plan gets only the pass over all sites. A rounded relaxation
// breaks many such limits, and to mend them takes longer than it is worth.
func (e *Explorer) Guided(ctx context.Context, best []int, relaxedY []float32, threads int) []int {
	if e.main == nil {
		p := newProblem(e.in)
		if p == nil {
			return nil
		}
		e.main = newMainPlan(e.in, p, 0, e.limits)
	}
	m, y := e.main, func(i int) float32 { return relaxedY[i] }
	threads = max(threads, 1)
	if best == nil {
		best = m.all.rounded(y, m.random)
	}
	m.preferSupport(relaxedY)
	if !m.adopt(ctx, best, threads) {
		return nil
	}
	support, all := &e.support, &e.allSites
	support.usable, all.usable = make([]bool, len(relaxedY)), make([]bool, len(relaxedY))
	for _, i := range m.free {
		support.usable[i], all.usable[i] = relaxedY[i] > leastSupport, relaxedY[i] >= 0
	}
	followRelaxation := e.in.RuleSet().Loads() == nil || m.tables.Violations() > 0
	if followRelaxation {
		m.tryDescentFrom(ctx, m.rounded(y, m.random), all.usable)
	}

	support.work, all.work = 0, 0
	for supportLeft, allLeft := followRelaxation, true; (supportLeft || allLeft) && ctx.Err() == nil; {
		if supportLeft && (!allLeft || support.work <= 2*all.work) {
			supportLeft = e.searchRegions(ctx, support, batch{threads: threads, relaxedY: relaxedY})
			if !supportLeft {
				support.restart()
			}
		} else {
			allLeft = e.searchRegions(ctx, all, batch{threads: threads})
			if !allLeft {
				e.nextPass()
			}
		}
	}
	m.descend(ctx, all.usable)
	if m.tables.Violations() > 0 {
		return nil
	}
	return m.plan()
}

// preferSupport gives up to half of the next pool to the sites of the greatest relaxed y.
func (m *mainPlan) preferSupport(relaxedY []float32) {
	support := slices.DeleteFunc(slices.Clone(m.all.free), func(i int) bool { return relaxedY[i] <= leastSupport })
	slices.SortStableFunc(support, func(a, b int) int { return cmp.Compare(relaxedY[b], relaxedY[a]) })
	m.supported = support[:min(len(support), len(m.free)/2)]
}

// rounded returns a plan of about the relaxation's size, with the sites of the greatest y.
// A little noise on each y makes every call's plan another.
func (p *problem) rounded(y func(site int) float32, random *rand.Rand) []int {
	const noise = 0.3
	sites, keys, size := slices.Clone(p.free), make([]float32, len(p.isFree)), float64(len(p.forced))
	for _, i := range sites {
		keys[i] = y(i) * (1 + float32(noise*random.Float32()))
		size += float64(max(y(i), 0))
	}
	slices.SortFunc(sites, func(a, b int) int { return cmp.Or(cmp.Compare(keys[b], keys[a]), a-b) })
	return slices.Concat(p.forced, sites)[:min(max(int(math.Round(size)), p.minOpen), p.maxOpen)]
}
