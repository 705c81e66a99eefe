// Package vns is variable neighbourhood search (Mladenović and Hansen): shake the
// plan by k random moves, descend, and keep the outcome if it is no worse. The
// strength k grows while shakes fail and falls back when one succeeds.
package vns

import (
	"context"

	"uflh/eval"
	"uflh/heuristics"
	"uflh/instance"
	"uflh/internal/knob"
)

// Search is VNS with restarts. An iteration is one shake and its descent.
func Search(ctx context.Context, in *instance.Instance, settings heuristics.Settings) (heuristics.Result, error) {
	return heuristics.Restart(ctx, in, settings, Improve)
}

var (
	strongest = knob.Int("VK", 6)
	patience  = knob.Int("VP", 2)
	nearShare = knob.Float("VN", 0.5)
)

// Improve is one episode of VNS, for [heuristics.Restart].
func Improve(w *heuristics.Walker) {
	t := w.Tables
	home := append([]int{}, t.OpenSites()...)
	value, stranded := t.Value(), len(t.Stranded())
	for failures := 0; failures < patience*(len(home)+5) && w.Next(); failures++ {
		shake(w, 1+failures%min(strongest, len(home)+1))
		w.DescendNearby()
		if left := len(t.Stranded()); left > stranded || left == stranded && t.Value() > value {
			w.MoveTo(home)
			continue
		}
		if t.Value() < value && len(t.Stranded()) == 0 {
			failures = -1
		}
		home, value, stranded = append(home[:0], t.OpenSites()...), t.Value(), len(t.Stranded())
	}
}

// shake makes k random moves, most of them swaps.
func shake(w *heuristics.Walker, k int) {
	in := w.Instance()
	near, _ := in.List(w.Rand.IntN(in.Customers()))
	if w.Rand.Float64() >= nearShare {
		near = nil
	}
	for range k + 1 {
		move := eval.Move{Close: w.RandomSite(true), Open: w.RandomSite(false)}
		for rank, i := range near {
			if w.Tables.IsOpen(int(i)) && w.Rand.IntN(2) == 0 {
				move = eval.Move{Close: int(i), Open: int(near[w.Rand.IntN(min(2*rank+2, len(near)))])}
				break
			}
		}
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
