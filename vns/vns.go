// Package vns is variable neighbourhood search (Mladenović and Hansen, 1997). It shakes the
// current plan by k random moves, and descends. If the outcome is good enough, it becomes
// the current plan. While shakes find no better plan, k goes round from 1 to k_max.
//
// Two things keep it from circling. The descent may not at first reopen what the shake
// closed. And a slightly worse outcome is accepted too, as in threshold accepting.
package vns

import (
	"context"
	"math"
	"slices"

	"uflh/eval"
	"uflh/heuristics"
	"uflh/instance"
)

const (
	kMax       = 3   // moves in a shake
	threshold  = 1.5 // times the mean loss of a failed shake: how far above the best a plan is accepted
	localShare = 0.6 // of the shakes, which stay among one customer's favourite sites
)

// Search is VNS with restarts. An iteration is one shake and its descent.
func Search(ctx context.Context, in *instance.Instance, settings heuristics.Settings) (heuristics.Result, error) {
	return heuristics.NewExplorer(in, Improve).Search(ctx, settings)
}

// Improve is one episode of VNS, for a [heuristics.Explorer]. It ends after twice as
// many shakes without a better plan as there are open sites, and ten more.
func Improve(w *heuristics.Walker) {
	t := w.Tables
	current := currentPlan{best: math.MaxInt64}
	current.set(t)
	notReopening := func(move eval.Move, _ eval.Ticks) bool { return !slices.Contains(current.open, move.Open) }
	for failures := 0; failures < 2*len(current.open)+10 && w.Next(); failures++ {
		shake(w, 1+failures%kMax)
		w.DescendNearby(notReopening)
		if t.Value() < current.value {
			w.DescendNearby(nil)
		}
		if t.Violations() == 0 && t.Value() < current.best {
			failures = -1
		}
		accepted := current.judge(t)
		if accepted {
			current.set(t)
		} else {
			w.MoveTo(current.open)
		}
	}
}

// currentPlan is the plan that the shakes start from.
type currentPlan struct {
	open       []int
	value      eval.Ticks
	violations int

	best              eval.Ticks // the least value of a feasible current plan
	worsenings, worse float64    // how many outcomes were worse than their start, and by how much in all
}

func (c *currentPlan) set(t *eval.Tables) {
	c.open, c.value, c.violations = append(c.open[:0], t.OpenSites()...), t.Value(), t.Violations()
	if c.violations == 0 {
		c.best = min(c.best, c.value)
	}
}

// judge reports whether the tables' plan should be the next current plan. A worse one adds to the mean loss.
func (c *currentPlan) judge(t *eval.Tables) (accepted bool) {
	switch violations := t.Violations(); {
	case violations != c.violations:
		return violations < c.violations
	case t.Value() <= c.value || violations > 0: // penalties change, so infeasible plans do not compare
		return true
	}
	c.worsenings++
	c.worse += float64(t.Value() - c.value)
	return float64(t.Value()-c.best) <= threshold*c.worse/c.worsenings
}

// shake makes k random moves, two in three of them swaps.
func shake(w *heuristics.Walker, k int) {
	var list []int
	if w.Rand.Float64() < localShare {
		list = w.RandomList()
	}
	for range k {
		move := randomSwap(w, list)
		switch w.Rand.IntN(6) {
		case 0:
			move.Close = eval.None
		case 1:
			move.Open = eval.None
		}
		if w.Allows(move) {
			w.Apply(move)
		}
	}
}

// randomSwap trades one of the first open sites on a customer's list for a site of about its rank.
// Failing that, it trades any open site for any closed one.
func randomSwap(w *heuristics.Walker, list []int) eval.Move {
	for rank, a := range list {
		if w.Tables.IsOpen(a) && w.Rand.IntN(2) == 0 {
			move := eval.Move{Close: a, Open: list[w.Rand.IntN(min(2*rank+2, len(list)))]}
			if w.Allows(move) {
				return move
			}
		}
	}
	return eval.Move{Close: w.RandomSite(true), Open: w.RandomSite(false)}
}
