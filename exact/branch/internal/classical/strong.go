package classical

import (
	"cmp"
	"slices"

	"uflh/exact/branch/internal/classical/simplex"
	"uflh/exact/branch/internal/problem"
)

// strong is strong branching. It tries the fractional sites that are new, and then the
// others in the order of their pseudo-costs, until a few in a row have brought nothing better.
type strong struct{ queue []candidate }

type candidate struct {
	site  int
	score float64
	known bool
}

// choose returns the best undecided site of a solved LP, or -1 if none is fractional.
func (b *strong) choose(l *lp, decisions problem.View[problem.Decision]) int {
	const patience = 4
	const readsInTrial = 100
	const readsOnNew = 2000
	nd, gap := l.job.Node, l.cutoff()-l.Bound()
	b.enqueue(l, decisions, gap)
	if len(b.queue) == 0 {
		return -1
	}
	best, failures, until := candidate{site: b.queue[0].site}, 0, l.Work+readsOnNew*size(nd)
	l.Mark(&l.mark)
	for _, c := range b.queue {
		if failures >= patience || l.job.Stopped() {
			break
		}
		if !c.known && l.Work > until {
			continue
		}
		gains, cutOff := b.trial(l, c.site, readsInTrial*size(nd))
		if cutOff[0] || cutOff[1] {
			return c.site // the branch adds no subtree
		}
		c.score = score(gains[0], gains[1], gap)
		if c.score > best.score {
			best, failures = c, 0
		} else if c.known {
			failures++
		}
	}
	return best.site
}

// enqueue lists the candidates in the order in which to try them.
func (b *strong) enqueue(l *lp, decisions problem.View[problem.Decision], gap float64) {
	b.queue = b.queue[:0]
	for i := range l.fractional {
		if decisions.At(i) != problem.Undecided {
			continue
		}
		y := l.Open(i)
		c := candidate{site: i, score: 2 + y*(1-y*y)}
		if costs := l.history[l.job.Node.ID(i)].Load(); costs != nil {
			c = candidate{i, score(costs[0]*y, costs[1]*(1-y), gap), true}
		}
		b.queue = append(b.queue, c)
	}
	slices.SortFunc(b.queue, func(a, b candidate) int { return cmp.Or(cmp.Compare(b.score, a.score), a.site-b.site) })
}

// trial returns the gains of closing and of opening a site, and learns from them.
func (b *strong) trial(l *lp, site int, work int64) (gains [2]float64, cutOff [2]bool) {
	y, before, cutoff := l.Open(site), l.Bound(), l.cutoff()
	for open := range gains {
		status := l.try(site, float64(open), cutoff, l.Work+work)
		gains[open] = max(min(l.Bound(), cutoff)-before, 0)
		if status == simplex.Optimal {
			l.offerIfWhole()
		}
		cutOff[open] = status == simplex.CutOff
		l.Restore(&l.mark)
	}
	l.history.learn(l.job.Node.ID(site), [2]float64{gains[0] / y, gains[1] / (1 - y)}, cutOff)
	return gains, cutOff
}

// score is the product of the shares of the gap that two children close, up to about 1.
func score(closed, opened, gap float64) float64 {
	const least = 1e-4
	return (min(closed/gap, 1) + least) * (min(opened/gap, 1) + least)
}
