package heuristics

import (
	"context"
	"math"

	"uflh/instance"
	"uflh/internal/delta"
	"uflh/run"
)

// Explorer is [Restart] for instances of any size. Where many sites are open, or lists
// come from a large map, it keeps one plan and runs the improvers on a few neighbouring
// sites at a time. It keeps its tables from call to call, and is for one goroutine's use.
type Explorer struct {
	in        *instance.Instance
	improvers []Improver
	limits    limits

	whole       *whole
	allSites    pass                // whose regions may open any site
	support     pass                // whose regions may open only the sites that a relaxation uses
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

// Begin is [Explorer.Search], but where that would go on region by region, it stops
// at the first feasible local optimum, or soon after.
func (e *Explorer) Begin(ctx context.Context, settings Settings) (Result, error) {
	// Where customers far outnumber sites, moves are slow and the search soon has all that it will find.
	if entries := int64(e.in.Entries()); entries > int64(e.limits.wholeEntries) && e.in.Customers() > 4*e.in.Sites() {
		const patiencePerEntry = 20
		settings.Patience = min(settings.Patience, patiencePerEntry*entries)
	}
	return e.run(ctx, settings, func(stop stopRules, settings Settings) Result {
		e.polishFirstPlan(stop, settings.threads())
		stop.target = new(math.Inf(1))
		result := e.improveByRegions(stop, settings)
		if result.StopReason == run.TargetReached {
			result.StopReason = run.Converged
		}
		return result
	})
}

// run finds a first plan. It goes on from there by regions if the instance is large, and
// otherwise by episodes on all of it.
func (e *Explorer) run(ctx context.Context, settings Settings, byRegions func(stopRules, Settings) Result,
) (Result, error) {
	return supervise(ctx, e.in, settings, func(p *problem, stop stopRules) Result {
		w, threads, many := newWhole(e.in, p, settings.Seed, e.limits), settings.threads(), e.limits.manyOpen
		e.whole, e.allSites, e.support, e.iterations = w, pass{}, pass{}, 0
		mayBeLarge := w.truncated || p.maxOpen >= many && len(p.free) >= 3*many
		start := settings.Start
		if start == nil && mayBeLarge {
			start = e.firstPlan(stop, threads)
		} else if start == nil {
			start = p.forced
		}
		if !w.rebuild(stop.ctx, start, threads) {
			_, _ = stop.gate.Offer(start) // it may be infeasible
			return Result{Plan: stop.gate.Best(), StopReason: run.ReasonOf(stop.ctx)}
		}
		if mayBeLarge {
			w.descendAndRebuild(stop.ctx, threads)
			if w.tables.RulePenalty() > 0 && e.in.RuleSet().Loads() != nil {
				w.tryDescentFrom(stop.ctx, w.largestPlan(), w.isFree)
			}
			if w.fewOpen() || w.grid.Constrained() {
				_, _ = stop.gate.Offer(w.plan()) // a plan to show meanwhile, if it is feasible
				e.trySample(stop.ctx, threads)
			}
			if w.truncated || len(w.tables.OpenSites()) >= many {
				return byRegions(stop, settings)
			}
		}
		return walkAll(w.problem, settings, stop, endlessEpisodes(e.improvers))
	})
}

// improveByRegions makes pass after pass until a stop rule holds.
func (e *Explorer) improveByRegions(stop stopRules, settings Settings) Result {
	const recountWork = 2000 // for each customer, between recounts
	w, threads := e.whole, settings.threads()
	patience, limit := settings.patience(w.grid.Entries()), settings.Iterations*int64(threads)
	best, improvedAt := w.quality(), w.work()
	reported, reportedAt := quality{violations: -1}, int64(math.MinInt64/2)
	report := func() {
		if best != reported {
			_, _ = stop.gate.Offer(w.tables.OpenSites()) // it may still be infeasible
			reported, reportedAt = best, w.work()
		}
	}
	var reason run.StopReason
	for reason == "" {
		atTarget := best.violations == 0 && stop.reached(w.grid.Cost(best.value))
		if atTarget || w.work()-reportedAt > recountWork*int64(e.in.Customers()) {
			report()
		}
		switch plan := stop.gate.Best(); {
		case plan != nil && stop.reached(plan.Cost):
			reason = run.TargetReached
		case stop.ctx.Err() != nil:
			reason = run.ReasonOf(stop.ctx)
		case limit > 0 && e.iterations >= limit:
			reason = run.IterationLimit
		case patience > 0 && (w.work()-improvedAt)/int64(threads) > patience:
			reason = run.Converged
		default:
			e.step(stop.ctx, batch{threads: threads, iterations: max(limit-e.iterations, 0)})
		}
		if w.quality().beats(best) {
			best, improvedAt = w.quality(), w.work()
		}
	}
	report()
	return Result{Plan: stop.gate.Best(), StopReason: reason, Iterations: e.iterations}
}

// step searches the next regions. At the end of a pass it renews the grid if need be, and
// descends on the whole, which makes the moves that no one region holds.
func (e *Explorer) step(ctx context.Context, b batch) {
	w := e.whole
	e.allSites.usable = w.isFree
	if e.searchRegions(ctx, &e.allSites, b) {
		return
	}
	e.nextPass()
	before := w.quality()
	if w.fewOpen() {
		e.trySample(ctx, b.threads)
	}
	if w.stale || w.outgrown() {
		w.rebuild(ctx, w.plan(), b.threads)
	}
	w.descendAndRebuild(ctx, b.threads)
	e.allSites.improved = w.quality().beats(before)
	e.iterations++ // also where no region has a move to make
}

// nextPass begins the next pass over all sites. It is to have another pool if there is one,
// and otherwise longer lists if the last pass found nothing.
func (e *Explorer) nextPass() {
	if e.whole.pooled() {
		e.whole.stale = true
	} else if !e.allSites.improved {
		e.whole.deepen()
	}
	e.allSites.restart()
}
