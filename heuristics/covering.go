package heuristics

// Where lists are short and fixed costs high, the hard part is to reach every customer with few
// sites. That is set covering, at which a search by prices is poor. So such instances get episodes
// that start from the covers that a set covering search finds (heuristics/internal/cover).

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
	var exposed []int // the customers that a plan could strand
	for j := range g.Customers() {
		least, most, forced, free := eval.Ticks(math.MaxInt64), eval.Ticks(math.MinInt64), false, false
		for rank := range g.ListLength(j) {
			i, cost := g.Entry(j, rank)
			least, most = min(least, cost), max(most, cost)
			forced, free = forced || isForced[i], free || p.isFree[i]
		}
		c.spread += max(float64(most)-float64(least), 0)
		if g.MustServe(j) && free && !forced {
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

// coverBudget reports whether the next episode should start from a cover, and within what budget. It
// should if the last episode found no feasible plan, or if fixed costs outweigh all that service costs
// can change. Covers get at most half of the work.
func (w *Walker) coverBudget() (budget cover.Budget, useCover bool) {
	const cheaperShare = 0.3 // of the searches look only for covers that are cheaper than the best plan's
	c := w.covering()
	if c == nil || 2*w.coverWork > w.work() {
		return budget, false
	}
	budget = cover.Budget{Cost: math.Inf(1), Sites: w.maxOpen - len(w.forced)}
	if w.grid.Constrained() { // a cover knows nothing of those rules
		return budget, w.episode.value == noSolution && len(w.tables.Stranded()) > 0
	}
	if w.episode.value == noSolution {
		return budget, true
	}
	budget.Cost = w.fixedCost(w.best.open)
	if budget.Cost <= c.spread {
		return budget, false
	}
	if w.Rand.Float64() < cheaperShare {
		budget.Cost *= 1 - 1e-9
	} else {
		budget.Cost *= 1 + 1e-9 // an equally cheap cover may give better service
	}
	return budget, true
}

// restartAtCover begins an episode from the best cover that a short search finds. That ends
// early if it keeps finding the same one.
func (w *Walker) restartAtCover(budget cover.Budget) {
	const stepsPerSite, mostRepeats = 30, 3
	began, repeats := w.work(), 0
	w.newEpisode()
	search := w.covering().problem().NewSearch(w.Rand)
	for step := 0; step < stepsPerSite*len(w.free) && repeats < mostRepeats && !w.halted(); step++ {
		open, found := search.Step(budget)
		w.scan.work, search.Work = w.scan.work+search.Work, 0
		if !found {
			continue
		}
		open = slices.Concat(w.forced, open)
		if len(open) < w.minOpen {
			others := slices.DeleteFunc(slices.Clone(w.free), func(i int) bool { return slices.Contains(open, i) })
			open = w.fill(open, others, w.minOpen)
		}
		before := w.tables.Value()
		w.MoveTo(open)
		repeats++
		if w.tables.Value() != before {
			repeats = 0
		}
	}
	if w.episode.value != noSolution {
		w.MoveTo(slices.Clone(w.episode.open))
	}
	w.Descend()
	w.coverWork += w.work() - began
}

func (w *Walker) fixedCost(open []int) (cost float64) {
	for _, i := range open {
		if w.isFree[i] {
			cost += float64(w.grid.FixedCost(i))
		}
	}
	return cost
}
