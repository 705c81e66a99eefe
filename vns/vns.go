// Package vns is variable neighbourhood search, after Mladenović and Hansen: shake
// the plan by k random moves, descend, and go on from the outcome if it is good
// enough. The strength k grows while shakes fail, and falls back on success.
//
// Two things keep it from circling. The descent may not reopen what the shake
// closed, and a slightly worse outcome is accepted too, as in skewed VNS.
package vns

import (
	"context"
	"slices"

	"uflh/eval"
	"uflh/heuristics"
	"uflh/instance"
)

const (
	strongest = 3   // moves in a shake
	skew      = 1.5 // how far above the record a plan is accepted, in mean setbacks
	nearShare = 0.6 // of the shakes, which stay among one customer's favourite sites
)

// Search is VNS with restarts. An iteration is one shake and its descent.
func Search(ctx context.Context, in *instance.Instance, settings heuristics.Settings) (heuristics.Result, error) {
	return heuristics.NewExplorer(in, Improve).Search(ctx, settings)
}

// Improve is one episode of VNS, for [heuristics.Restart]. It ends after twice as
// many shakes without a record as there are open sites, and ten more.
func Improve(w *heuristics.Walker) {
	t := w.Tables
	var home base
	home.take(t)
	notReopening := func(move eval.Move, _ eval.Ticks) bool { return !slices.Contains(home.open, move.Open) }
	for failures := 0; failures < 2*len(home.open)+10 && w.Next(); failures++ {
		record := w.Record()
		shake(w, 1+failures%strongest)
		if w.DescendNearby(notReopening); t.Value() < home.value {
			w.DescendNearby(nil)
		}
		if w.Record() < record {
			failures = -1
		}
		if home.accepts(t, w.Record()) {
			home.take(t)
		} else {
			w.MoveTo(home.open)
		}
	}
}

// base is the plan that the shakes start from.
type base struct {
	open     []int
	value    eval.Ticks
	stranded int

	setbacks, lost float64 // how many outcomes were worse than their base, and by how much in all
}

func (b *base) take(t *eval.Tables) {
	b.open, b.value, b.stranded = append(b.open[:0], t.OpenSites()...), t.Value(), len(t.Stranded())
}

func (b *base) accepts(t *eval.Tables, record eval.Ticks) bool {
	switch stranded := len(t.Stranded()); {
	case stranded != b.stranded:
		return stranded < b.stranded
	case t.Value() <= b.value || stranded > 0:
		return true
	}
	b.setbacks, b.lost = b.setbacks+1, b.lost+float64(t.Value()-b.value)
	return float64(t.Value()-record) <= skew*b.lost/b.setbacks
}

// shake makes k random moves, two in three of them swaps.
func shake(w *heuristics.Walker, k int) {
	customer, favourites := 0, 0
	if g := w.Grid(); w.Rand.Float64() < nearShare && g.Customers() > 0 {
		customer = w.Rand.IntN(g.Customers())
		favourites = g.ListLength(customer)
	}
	for range k {
		move := randomSwap(w, customer, favourites)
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

// randomSwap trades an open site among so many favourites of a customer for one of about its rank,
// or else any open site for any closed one.
func randomSwap(w *heuristics.Walker, customer, favourites int) eval.Move {
	for rank := range favourites {
		if a, _ := w.Grid().Entry(customer, rank); w.Tables.IsOpen(a) && w.Rand.IntN(2) == 0 {
			i, _ := w.Grid().Entry(customer, w.Rand.IntN(min(2*rank+2, favourites)))
			if move := (eval.Move{Close: a, Open: i}); w.Allows(move) {
				return move
			}
		}
	}
	return eval.Move{Close: w.RandomSite(true), Open: w.RandomSite(false)}
}
