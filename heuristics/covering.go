package heuristics

import (
	"math"
	"slices"
	"sync"

	"uflh/heuristics/internal/cover"
	"uflh/instance"
	"uflh/internal/trim"
)

// covering is the instance as a set covering problem: which free sites reach the
// customers that a plan could strand.
type covering struct {
	spread  float64 // the most that a choice of sites can change the service costs by
	problem func() *cover.Problem
}

// newCovering returns nil where no customer can be stranded.
func newCovering(p *problem) *covering {
	lists := trim.Safe(p.in)
	var c covering
	var exposed []int
	for j := range p.in.Customers() {
		sites, costs := lists.List(j)
		if len(sites) > 0 {
			c.spread += slices.Max(costs) - slices.Min(costs)
		}
		forced := slices.ContainsFunc(sites, func(i int32) bool {
			return !p.isFree[i] && p.in.Site(int(i)).State == instance.ForcedOpen
		})
		if math.IsInf(lists.Fallback(j), 1) && !forced {
			exposed = append(exposed, j)
		}
	}
	if len(exposed) == 0 {
		return nil
	}
	c.problem = sync.OnceValue(func() *cover.Problem {
		reach, costs := make([][]int32, len(exposed)), make([]float64, p.in.Sites())
		for k, j := range exposed {
			if reach[k], _ = lists.List(j); len(p.free) < len(costs) {
				reach[k] = slices.DeleteFunc(slices.Clone(reach[k]), func(i int32) bool { return !p.isFree[i] })
			}
		}
		for i := range costs {
			costs[i] = p.in.Site(i).FixedCost
		}
		return cover.NewProblem(reach, costs)
	})
	return &c
}

const (
	coverSteps   = 30  // per free site, in one walk
	coverRepeats = 3   // times in a row that a walk may find the same cover
	strictShare  = 0.3 // of the walks, which look only for covers cheaper than the best plan's
)

// restartAtCover begins an episode from the best cover that a short walk finds. It
// does so where the last episode found no feasible plan, or where fixed costs
// outweigh all that service costs can change, for up to half of the work, and
// reports whether it did.
func (w *Walker) restartAtCover() bool {
	c := w.covering()
	if c == nil || 2*w.covered > w.work() {
		return false
	}
	budget := cover.Budget{Cost: math.Inf(1), Sites: w.maxOpen - len(w.forced)}
	if w.episode.value != unseen {
		if budget.Cost = w.fixedCost(w.best.open); budget.Cost <= c.spread {
			return false
		}
		// As cheap as the best plan, for better service; or cheaper.
		if budget.Cost *= 1 + 1e-9; w.Rand.Float64() < strictShare {
			budget.Cost *= 1 - 2e-9
		}
	}
	began := w.work()
	w.newEpisode()
	w.walkCovers(c.problem().NewSearch(w.Rand), budget)
	if w.episode.value != unseen {
		w.MoveTo(slices.Clone(w.episode.open))
	}
	w.Descend()
	w.covered += w.work() - began
	return true
}

// walkCovers visits the covers that a search finds, until it keeps finding the same.
func (w *Walker) walkCovers(search *cover.Search, budget cover.Budget) {
	repeats := 0
	for step := 0; step < coverSteps*len(w.free) && repeats < coverRepeats && !w.halted(); step++ {
		open, found := search.Step(budget)
		w.scan.work, search.Work = w.scan.work+search.Work, 0
		if !found {
			continue
		}
		before := w.Tables.Value()
		if open = slices.Concat(w.forced, open); len(open) < w.minOpen {
			others := slices.DeleteFunc(slices.Clone(w.free), func(i int) bool { return slices.Contains(open, i) })
			open = w.fill(open, others, w.minOpen)
		}
		if w.MoveTo(open); w.Tables.Value() == before {
			repeats++
		} else {
			repeats = 0
		}
	}
}

func (w *Walker) fixedCost(open []int) (cost float64) {
	for _, i := range open {
		if w.isFree[i] {
			cost += w.in.Site(i).FixedCost
		}
	}
	return cost
}
