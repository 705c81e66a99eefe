package heuristics

import (
	"math"
	"slices"
	"sync"

	"uflh/eval"
	"uflh/heuristics/internal/cover"
)

// covering is the instance as a set covering problem: which free sites reach the
// customers that a plan could strand.
type covering struct {
	spread  float64 // the most ticks that a choice of sites can change the service costs by
	problem func() *cover.Problem
}

// newCovering returns nil where no customer can be stranded.
func newCovering(p *problem) *covering {
	g, isForced := p.grid, maskOf(p.grid.Sites(), p.forced)
	var c covering
	var exposed []int
	for j := range g.Customers() {
		least, most, forced, free := eval.Ticks(math.MaxInt64), eval.Ticks(math.MinInt64), false, false
		for rank := range g.ListLength(j) {
			i, cost := g.Entry(j, rank)
			least, most, forced, free = min(least, cost), max(most, cost), forced || isForced[i], free || p.isFree[i]
		}
		if c.spread += max(float64(most)-float64(least), 0); g.MustServe(j) && free && !forced {
			exposed = append(exposed, j)
		}
	}
	if len(exposed) == 0 {
		return nil
	}
	c.problem = sync.OnceValue(func() *cover.Problem { return coverProblem(p, exposed) })
	return &c
}

func coverProblem(p *problem, customers []int) *cover.Problem {
	reach, costs := make([][]int32, len(customers)), make([]float64, p.grid.Sites())
	for k, j := range customers {
		reach[k] = make([]int32, 0, p.grid.ListLength(j))
		for rank := range p.grid.ListLength(j) {
			if i, _ := p.grid.Entry(j, rank); p.isFree[i] {
				reach[k] = append(reach[k], int32(i))
			}
		}
	}
	for i := range costs {
		costs[i] = float64(p.grid.FixedCost(i))
	}
	return cover.NewProblem(reach, costs)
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
			cost += float64(w.grid.FixedCost(i))
		}
	}
	return cost
}
