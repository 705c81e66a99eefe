// Package tabu is tabu search (Glover): always make the best move, even uphill,
// and for a while do not undo it.
package tabu

import (
	"context"

	"uflh/eval"
	"uflh/heuristics"
	"uflh/instance"
	"uflh/internal/knob"
)

// Search is tabu search with restarts. An iteration is one move.
func Search(ctx context.Context, in *instance.Instance, settings heuristics.Settings) (heuristics.Result, error) {
	return heuristics.Restart(ctx, in, settings, Improve)
}

var (
	patience = knob.Int("TP", 10)
	tOut     = knob.Int("TO", 10)
	tIn      = knob.Float("TI", 0.3)
)

// Improve is one episode of tabu search, for [heuristics.Restart].
func Improve(w *heuristics.Walker) {
	t := w.Tables
	until := make([]int, w.Instance().Sites())
	step := 0
	hood := heuristics.Neighbourhood{Opens: true, Closes: true, Swaps: true}
	hood.Admit = func(move eval.Move, price eval.Ticks) bool {
		return (move.Open == eval.None || until[move.Open] <= step) && (move.Close == eval.None || until[move.Close] <= step) ||
			t.Value()+price < w.Record() && w.Record() < 1<<62
	}
	size := len(t.OpenSites())
	for last, record := 0, w.Record(); step-last < patience*(size+5) && w.Next(); step++ {
		move, ok := w.BestMove(hood)
		if !ok {
			continue
		}
		w.Apply(move)
		if move.Close != eval.None {
			until[move.Close] = step + 2 + w.Rand.IntN(tOut)
		}
		if move.Open != eval.None {
			until[move.Open] = step + 2 + w.Rand.IntN(1+int(tIn*float64(min(size, 30))))
		}
		if w.Record() < record {
			last, record = step, w.Record()
		}
	}
}
