package heuristics

import (
	"cmp"
	"context"
	"math"

	"uflh/instance"
	"uflh/internal/delta"
	"uflh/run"
)

// Explorer runs episodes of improvers on instances of any size. Where many sites are open, or lists
// come from a large map, it keeps one main plan and runs the improvers on a few neighbouring
// sites at a time. It keeps its tables from call to call, and is for one goroutine's use.
type Explorer struct {
	in        *instance.Instance
	improvers []Improver
	limits    limits

	main        *mainPlan
	allSites    passes              // whose regions may open any site
	support     passes              // whose regions may open only the sites that a relaxation uses
	restrictors []*delta.Restrictor // one for each thread
	iterations  int64
}

// NewExplorer returns an explorer that shares its work among the improvers.
func NewExplorer(in *instance.Instance, first Improver, more ...Improver) *Explorer {
	return &Explorer{in: in, improvers: append([]Improver{first}, more...), limits: usualLimits(in)}
}

// Search is a [Method] on the explorer's instance.
func (e *Explorer) Search(ctx context.Context, settings Settings) (Result, error) {
	return e.run(ctx, settings, e.improveByRegions)
}

// Begin is [Explorer.Search] for a caller that wants a good plan soon. Where that would go on region
// by region, it stops at the first feasible local optimum, or soon after.
func (e *Explorer) Begin(ctx context.Context, settings Settings) (Result, error) {
	// Where customers far outnumber sites, moves are slow and the search soon has all that it will find.
	if e.in.Entries() > e.limits.locatedEntries && e.in.Customers() > 4*e.in.Sites() {
		most := 20 * int64(e.in.Entries())
		settings.Patience = min(cmp.Or(settings.Patience, most), most)
	}
	return e.run(ctx, settings, func(stop stopRules, settings Settings) Result {
		e.polishFirstPlan(stop, settings.threads())
		stop.target = new(math.Inf(1)) // which any feasible plan reaches
		result := e.improveByRegions(stop, settings)
		if result.StopReason == run.TargetReached {
			result.StopReason = run.Converged
		}
		return result
	})
}

// run chooses how to search. A small instance gets episodes on all its sites. One that may be
// large first gets a local optimum, whose size then says whether to go on by regions.
func (e *Explorer) run(ctx context.Context, settings Settings, byRegions func(stopRules, Settings) Result,
) (Result, error) {
	return supervise(ctx, e.in, settings, func(p *problem, stop stopRules) Result {
		m, threads, many := newMainPlan(e.in, p, settings.Seed, e.limits), settings.threads(), e.limits.manyOpen
		e.main, e.allSites, e.support, e.iterations = m, passes{}, passes{}, 0
		// Plans seldom open more than a third of the sites.
		mayBeLarge := m.truncated || p.maxOpen >= many && len(p.free) >= 3*many
		start := settings.Start
		if start == nil && mayBeLarge {
			start = e.firstPlan(stop, threads)
		} else if start == nil {
			start = p.forced
		}
		built := m.rebuild(stop.ctx, start, threads)
		if !built {
			_, _ = stop.gate.Offer(start) // it may be infeasible
			return Result{Plan: stop.gate.Best(), StopReason: run.ReasonOf(stop.ctx)}
		}
		if mayBeLarge {
			e.firstDescent(stop, threads)
			if m.truncated || len(m.tables.OpenSites()) >= many {
				return byRegions(stop, settings)
			}
			settings.Start = m.plan()
		}
		return runWalkers(m.problem, settings, stop, endlessEpisodes(e.improvers))
	})
}

// firstDescent takes the main plan to a local optimum, and tries two other starts where they help.
func (e *Explorer) firstDescent(stop stopRules, threads int) {
	m := e.main
	m.descendAndRebuild(stop.ctx, threads)
	// Penalties may fail to mend an overload. The largest plan spreads the demand most widely.
	if m.tables.RulePenalty() > 0 && e.in.RuleSet().Loads() != nil {
		m.tryDescentFrom(stop.ctx, m.largestPlan(), m.isFree)
	}
	// Few open sites make moves slow, and rules leave a descent far from the best plan. A sample is quicker.
	if m.fewOpen() || m.grid.Constrained() {
		_, _ = stop.gate.Offer(m.plan()) // a plan to show meanwhile, if it is feasible
		e.trySample(stop.ctx, threads)
	}
}

// improveByRegions makes pass after pass until a stop rule holds.
func (e *Explorer) improveByRegions(stop stopRules, settings Settings) Result {
	const recountWork = 2000 // a recount waits until the search has done so much work for each customer
	m, threads := e.main, settings.threads()
	patience, limit := settings.patience(m.grid.Entries()), settings.Iterations*int64(threads)
	best, improvedAt := m.quality(), m.work()
	reported, reportedAt := quality{violations: -1}, int64(math.MinInt64/2)
	report := func() {
		if best != reported {
			_, _ = stop.gate.Offer(m.tables.OpenSites()) // it may still be infeasible
			reported, reportedAt = best, m.work()
		}
	}
	var reason run.StopReason
	for reason == "" {
		atTarget := best.violations == 0 && stop.reached(m.grid.Cost(best.value))
		if atTarget || m.work()-reportedAt > recountWork*int64(e.in.Customers()) {
			report()
		}
		switch plan := stop.gate.Best(); {
		case plan != nil && stop.reached(plan.Cost):
			reason = run.TargetReached
		case stop.ctx.Err() != nil:
			reason = run.ReasonOf(stop.ctx)
		case limit > 0 && e.iterations >= limit:
			reason = run.IterationLimit
		case patience > 0 && (m.work()-improvedAt)/int64(threads) > patience:
			reason = run.Converged
		default:
			e.step(stop.ctx, batch{threads: threads, iterations: max(limit-e.iterations, 0)})
		}
		if m.quality().beats(best) {
			best, improvedAt = m.quality(), m.work()
		}
	}
	report()
	return Result{Plan: stop.gate.Best(), StopReason: reason, Iterations: e.iterations}
}

// step searches the next regions. At the end of a pass it renews the grid if need be, and
// descends on the main plan, which makes the moves that no one region holds. A gain there marks
// the new pass as improved, and regions grow only after a pass that is not.
func (e *Explorer) step(ctx context.Context, b batch) {
	m := e.main
	e.allSites.usable = m.isFree
	passGoesOn := e.searchRegions(ctx, &e.allSites, b)
	if passGoesOn {
		return
	}
	e.nextPass()
	before := m.quality()
	if m.fewOpen() {
		e.trySample(ctx, b.threads)
	}
	if m.stale || m.outgrown() {
		m.rebuild(ctx, m.plan(), b.threads)
	}
	m.descendAndRebuild(ctx, b.threads)
	e.allSites.improved = m.quality().beats(before)
	e.iterations++ // also where no region has a move to make
}

// nextPass begins the next pass over all sites. It is to have another pool if there is one,
// and otherwise longer lists if the last pass found nothing.
func (e *Explorer) nextPass() {
	if e.main.pooled() {
		e.main.stale = true
	} else if !e.allSites.improved {
		e.main.deepen()
	}
	e.allSites.restart()
}
