package heuristics

import (
	"context"
	"math"

	"uflh/eval"
	"uflh/instance"
	"uflh/run"
)

// Explorer is [Restart] for instances of any size. Where many sites are open, or lists
// come from a large map, it keeps one plan and runs the improvers on a few neighbouring
// sites at a time. It keeps its tables from call to call, and is for one goroutine's use.
type Explorer struct {
	in        *instance.Instance
	improvers []Improver
	limits    limits

	chart       *chart
	wide, core  sweep
	restrictors []*eval.Restrictor // one for each thread
	iterations  int64
}

// NewExplorer returns an explorer that shares its work among the improvers.
func NewExplorer(in *instance.Instance, first Improver, more ...Improver) *Explorer {
	return &Explorer{in: in, improvers: append([]Improver{first}, more...), limits: usualLimits(in)}
}

// Search is a [Method] on the explorer's instance.
func (e *Explorer) Search(ctx context.Context, settings Settings) (Result, error) {
	return e.run(ctx, settings, e.roam)
}

// Begin is [Explorer.Search], but where that would go on region by region, it stops
// at the first feasible local optimum.
func (e *Explorer) Begin(ctx context.Context, settings Settings) (Result, error) {
	return e.run(ctx, settings, func(c clock, settings Settings) Result {
		c.target = new(math.Inf(1))
		result := e.roam(c, settings)
		if result.StopReason == run.TargetReached {
			result.StopReason = run.Converged
		}
		return result
	})
}

func (e *Explorer) run(ctx context.Context, settings Settings, regional func(clock, Settings) Result) (Result, error) {
	return conduct(ctx, e.in, settings, func(c clock) Result {
		ch := e.chartFor(settings.Seed)
		roomy, start := ch.short || ch.maxOpen >= e.limits.manyOpen && len(ch.free) >= 3*e.limits.manyOpen, settings.Start
		if start == nil {
			if start = ch.forced; roomy {
				var slow bool
				if start, slow = ch.rehearse(c.ctx, ch.guess(), settings.threads()); slow {
					_, _ = c.gate.Offer(start) // a first plan to show, if it is feasible
				}
			}
		}
		if !ch.lay(c.ctx, start, nil, settings.threads()) {
			if c.gate.Best() == nil {
				_, _ = c.gate.Offer(start) // as above
			}
			return Result{Plan: c.gate.Best(), StopReason: run.ReasonOf(c.ctx)}
		}
		if roomy {
			if ch.descend(c.ctx, settings.threads()); ch.short || len(ch.tables.OpenSites()) >= e.limits.manyOpen {
				return regional(c, settings)
			}
		}
		return walkAll(ch.problem, settings, c, restarting(e.improvers))
	})
}

// chartFor begins afresh.
func (e *Explorer) chartFor(seed uint64) *chart {
	e.chart, e.wide, e.core, e.iterations = newChart(e.in, seed, e.limits), sweep{}, sweep{}, 0
	return e.chart
}

// send passes the chart's plan through the gate, and returns the best plan, or nil.
func (e *Explorer) send(c clock) *eval.Plan {
	_, _ = c.gate.Offer(e.chart.tables.OpenSites()) // it may still strand a customer
	return c.gate.Best()
}

// roam sweeps the chart until a stop rule holds.
func (e *Explorer) roam(c clock, settings Settings) (result Result) {
	const recountWork = 2000 // for each customer, between recounts
	ch, threads := e.chart, settings.threads()
	patience, limit := settings.patience(ch.grid.Entries()), settings.Iterations*int64(threads)
	best, sent := ch.standing(), ch.standing()
	improvedAt, sentAt := ch.work(), ch.work()
	for result.Plan = e.send(c); ; {
		atTarget := c.target != nil && best.stranded == 0 && reaches(ch.grid.Cost(best.value), *c.target)
		if best != sent && (atTarget || ch.work()-sentAt > recountWork*int64(e.in.Customers())) {
			result.Plan, sent, sentAt = e.send(c), best, ch.work()
		}
		switch {
		case c.target != nil && result.Plan != nil && reaches(result.Plan.Cost, *c.target):
			result.StopReason = run.TargetReached
		case c.ctx.Err() != nil:
			result.StopReason = run.ReasonOf(c.ctx)
		case limit > 0 && e.iterations >= limit:
			result.StopReason = run.IterationLimit
		case patience > 0 && (ch.work()-improvedAt)/int64(threads) > patience:
			result.StopReason = run.Converged
		default:
			if e.step(c.ctx, batch{threads: threads, iterations: max(limit-e.iterations, 0)}); ch.standing().beats(best) {
				best, improvedAt = ch.standing(), ch.work()
			}
			continue
		}
		if result.Iterations = e.iterations; best != sent {
			result.Plan = e.send(c)
		}
		return result
	}
}

// step advances the sweep. Between sweeps it makes the moves that span regions, on new
// lists where those have been outgrown, hold only a pool of the sites, or yield no more.
func (e *Explorer) step(ctx context.Context, b batch) {
	c, s := e.chart, &e.wide
	if s.usable = c.isFree; e.advance(ctx, s, b) {
		return
	}
	if e.renewWide(); c.stale() || c.cramped() {
		c.lay(ctx, c.plan(), nil, b.threads)
	}
	before := c.standing()
	c.descend(ctx, b.threads)
	s.improved = c.standing().beats(before)
	e.iterations++ // also where no region has a move to make
}

// renewWide begins the next sweep over all sites, on longer lists if the last found nothing.
func (e *Explorer) renewWide() {
	if !e.wide.improved {
		e.chart.widen()
	}
	e.wide.renew()
}
